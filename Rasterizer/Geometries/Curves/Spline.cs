namespace Raster;

/// <summary>The polynomial pieces of which curves are made.</summary>
internal static class Spline
{
    public static Vector3 Bezier(Vector3 a, Vector3 b, Vector3 c, double t) =>
        a * ((1 - t) * (1 - t)) + b * (2 * (1 - t) * t) + c * (t * t);

    public static Vector3 Bezier(Vector3 a, Vector3 b, Vector3 c, Vector3 d, double t) =>
        Bezier(a, b, c, t) * (1 - t) + Bezier(b, c, d, t) * t;

    /// <summary>The cubic between two points with the given velocities there.</summary>
    public static Vector3 Hermite(Vector3 start, Vector3 startVelocity, Vector3 end, Vector3 endVelocity, double t) =>
        Bezier(start, start + startVelocity / 3, end - endVelocity / 3, end, t);
}
