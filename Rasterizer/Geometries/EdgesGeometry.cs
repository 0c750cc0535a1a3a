using System.Runtime.InteropServices;

namespace Raster;

/// <summary>The creases and open borders of a geometry's triangles, for <see cref="LineSegments"/>.</summary>
public sealed class EdgesGeometry : BufferGeometry
{
    /// <summary>Finds the edges. Vertices that agree to four decimal places count as one.</summary>
    public EdgesGeometry(BufferGeometry geometry, double thresholdAngle = 1)
    {
        (Geometry, ThresholdAngle) = (geometry, thresholdAngle);
        var welded = new WeldedVertices(geometry, p => new(Round(p.X), Round(p.Y), Round(p.Z)));
        double flat = PortableMath.Cos(double.DegreesToRadians(thresholdAngle));
        List<int> ends = [];

        // Each edge waits, with the place of its triangle, for the one that runs the other way. Null marks one that has met it.
        OrderedDictionary<(int From, int To), (int From, int To, int Triangle)?> waiting = [];
        for (int triangle = 0; triangle + 2 < geometry.ElementCount; triangle += 3)
        {
            int a = welded.IdAt(triangle), b = welded.IdAt(triangle + 1), c = welded.IdAt(triangle + 2);
            for (int side = 0; side < 3 && a != b && b != c && c != a; side++)
            {
                int from = triangle + side, to = triangle + (side + 1) % 3;
                (int, int) reverse = (welded.IdAt(to), welded.IdAt(from));
                if (waiting.TryGetValue(reverse, out (int From, int To, int Triangle)? twin) && twin is not null)
                {
                    waiting[reverse] = null;
                    if (Normal(triangle).Dot(Normal(twin.Value.Triangle)) <= flat)
                        ends.AddRange(from, to);
                }
                else
                {
                    waiting.TryAdd((welded.IdAt(from), welded.IdAt(to)), (from, to, triangle));
                }
            }
        }

        foreach ((int From, int To, int)? border in waiting.Values)
        {
            if (border is not null)
                ends.AddRange(border.Value.From, border.Value.To);
        }

        SetAttribute("position", welded.Positions(CollectionsMarshal.AsSpan(ends)));
        MarkGenerated();

        static double Round(double value) => Math.Floor(value * 1e4 + 0.5);

        Vector3 Normal(int first) =>
            Plane.FromPoints(welded.PointAt(first), welded.PointAt(first + 1), welded.PointAt(first + 2)).Normal;
    }

    /// <summary>The geometry whose edges these are.</summary>
    public BufferGeometry Geometry { get; }

    /// <summary>The least angle between two faces, in degrees, that makes a crease.</summary>
    public double ThresholdAngle { get; }
}
