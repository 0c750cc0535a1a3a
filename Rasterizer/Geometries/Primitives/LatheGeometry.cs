namespace Raster;

/// <summary>An outline swept around Y, like a vase.</summary>
public sealed class LatheGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public LatheGeometry(
        IReadOnlyList<Vector2>? points = null, int segments = 12, double phiStart = 0, double phiLength = Math.Tau)
    {
        (Segments, PhiStart, PhiLength) = (segments, phiStart, phiLength);
        Vector2[] outline = points is null ? [new(0, -0.5), new(0.5, 0), new(0, 0.5)] : [.. points];
        Points = outline.Length >= 2
            ? outline
            : throw new ArgumentException("An outline needs at least two points.", nameof(points));
        int last = outline.Length - 1;
        var surface = SurfaceBuilder.ForGrid(last, SurfaceBuilder.Segments(segments));
        Vector2[] around = SurfaceBuilder.Arc(segments, phiStart, Math.Clamp(phiLength, 0, Math.Tau));
        for (int step = 0; step <= segments; step++)
        {
            (double z, double x) = around[step];
            for (int i = 0; i <= last; i++)
            {
                Vector2 p = outline[i], along = (outline[Math.Min(i + 1, last)] - outline[Math.Max(i - 1, 0)]).Normalized();
                surface.Vertex(new(p.X * x, p.Y, p.X * z), new(along.Y * x, -along.X, along.Y * z), (double)step / segments,
                    (double)i / last);
            }
        }

        for (int step = 0, stride = outline.Length; step < segments; step++)
        {
            for (int corner = step * stride; corner < step * stride + last; corner++)
            {
                surface.Triangle(corner, corner + stride, corner + 1);
                surface.Triangle(corner + stride + 1, corner + 1, corner + stride);
            }
        }

        Adopt(surface);
    }

    /// <summary>The outline from bottom to top; X is the distance from the axis.</summary>
    public IReadOnlyList<Vector2> Points { get; }

    /// <summary>The number of cells around.</summary>
    public int Segments { get; }

    /// <summary>Where the sweep begins, in radians from +Z.</summary>
    public double PhiStart { get; }

    /// <summary>How far the sweep goes, in radians.</summary>
    public double PhiLength { get; }
}
