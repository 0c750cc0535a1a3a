using Raster.Tests.Rendering;

namespace Raster.Tests.Lighting;

/// <summary>Measures what the renderer makes of a flat sample at the origin that faces +Z. All readings are linear.</summary>
internal static class Lab
{
    [ThreadStatic]
    private static FastRenderer? s_renderer;

    public static RenderSettings Settings => new() { Width = 1, Height = 1, Output = OutputFormat.LinearFloat };

    /// <summary>Sees [-1, 1]² from above.</summary>
    public static OrthographicCamera Overhead => new(near: 0, far: 20) { Position = new(0, 0, 10) };

    /// <summary>Its radiance equals its irradiance, so it serves as a light meter.</summary>
    public static MeshLambertMaterial Meter => new() { Color = Color.White * Math.PI };

    public static Color Grey(double level) => Color.White * level;

    public static Vector3 Rgb(this Color color) => new(color.R, color.G, color.B);

    /// <summary>A direction by its angle from +Z, and about +Z from +X, in degrees.</summary>
    public static Vector3 Toward(double tilt, double turn = 0)
    {
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(tilt));
        return new(sine * double.CosPi(turn / 180), sine * double.SinPi(turn / 180), cosine);
    }

    public static DirectionalLight Sun(Vector3 toLight, double lux = 1) => new() { Position = toLight, Intensity = lux };

    public static DataTexture Texel(double r, double g, double b, double a = 1) =>
        new([(float)r, (float)g, (float)b, (float)a], 1, 1);

    /// <summary>A bilinear float texture with a function's values at its texels' centres.</summary>
    public static DataTexture Tabulate(int width, int height, Func<double, double, Vector3> value)
    {
        var texels =
            Enumerable.Range(0, width * height).Select(i => value((i % width + 0.5) / width, (i / width + 0.5) / height));
        return new(texels.SelectMany(v => new[] { (float)v.X, (float)v.Y, (float)v.Z, 1 }).ToArray(), width, height)
        {
            MinFilter = TextureFilter.Linear,
            MagFilter = TextureFilter.Linear,
        };
    }

    public static Scene SceneOf(params ReadOnlySpan<Object3D> nodes)
    {
        Scene scene = new();
        scene.Add(nodes);
        return scene;
    }

    public static Mesh Sheet(Material material, double z = 0) =>
        new(new PlaneGeometry(2, 2), material) { Position = new(0, 0, z) };

    public static RenderedImage Draw(Scene scene, Camera camera, RenderSettings settings) =>
        (s_renderer ??= new(new() { Threads = 1 })).Render(scene, camera, settings);

    public static RenderedImage FromAbove(Scene scene, int size, RenderSettings? settings = null) =>
        Draw(scene, Overhead, (settings ?? Settings) with { Width = size, Height = size });

    /// <summary>Each pixel of a picture taken from above, with the point of the plane that it shows.</summary>
    public static IEnumerable<(Vector3 Point, Vector4 Value)> Readings(this RenderedImage image) => image.Pixels().Select(
        p => (new Vector3((2 * p.X + 1.0) / image.Width - 1, 1 - (2 * p.Y + 1.0) / image.Height, 0), image.At(p.X, p.Y)));

    public static Vector3 Radiance(Material material, Vector3 toEye, params ReadOnlySpan<Object3D> lights) =>
        Radiance(material, toEye, SceneOf(lights));

    /// <summary>The light that leaves the sample's centre in a direction.</summary>
    public static Vector3 Radiance(Material material, Vector3 toEye, Scene surroundings)
    {
        Mesh sample = Sheet(material);
        OrthographicCamera camera = new(-0.01, 0.01, 0.01, -0.01, 0, 20) { Position = toEye * 4 };
        camera.LookAt(Vector3.Zero);
        surroundings.Add(sample);
        Vector3 radiance = Draw(surroundings, camera, Settings).At(0, 0).Xyz;
        sample.RemoveFromParent();
        return radiance;
    }

    public static Vector3 Brdf(Material material, Vector3 toEye, Vector3 toLight) =>
        Radiance(material, toEye, Sun(toLight)) / toLight.Z;

    /// <summary>Directions that each stand for an equal solid angle of a sphere: a Fibonacci spiral from +Z down.</summary>
    public static IEnumerable<Vector3> AllDirections(int count) => Enumerable.Range(0, count).Select(
        i => Toward(double.RadiansToDegrees(Math.Acos(1 - (2 * i + 1.0) / count)), i * 137.50776405));

    /// <summary>The integral of the BRDF for punctual lights, by a dome of them with a radiance of 1.</summary>
    public static Vector3 Albedo(Material material, Vector3 toEye) =>
        Radiance(material, toEye, [.. AllDirections(4000).Take(2000).Select(toLight => Sun(toLight, 4 * Math.PI / 4000))]);

    public static double SmoothStep(double low, double high, double x)
    {
        double t = Math.Clamp((x - low) / (high - low), 0, 1);
        return t * t * (3 - 2 * t);
    }

    /// <summary>The GGX lobe with height-correlated masking and no Fresnel term, in its textbook form (Heitz 2014).</summary>
    public static double Ggx(Vector3 toEye, Vector3 toLight, double alphaX, double alphaY)
    {
        double SquaredSlope(Vector3 v, double x, double y) => (v.X * v.X * x * x + v.Y * v.Y * y * y) / (v.Z * v.Z);
        double Lambda(Vector3 v) => (Math.Sqrt(1 + SquaredSlope(v, alphaX, alphaY)) - 1) / 2;

        Vector3 half = (toEye + toLight).Normalized();
        double spread = half.Z * half.Z * (1 + SquaredSlope(half, 1 / alphaX, 1 / alphaY));
        double distribution = 1 / (Math.PI * alphaX * alphaY * spread * spread);
        return distribution / (1 + Lambda(toEye) + Lambda(toLight)) / (4 * toEye.Z * toLight.Z);
    }

    /// <summary>The tolerance is absolute up to 1, and relative beyond.</summary>
    public static void Near(double expected, double actual, double tolerance = 1e-4) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    public static void Near(Vector3 expected, Vector3 actual, double tolerance = 1e-4) =>
        Close.Equal(expected, actual, tolerance * Math.Max(1, expected.Length));
}
