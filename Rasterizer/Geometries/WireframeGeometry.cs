using System.Runtime.InteropServices;

namespace Raster;

/// <summary>Every edge of a geometry's triangles, once, for <see cref="LineSegments"/>.</summary>
public sealed class WireframeGeometry : BufferGeometry
{
    /// <summary>Finds the edges.</summary>
    public WireframeGeometry(BufferGeometry geometry)
    {
        Geometry = geometry;
        var welded = new WeldedVertices(geometry, point => point);
        HashSet<(int, int)> seen = [];
        List<int> ends = [];
        bool grouped = geometry is { Index: not null, Groups.Count: > 0 };
        foreach (GeometryGroup group in grouped ? geometry.Groups : [new(0, int.MaxValue)])
        {
            long end = Math.Min(geometry.ElementCount, (long)group.Start + group.Count);
            for (int triangle = Math.Max(0, group.Start); triangle + 2L < end; triangle += 3)
            {
                for (int side = 0; side < 3; side++)
                {
                    int from = triangle + side, to = triangle + (side + 1) % 3, a = welded.IdAt(from), b = welded.IdAt(to);
                    if (seen.Add((Math.Min(a, b), Math.Max(a, b))))
                        ends.AddRange(from, to);
                }
            }
        }

        SetAttribute("position", welded.Positions(CollectionsMarshal.AsSpan(ends)));
        MarkGenerated();
    }

    /// <summary>The geometry whose edges these are.</summary>
    public BufferGeometry Geometry { get; }
}
