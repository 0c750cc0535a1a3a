namespace Raster;

/// <summary>A rectangle around the origin that faces +Z.</summary>
public sealed class PlaneGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public PlaneGeometry(double width = 1, double height = 1, int widthSegments = 1, int heightSegments = 1)
    {
        (Width, Height, WidthSegments, HeightSegments) = (width, height, widthSegments, heightSegments);
        var surface = SurfaceBuilder.ForGrid(SurfaceBuilder.Segments(widthSegments), SurfaceBuilder.Segments(heightSegments));
        surface.Rectangle(Vector3.Zero, new(width, 0, 0), new(0, height, 0), Vector3.UnitZ, widthSegments, heightSegments);
        Adopt(surface);
    }

    /// <summary>The size along X.</summary>
    public double Width { get; }

    /// <summary>The size along Y.</summary>
    public double Height { get; }

    /// <summary>The number of cells along X.</summary>
    public int WidthSegments { get; }

    /// <summary>The number of cells along Y.</summary>
    public int HeightSegments { get; }
}
