namespace Raster;

/// <summary>A disc with a hole, or a sector of one, that faces +Z.</summary>
public sealed class RingGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public RingGeometry(
        double innerRadius = 0.5, double outerRadius = 1, int thetaSegments = 32, int phiSegments = 1, double thetaStart = 0,
        double thetaLength = Math.Tau)
    {
        (InnerRadius, OuterRadius, ThetaSegments, PhiSegments) = (innerRadius, outerRadius, thetaSegments, phiSegments);
        (ThetaStart, ThetaLength) = (thetaStart, thetaLength);
        int columns = Math.Max(3, thetaSegments), rows = Math.Max(1, phiSegments);
        var surface = SurfaceBuilder.ForGrid(columns, rows);
        Vector2[] arc = SurfaceBuilder.Arc(columns, thetaStart, thetaLength);
        for (int row = 0; row <= rows; row++)
        {
            foreach (Vector2 direction in arc)
            {
                (double x, double y) = direction * (innerRadius + (outerRadius - innerRadius) * row / rows);
                surface.Vertex(new(x, y, 0), Vector3.UnitZ, (x / outerRadius + 1) / 2, (y / outerRadius + 1) / 2);
            }
        }

        surface.Grid(columns, rows);
        Adopt(surface);
    }

    /// <summary>The radius of the hole.</summary>
    public double InnerRadius { get; }

    /// <summary>The radius of the rim.</summary>
    public double OuterRadius { get; }

    /// <summary>The number of cells around; at least 3 are made.</summary>
    public int ThetaSegments { get; }

    /// <summary>The number of cells from the hole to the rim.</summary>
    public int PhiSegments { get; }

    /// <summary>Where the sector begins, in radians from +X.</summary>
    public double ThetaStart { get; }

    /// <summary>How far the sector goes, in radians.</summary>
    public double ThetaLength { get; }
}
