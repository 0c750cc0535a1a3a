namespace Raster;

/// <summary>A cylinder or cut cone along Y. Its groups use material 0 for the side, 1 for the top and 2 for the bottom.</summary>
public class CylinderGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public CylinderGeometry(
        double radiusTop = 1, double radiusBottom = 1, double height = 1, int radialSegments = 32, int heightSegments = 1,
        bool openEnded = false, double thetaStart = 0, double thetaLength = Math.Tau)
    {
        (RadiusTop, RadiusBottom, Height, RadialSegments) = (radiusTop, radiusBottom, height, radialSegments);
        (HeightSegments, OpenEnded, ThetaStart, ThetaLength) = (heightSegments, openEnded, thetaStart, thetaLength);
        double columns = SurfaceBuilder.Segments(radialSegments), rows = SurfaceBuilder.Segments(heightSegments);
        bool top = !openEnded && radiusTop > 0, bottom = !openEnded && radiusBottom > 0;
        int caps = (top ? 1 : 0) + (bottom ? 1 : 0);
        var surface = new SurfaceBuilder((columns + 1) * (rows + 1) + caps * (2 * columns + 1), columns * (2 * rows + caps));
        Vector2[] around = SurfaceBuilder.Arc(radialSegments, thetaStart, thetaLength);
        AddSide(surface, around);
        if (top)
            AddCap(surface, around, radiusTop, 1);
        if (bottom)
            AddCap(surface, around, radiusBottom, -1);
        Adopt(surface);
    }

    /// <summary>The radius at +Y.</summary>
    public double RadiusTop { get; }

    /// <summary>The radius at -Y.</summary>
    public double RadiusBottom { get; }

    /// <summary>The size along Y.</summary>
    public double Height { get; }

    /// <summary>The number of cells around.</summary>
    public int RadialSegments { get; }

    /// <summary>The number of cells along Y.</summary>
    public int HeightSegments { get; }

    /// <summary>Whether the caps are left out.</summary>
    public bool OpenEnded { get; }

    /// <summary>Where the sector begins, in radians from +Z.</summary>
    public double ThetaStart { get; }

    /// <summary>How far the sector goes, in radians.</summary>
    public double ThetaLength { get; }

    private void AddSide(SurfaceBuilder surface, Vector2[] around)
    {
        double flare = RadiusBottom - RadiusTop;
        Vector2 slant = new Vector2(Height, flare).Normalized() * Math.CopySign(1, Height);
        for (int row = 0; row <= HeightSegments; row++)
        {
            double down = (double)row / HeightSegments, radius = RadiusTop + flare * down, y = Height * (0.5 - down);
            for (int column = 0; column <= RadialSegments; column++)
            {
                (double z, double x) = around[column];
                surface.Vertex(
                    new(x * radius, y, z * radius), new(x * slant.X, slant.Y, z * slant.X), (double)column / RadialSegments,
                    1 - down);
            }
        }

        for (int column = 0, stride = RadialSegments + 1; column < RadialSegments; column++)
        {
            for (int row = 0, corner = column; row < HeightSegments; row++, corner += stride)
            {
                if (row > 0 || RadiusTop > 0)
                    surface.Triangle(corner, corner + stride, corner + 1);
                if (row < HeightSegments - 1 || RadiusBottom > 0)
                    surface.Triangle(corner + stride, corner + stride + 1, corner + 1);
            }
        }

        surface.EndGroup(0);
    }

    private void AddCap(SurfaceBuilder surface, Vector2[] around, double radius, int side)
    {
        int hub = surface.VertexCount, rim = hub + RadialSegments;
        Vector3 normal = new(0, side, 0), center = normal * Height / 2;
        for (int i = 0; i < RadialSegments; i++)
            surface.Vertex(center, normal, 0.5, 0.5);
        foreach ((double z, double x) in around)
            surface.Vertex(center + new Vector3(x, 0, z) * radius, normal, (1 + z) / 2, (1 + x * side) / 2);
        for (int i = 0, flip = side > 0 ? 0 : 1; i < RadialSegments; i++)
            surface.Triangle(rim + i + flip, rim + i + 1 - flip, hub + i);
        surface.EndGroup(side > 0 ? 1 : 2);
    }
}
