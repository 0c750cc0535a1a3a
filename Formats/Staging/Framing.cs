namespace Raster.Formats;

/// <summary>Places a camera so that a model fills the image.</summary>
internal static class Framing
{
    private const double Radians = Math.PI / 180;

    /// <summary>The share of the image's width or height that the model spans.</summary>
    private const double Fill = 0.88;

    /// <summary>The unit vector toward a viewer at these angles, in radians.</summary>
    public static Vector3 Direction(double azimuth, double elevation) => new(
        PortableMath.Sin(azimuth) * PortableMath.Cos(elevation),
        PortableMath.Sin(elevation),
        PortableMath.Cos(azimuth) * PortableMath.Cos(elevation));

    /// <summary>A three-quarter view that turns further toward the broad side of a flat model.</summary>
    public static Euler Orientation(StageOptions options, Vector3 size)
    {
        const double Flat = 0.2;
        bool isLying = size.Y < Flat * Math.Min(size.X, size.Z), isEdgeOn = size.X < Flat * Math.Min(size.Y, size.Z);
        bool isFacing = size.Z < Flat * Math.Min(size.X, size.Y);
        double azimuth = options.Azimuth ?? (isEdgeOn ? 70 : isFacing ? 15 : 30);
        double elevation = options.Elevation ?? (isLying ? 45 : isFacing ? 10 : 18);
        return new Euler(-elevation * Radians, azimuth * Radians, 0, EulerOrder.YXZ);
    }

    /// <summary>Slides each side of the view in until it touches the model.</summary>
    /// <param name="options">The lens and the image's shape.</param>
    /// <param name="orientation">Which way the camera faces.</param>
    /// <param name="bounds">A sphere around the model.</param>
    /// <param name="target">A point that must be in the middle of the image.</param>
    /// <param name="measure">Adds the model to extents.</param>
    public static Camera Fit(
        StageOptions options, Quaternion orientation, Sphere bounds, Vector3? target, Action<Extents> measure)
    {
        (Vector3 right, Vector3 up, Vector3 back) =
            (orientation * Vector3.UnitX, orientation * Vector3.UnitY, orientation * Vector3.UnitZ);
        double aspect = (double)options.Width / options.Height;
        double slopeY = options.Orthographic ? 0 : Fill * PortableMath.Tan(options.Fov / 2 * Radians), slopeX = slopeY * aspect;
        Extents reach = new(right + back * slopeX, -right + back * slopeX, up + back * slopeY, -up + back * slopeY, back);
        measure(reach);
        reach.Add(bounds.Center);

        // A camera at (x, y, z) in its own axes sees every point if reach[0] <= x + slopeX z, and so on for the other sides.
        double x = target?.Dot(right) ?? (reach[0] - reach[1]) / 2, y = target?.Dot(up) ?? (reach[2] - reach[3]) / 2;
        double needX = Math.Max(reach[0] - x, reach[1] + x), needY = Math.Max(reach[2] - y, reach[3] + y);
        double z = options.Orthographic ? reach[4] + 2 * bounds.Radius
            : Math.Max(Math.Max(needX / slopeX, needY / slopeY), reach[4] + bounds.Radius / 10);
        Camera camera = Lens(options, Math.Max(Math.Max(needY, needX / aspect) / Fill, bounds.Radius / 1000));
        (camera.Position, camera.Quaternion) = (right * x + up * y + back * z, orientation);
        return camera;
    }

    /// <summary>A camera at a given place. An orthographic one shows as much at the target as a perspective one would.</summary>
    public static Camera At(StageOptions options, Vector3 position, Vector3 target)
    {
        Camera camera = Lens(options, position.DistanceTo(target) * PortableMath.Tan(options.Fov / 2 * Radians));
        camera.Position = position;
        camera.LookAt(target);
        return camera;
    }

    /// <summary>Spends the depth buffer's precision on a sphere.</summary>
    public static void SetDepthRange(Camera camera, Sphere bounds)
    {
        double depth = (bounds.Center - camera.Position).Dot(camera.WorldDirection);
        camera.Far = Math.Max(depth, 0) + bounds.Radius;
        camera.Near = Math.Max(depth - bounds.Radius, camera.Far / 2000);
    }

    private static Camera Lens(StageOptions options, double halfHeight)
    {
        double halfWidth = halfHeight * options.Width / options.Height;
        Camera camera = options.Orthographic ? new OrthographicCamera(-halfWidth, halfWidth, halfHeight, -halfHeight)
            : new PerspectiveCamera(options.Fov);
        camera.Zoom = options.Zoom;
        return camera;
    }
}
