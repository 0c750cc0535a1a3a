namespace Raster;

/// <summary>A ring doughnut around Z.</summary>
public sealed class TorusGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public TorusGeometry(
        double radius = 1, double tube = 0.4, int radialSegments = 12, int tubularSegments = 48, double arc = Math.Tau,
        double thetaStart = 0, double thetaLength = Math.Tau)
    {
        (Radius, Tube, RadialSegments, TubularSegments, Arc) = (radius, tube, radialSegments, tubularSegments, arc);
        (ThetaStart, ThetaLength) = (thetaStart, thetaLength);
        int columns = SurfaceBuilder.Segments(tubularSegments), rows = SurfaceBuilder.Segments(radialSegments);
        int stride = columns + 1;
        var surface = SurfaceBuilder.ForGrid(columns, rows);
        Vector2[] along = SurfaceBuilder.Arc(columns, 0, arc), section = SurfaceBuilder.Arc(rows, thetaStart, thetaLength);
        for (int row = 0; row <= rows; row++)
        {
            for (int column = 0; column <= columns; column++)
            {
                var outward = new Vector3(along[column].X, along[column].Y, 0);
                Vector3 normal = (outward * section[row].X) with { Z = section[row].Y };
                surface.Vertex(
                    outward * radius + normal * tube, tube < 0 ? -normal : normal, (double)column / columns, (double)row / rows);
            }

            for (int corner = (row - 1) * stride; row > 0 && corner < row * stride - 1; corner++)
                surface.Quad(corner + stride, corner, corner + 1, corner + stride + 1);
        }

        Adopt(surface);
    }

    /// <summary>The distance from the centre to the middle of the tube.</summary>
    public double Radius { get; }

    /// <summary>The radius of the tube.</summary>
    public double Tube { get; }

    /// <summary>The number of cells around the tube.</summary>
    public int RadialSegments { get; }

    /// <summary>The number of cells along the tube.</summary>
    public int TubularSegments { get; }

    /// <summary>How far the tube goes around Z, in radians.</summary>
    public double Arc { get; }

    /// <summary>Where the tube's section begins, in radians from the outer edge.</summary>
    public double ThetaStart { get; }

    /// <summary>How far the tube's section goes, in radians.</summary>
    public double ThetaLength { get; }
}
