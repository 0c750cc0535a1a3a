using static System.FormattableString;

namespace Raster.Formats;

/// <summary>The bare shape of an FBX mesh: its control points, and the polygons whose corners refer to them.</summary>
internal sealed class FbxPolygons
{
    public FbxPolygons(FbxObject geometry, FbxDocument document)
    {
        Coordinates = document.Arrays.Read<float>(geometry.Record["Vertices"]);
        PointOfCorner = document.Arrays.Read<int>(geometry.Record["PolygonVertexIndex"]);

        // The last corner of each polygon is written as its complement.
        ChunkedList<int> starts = new();
        starts.Add(0);
        for (int corner = 0; corner < PointOfCorner.Length; corner++)
        {
            ref int point = ref PointOfCorner[corner];
            if (point < 0 || corner == PointOfCorner.Length - 1)
                starts.Add(corner + 1);
            point = point < 0 ? ~point : point;
            if (point >= PointCount)
                throw document.Error(geometry, Invariant($"there is no vertex {point}: the mesh has {PointCount:N0}"));
        }

        Starts = starts.ToArray(document.File, document.Context);
    }

    public float[] Coordinates { get; }

    public int PointCount => Coordinates.Length / 3;

    public int[] PointOfCorner { get; }

    /// <summary>The first corner of each polygon, and then the number of corners.</summary>
    public int[] Starts { get; }

    public int Count => Starts.Length - 1;
}
