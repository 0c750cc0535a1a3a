namespace Raster;

/// <summary>A disc, or a sector of one, that faces +Z.</summary>
public sealed class CircleGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public CircleGeometry(double radius = 1, int segments = 32, double thetaStart = 0, double thetaLength = Math.Tau)
    {
        (Radius, Segments, ThetaStart, ThetaLength) = (radius, segments, thetaStart, thetaLength);
        segments = Math.Max(3, segments);
        var surface = new SurfaceBuilder(segments + 2.0, segments);
        surface.Vertex(Vector3.Zero, Vector3.UnitZ, 0.5, 0.5);
        foreach ((double x, double y) in SurfaceBuilder.Arc(segments, thetaStart, thetaLength))
            surface.Vertex(new(radius * x, radius * y, 0), Vector3.UnitZ, (x + 1) / 2, (y + 1) / 2);
        for (int rim = 1; rim <= segments; rim++)
            surface.Triangle(rim, rim + 1, 0);
        Adopt(surface);
    }

    /// <summary>The radius.</summary>
    public double Radius { get; }

    /// <summary>The number of triangles; at least 3 are made.</summary>
    public int Segments { get; }

    /// <summary>Where the sector begins, in radians from +X.</summary>
    public double ThetaStart { get; }

    /// <summary>How far the sector goes, in radians.</summary>
    public double ThetaLength { get; }
}
