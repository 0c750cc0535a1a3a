namespace Raster;

/// <summary>The window of a larger picture that a camera draws, measured from the top left in any one unit.</summary>
public readonly record struct ViewOffset(
    double FullWidth, double FullHeight, double OffsetX, double OffsetY, double Width, double Height);

/// <summary>A point of view. It looks along its -Z, with +Y up.</summary>
public abstract class Camera : Object3D
{
    /// <summary>The distance before which nothing is drawn.</summary>
    public double Near { get; set; } = 0.1;

    /// <summary>The distance beyond which nothing is drawn.</summary>
    public double Far { get; set; } = 2000;

    /// <summary>The magnification.</summary>
    public double Zoom { get; set; } = 1;

    /// <summary>The window to draw, or null for the whole picture.</summary>
    public ViewOffset? View { get; set; }

    /// <summary>
    /// The view matrix, from the world to the camera's space. It leaves out the camera's scale, as three.js does.
    /// </summary>
    public Matrix4 MatrixWorldInverse
    {
        get
        {
            Matrix4 world = MatrixWorld;
            (Vector3 position, Quaternion rotation, Vector3 scale) = world.Decompose();
            return (scale == Vector3.One ? world : Matrix4.Compose(position, rotation, Vector3.One)).Inverse();
        }
    }

    internal override bool FacesNegativeZ => true;

    /// <summary>From the camera's space to clip space, for an image whose width is this many times its height.</summary>
    public abstract Matrix4 GetProjectionMatrix(double imageAspect);

    /// <summary>Draws only a window of a larger picture, such as one tile of a poster.</summary>
    public virtual void SetViewOffset(double fullWidth, double fullHeight, double x, double y, double width, double height) =>
        View = new(fullWidth, fullHeight, x, y, width, height);

    /// <summary>What the camera sees, in the world.</summary>
    public Frustum GetFrustum(double imageAspect) =>
        Frustum.FromProjectionMatrix(GetProjectionMatrix(imageAspect) * MatrixWorldInverse);

    /// <summary>A point of the world in normalised device coordinates: each from -1 to 1 when in view, with +Y up.</summary>
    public Vector3 Project(Vector3 point, double imageAspect) =>
        GetProjectionMatrix(imageAspect).TransformPoint(MatrixWorldInverse.TransformPoint(point));

    /// <summary>The reverse of <see cref="Project"/>.</summary>
    public Vector3 Unproject(Vector3 point, double imageAspect) =>
        MatrixWorldInverse.Inverse().TransformPoint(GetProjectionMatrix(imageAspect).Inverse().TransformPoint(point));

    /// <summary>
    /// Where a point of the world falls in an image, in pixels from its top left corner, or null if it is nearer than
    /// <see cref="Near"/>, behind the camera or beyond <see cref="Far"/>. The first pixel's centre is (0.5, 0.5).
    /// </summary>
    public Vector2? ProjectToScreen(Vector3 point, int width, int height)
    {
        Vector3 device = Project(point, (double)width / height);
        return device.Z is >= -1 and <= 1 ? new Vector2((1 + device.X) * width / 2, (1 - device.Y) * height / 2) : null;
    }

    /// <summary>The edges of <see cref="View"/> within a picture of this size and centre.</summary>
    private protected (double Left, double Right, double Top, double Bottom) Window(Vector2 center, double width, double height)
    {
        ViewOffset view = View ?? new(1, 1, 0, 0, 1, 1);
        double left = center.X + width * (view.OffsetX / view.FullWidth - 0.5);
        double top = center.Y + height * (0.5 - view.OffsetY / view.FullHeight);
        return (left, left + width * view.Width / view.FullWidth, top, top - height * view.Height / view.FullHeight);
    }
}
