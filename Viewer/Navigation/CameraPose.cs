using System.Text.Json;

namespace Raster.Viewer;

/// <summary>A view, described from the point that it turns about.</summary>
/// <param name="Target">The point in the middle of the picture.</param>
/// <param name="Orientation">The camera's; it looks along its own -Z.</param>
/// <param name="Distance">From the camera to the target.</param>
/// <param name="Fov">The vertical field of view, in degrees.</param>
/// <param name="Orthographic">Whether rays are parallel. The view then shows as much as the lens would at the target.</param>
internal readonly record struct CameraPose(
    Vector3 Target, Quaternion Orientation, double Distance, double Fov, bool Orthographic = false)
{
    private const double DefaultFov = 30;

    public static CameraPose Default => new(default, Quaternion.Identity, 5, DefaultFov);

    public Vector3 Right => Orientation * Vector3.UnitX;

    public Vector3 Up => Orientation * Vector3.UnitY;

    public Vector3 Back => Orientation * Vector3.UnitZ;

    public Vector3 Position => Target + Back * Distance;

    /// <summary>Half the picture's height at the target, in scene units.</summary>
    public double HalfHeight => Distance * Slope(Fov);

    public static double Slope(double fov) => Math.Tan(double.DegreesToRadians(fov) / 2);

    /// <summary>A camera's view, turning about the point of its axis that is level with the middle of the scene.</summary>
    public static CameraPose Of(Camera camera, Sphere bounds)
    {
        double depth = (bounds.Center - camera.WorldPosition).Dot(camera.WorldDirection);
        if (depth < bounds.Radius / 100)
            depth = bounds.Radius / 4;
        Vector3 target = camera.WorldPosition + camera.WorldDirection * depth;
        if (camera is not OrthographicCamera box)
            return new(target, camera.WorldQuaternion, depth, (camera as PerspectiveCamera)?.EffectiveFov ?? DefaultFov);

        target += camera.WorldQuaternion * new Vector3(box.Left + box.Right, box.Top + box.Bottom, 0) / 2;
        double halfHeight = Math.Abs(box.Top - box.Bottom) / 2 / box.Zoom;
        return new(target, camera.WorldQuaternion, halfHeight / Slope(DefaultFov), DefaultFov, Orthographic: true);
    }

    public static CameraPose Looking(Vector3 position, Vector3 target, Vector3 up, double fov) =>
        new(target, Quaternion.FromRotationMatrix(Matrix4.LookAt(position, target, up)), position.DistanceTo(target), fov);

    /// <summary>Reads what <see cref="ToJson"/> writes; null for any other text.</summary>
    public static CameraPose? FromJson(string text)
    {
        try
        {
            using JsonDocument json = JsonDocument.Parse(text);
            JsonElement root = json.RootElement;
            CameraPose pose = Looking(Read("position"), Read("target"), Read("up"), root.GetProperty("fov").GetDouble()) with
            {
                Orthographic = root.TryGetProperty("orthographic", out JsonElement flag) && flag.GetBoolean(),
            };
            return pose is { Distance: > 0 and < 1e30, Fov: > 0 and < 180, Orientation.Length: > 0.99 } ? pose : null;

            Vector3 Read(string name) => root.GetProperty(name).EnumerateArray().ToArray() is [var x, var y, var z]
                ? new(x.GetDouble(), y.GetDouble(), z.GetDouble())
                : throw new FormatException();
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public string ToJson()
    {
        string projection = Orthographic ? ", \"orthographic\": true" : "";
        return FormattableString.Invariant(
            $"{{\"position\": {Write(Position)}, \"target\": {Write(Target)}, \"up\": {Write(Up)}, \"fov\": {Fov}{projection}}}");

        static string Write(Vector3 v) => FormattableString.Invariant($"[{v.X}, {v.Y}, {v.Z}]");
    }

    /// <summary>The point under a pixel on the plane through the target that faces the camera.</summary>
    public Vector3 PointAt(Vector2 pixel, Vector2 size) =>
        Target + (Right * (pixel.X - size.X / 2) + Up * (size.Y / 2 - pixel.Y)) * (2 * HalfHeight / size.Y);

    /// <summary>The same direction of view, with a sphere just inside the picture.</summary>
    public CameraPose Framing(Sphere sphere, double aspect)
    {
        double slope = Slope(Fov) * Math.Min(aspect, 1);
        return this
            with
        { Target = sphere.Center, Distance = sphere.Radius / (Orthographic ? slope : Math.Sin(Math.Atan(slope))) };
    }

    /// <summary>Part of the way to another view. Distance changes by ratio, which looks like a steady zoom.</summary>
    public CameraPose Toward(CameraPose other, double t) => new(
        Target.Lerp(other.Target, t),
        Orientation.Slerp(other.Orientation, t),
        Distance * Math.Pow(other.Distance / Distance, t),
        double.Lerp(Fov, other.Fov, t),
        other.Orthographic);

    /// <summary>A camera whose depth range is spent on a sphere.</summary>
    public Camera ToCamera(double aspect, Sphere bounds)
    {
        const double DepthRatio = 5000;
        double depth = (Position - bounds.Center).Dot(Back);
        if (Orthographic)
        {
            // Zooming moves the pose's position, which must not cut into the scene.
            double half = HalfHeight, retreat = 2 * bounds.Radius - depth;
            return new OrthographicCamera(-half * aspect, half * aspect, half, -half, bounds.Radius, 3 * bounds.Radius)
            {
                Position = Position + Back * retreat,
                Quaternion = Orientation,
            };
        }

        double far = Math.Max(depth, 0) + bounds.Radius;
        double near = Math.Max(depth - bounds.Radius, Math.Min(far / DepthRatio, Distance / 10));
        return new PerspectiveCamera(Fov, null, near, far) { Position = Position, Quaternion = Orientation };
    }
}
