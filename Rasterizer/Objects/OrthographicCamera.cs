namespace Raster;

/// <summary>A camera with parallel rays, in which size does not depend on distance.</summary>
public class OrthographicCamera : Camera
{
    /// <summary>Creates a camera that sees a box of its own space.</summary>
    public OrthographicCamera(
        double left = -1, double right = 1, double top = 1, double bottom = -1, double near = 0.1, double far = 2000) =>
        (Left, Right, Top, Bottom, Near, Far) = (left, right, top, bottom, near, far);

    /// <summary>The X at the image's left edge.</summary>
    public double Left { get; set; }

    /// <summary>The X at the image's right edge.</summary>
    public double Right { get; set; }

    /// <summary>The Y at the image's top edge.</summary>
    public double Top { get; set; }

    /// <summary>The Y at the image's bottom edge.</summary>
    public double Bottom { get; set; }

    /// <summary>From the camera's space to clip space. The box is stretched to the image, whatever its aspect.</summary>
    public override Matrix4 GetProjectionMatrix(double imageAspect)
    {
        (double left, double right, double top, double bottom) =
            Window(new Vector2(Left + Right, Top + Bottom) / 2, (Right - Left) / Zoom, (Top - Bottom) / Zoom);
        return Matrix4.Orthographic(left, right, top, bottom, Near, Far);
    }
}
