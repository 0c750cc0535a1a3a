namespace Raster;

/// <summary>A sphere, or a patch of one, in lines of latitude and longitude about Y.</summary>
public sealed class SphereGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public SphereGeometry(
        double radius = 1, int widthSegments = 32, int heightSegments = 16, double phiStart = 0, double phiLength = Math.Tau,
        double thetaStart = 0, double thetaLength = Math.PI)
    {
        (Radius, WidthSegments, HeightSegments, PhiStart) = (radius, widthSegments, heightSegments, phiStart);
        (PhiLength, ThetaStart, ThetaLength) = (phiLength, thetaStart, thetaLength);
        int columns = Math.Max(3, widthSegments), rows = Math.Max(2, heightSegments);
        int topPole = thetaStart > 0 ? 0 : 1, bottomPole = thetaStart + thetaLength < Math.PI ? 0 : 1;
        var surface = new SurfaceBuilder((columns + 1.0) * (rows + 1.0), columns * (2.0 * rows - topPole - bottomPole));
        Vector2[] around = SurfaceBuilder.Arc(columns, phiStart, phiLength);
        Vector2[] down = SurfaceBuilder.Arc(rows, thetaStart, thetaLength);
        for (int row = 0; row <= rows; row++)
        {
            double y = down[row].X * Math.CopySign(1, radius), ring = Math.Sqrt(1 - y * y);
            // A pole's vertex serves one triangle, so its u is that of the triangle's middle.
            double shift = row == 0 && thetaStart == 0 ? 0.5 : row == rows ? -0.5 * bottomPole : 0;
            for (int column = 0; column <= columns; column++)
            {
                var normal = new Vector3(-ring * around[column].X, y, ring * around[column].Y);
                surface.Vertex(normal * Math.Abs(radius), normal, (column + shift) / columns, 1 - (double)row / rows);
            }
        }

        for (int row = 0, stride = columns + 1; row < rows; row++)
        {
            for (int corner = row * stride; corner < row * stride + columns; corner++)
            {
                if (row >= topPole)
                    surface.Triangle(corner + 1, corner, corner + stride + 1);
                if (row < rows - bottomPole)
                    surface.Triangle(corner, corner + stride, corner + stride + 1);
            }
        }

        Adopt(surface);
    }

    /// <summary>The radius.</summary>
    public double Radius { get; }

    /// <summary>The number of cells around; at least 3 are made.</summary>
    public int WidthSegments { get; }

    /// <summary>The number of cells from top to bottom; at least 2 are made.</summary>
    public int HeightSegments { get; }

    /// <summary>Where the sweep around Y begins, in radians from -X.</summary>
    public double PhiStart { get; }

    /// <summary>How far the sweep around Y goes, in radians.</summary>
    public double PhiLength { get; }

    /// <summary>Where the sweep downwards begins, in radians from +Y.</summary>
    public double ThetaStart { get; }

    /// <summary>How far the sweep downwards goes, in radians.</summary>
    public double ThetaLength { get; }
}
