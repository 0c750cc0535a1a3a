namespace Raster;

/// <summary>A pinhole camera.</summary>
public class PerspectiveCamera : Camera
{
    /// <summary>Creates a camera at the origin.</summary>
    public PerspectiveCamera(double fov = 50, double? aspect = null, double near = 0.1, double far = 2000) =>
        (Fov, Aspect, Near, Far) = (fov, aspect, near, far);

    /// <summary>The vertical field of view in degrees.</summary>
    public double Fov { get; set; }

    /// <summary>The picture's width over its height. Null takes it from the image.</summary>
    public double? Aspect { get; set; }

    /// <summary>The distance that is in focus. It does not change the projection.</summary>
    public double Focus { get; set; } = 10;

    /// <summary>The film's longer side in millimetres.</summary>
    public double FilmGauge { get; set; } = 35;

    /// <summary>The film's shift to the right in millimetres.</summary>
    public double FilmOffset { get; set; }

    /// <summary>The vertical field of view in degrees, after <see cref="Camera.Zoom"/>.</summary>
    public double EffectiveFov => double.RadiansToDegrees(2 * PortableMath.Atan(Slope / Zoom));

    private double Slope => PortableMath.Tan(double.DegreesToRadians(Fov / 2));

    /// <summary>The focal length in millimetres that gives <see cref="Fov"/> on this film.</summary>
    public double GetFocalLength(double imageAspect) => FilmHeight(imageAspect) / 2 / Slope;

    /// <summary>Sets <see cref="Fov"/> from a focal length in millimetres.</summary>
    public void SetFocalLength(double focalLength, double imageAspect) =>
        Fov = double.RadiansToDegrees(2 * PortableMath.Atan(FilmHeight(imageAspect) / 2 / focalLength));

    /// <summary>Draws only a window of a larger picture, and sets <see cref="Aspect"/> to that picture's.</summary>
    public override void SetViewOffset(double fullWidth, double fullHeight, double x, double y, double width, double height)
    {
        base.SetViewOffset(fullWidth, fullHeight, x, y, width, height);
        Aspect = fullWidth / fullHeight;
    }

    /// <inheritdoc/>
    public override Matrix4 GetProjectionMatrix(double imageAspect)
    {
        double aspect = Aspect ?? imageAspect, height = 2 * Near * Slope / Zoom;
        double shift = FilmOffset == 0 ? 0 : Near * FilmOffset / (FilmHeight(aspect) * aspect);
        (double left, double right, double top, double bottom) = Window(new(shift, 0), height * aspect, height);
        return Matrix4.Perspective(left, right, top, bottom, Near, Far);
    }

    private double FilmHeight(double imageAspect) => FilmGauge / Math.Max(Aspect ?? imageAspect, 1);
}
