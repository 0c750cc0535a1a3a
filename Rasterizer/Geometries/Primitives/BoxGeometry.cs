namespace Raster;

/// <summary>A box around the origin. Its six groups are the faces +X, -X, +Y, -Y, +Z and -Z.</summary>
public sealed class BoxGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public BoxGeometry(
        double width = 1, double height = 1, double depth = 1, int widthSegments = 1, int heightSegments = 1,
        int depthSegments = 1)
    {
        (Width, Height, Depth, WidthSegments, HeightSegments) = (width, height, depth, widthSegments, heightSegments);
        DepthSegments = depthSegments;
        double x = SurfaceBuilder.Segments(widthSegments), y = SurfaceBuilder.Segments(heightSegments);
        double z = SurfaceBuilder.Segments(depthSegments);
        var surface =
            new SurfaceBuilder(2 * ((x + 1) * (y + 1) + (y + 1) * (z + 1) + (z + 1) * (x + 1)), 4 * (x * y + y * z + z * x));
        Vector3 size = new(width, height, depth), right = Vector3.UnitX, up = Vector3.UnitY, front = Vector3.UnitZ;
        Face(0, right, -front, up, depthSegments, heightSegments);
        Face(1, -right, front, up, depthSegments, heightSegments);
        Face(2, up, right, -front, widthSegments, depthSegments);
        Face(3, -up, right, front, widthSegments, depthSegments);
        Face(4, front, right, up, widthSegments, heightSegments);
        Face(5, -front, -right, up, widthSegments, heightSegments);
        Adopt(surface);

        void Face(int material, Vector3 outward, Vector3 across, Vector3 upward, int columns, int rows)
        {
            Vector3 center = outward * size / 2;
            surface.Rectangle(center, across * size, upward * size, center.Dot(outward) < 0 ? -outward : outward, columns, rows);
            surface.EndGroup(material);
        }
    }

    /// <summary>The size along X.</summary>
    public double Width { get; }

    /// <summary>The size along Y.</summary>
    public double Height { get; }

    /// <summary>The size along Z.</summary>
    public double Depth { get; }

    /// <summary>The number of cells along X.</summary>
    public int WidthSegments { get; }

    /// <summary>The number of cells along Y.</summary>
    public int HeightSegments { get; }

    /// <summary>The number of cells along Z.</summary>
    public int DepthSegments { get; }
}
