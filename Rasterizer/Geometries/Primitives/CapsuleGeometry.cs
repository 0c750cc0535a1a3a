namespace Raster;

/// <summary>A cylinder along Y with a hemisphere on each end.</summary>
public sealed class CapsuleGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public CapsuleGeometry(
        double radius = 1, double height = 1, int capSegments = 4, int radialSegments = 8, int heightSegments = 1)
    {
        (Radius, Height, CapSegments, RadialSegments) = (radius, height, capSegments, radialSegments);
        HeightSegments = heightSegments;
        (height, capSegments, heightSegments) = (Math.Max(0, height), Math.Max(1, capSegments), Math.Max(1, heightSegments));
        int columns = Math.Max(3, radialSegments), stride = columns + 1;
        var surface = SurfaceBuilder.ForGrid(columns, 2.0 * capSegments + heightSegments);
        int rows = 2 * capSegments + heightSegments;
        Vector2[] around = SurfaceBuilder.Arc(columns);
        for (int row = 0; row <= rows; row++)
        {
            // Going up the outline, each row either climbs the straight part or turns about the centre of a cap.
            int straightRows = Math.Clamp(row - capSegments, 0, heightSegments);
            double climbed = height * straightRows / heightSegments;
            double turned = (double)(row - straightRows) / capSegments * Math.PI / 2;
            (double ring, double drop) = PortableMath.SinCos(turned);
            double v = (climbed + turned * radius) / (height + Math.PI * radius), shift = row == 0 ? 0.5 : row == rows ? -0.5 : 0;
            for (int column = 0; column <= columns; column++)
            {
                var normal = new Vector3(-ring * around[column].X, -drop, ring * around[column].Y);
                surface.Vertex(normal * radius + new Vector3(0, climbed - height / 2, 0), normal, (column + shift) / columns, v);
            }

            for (int corner = (row - 1) * stride; row > 0 && corner < row * stride - 1; corner++)
                surface.Quad(corner, corner + 1, corner + stride + 1, corner + stride);
        }

        Adopt(surface);
    }

    /// <summary>The radius.</summary>
    public double Radius { get; }

    /// <summary>The length of the straight part.</summary>
    public double Height { get; }

    /// <summary>The number of cells up each hemisphere.</summary>
    public int CapSegments { get; }

    /// <summary>The number of cells around; at least 3 are made.</summary>
    public int RadialSegments { get; }

    /// <summary>The number of cells up the straight part.</summary>
    public int HeightSegments { get; }
}
