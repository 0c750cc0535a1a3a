namespace Raster.Benchmarks;

/// <summary>What ten times the triangles, pixels, objects or lights costs, as a Markdown table.</summary>
internal static class Scaling
{
    private const int Frames = 7;

    private static readonly RenderSettings FullHd = new() { Width = 1920, Height = 1080 };

    public static void Print(TextWriter output)
    {
        output.WriteLine("| Grows | From | ms | To | ms | Ratio | Serial ms |");
        output.WriteLine("|---|---|--:|---|--:|--:|--:|");
        Row("Triangles of one mesh", "2 million", Time(Knot(2_000_000), FullHd), "20 million", Time(Knot(20_000_000), FullHd));
        Row("Pixels", "2429×1366", Time(Knot(20_000), new() { Width = 2429, Height = 1366 }),
            "7680×4320", Time(Knot(20_000), new() { Width = 7680, Height = 4320 }));
        Row("Separate meshes", "10,000", Time(Boxes(10_000), FullHd), "100,000", Time(Boxes(100_000), FullHd));
        Row("Point lights that reach everywhere", "10", Time(Lights(10), FullHd), "100", Time(Lights(100), FullHd));

        void Row(string what, string from, Timing before, string to, Timing after) =>
            output.WriteLine(
                $"| {what} | {from} | {before.Frame:F1} | {to} | {after.Frame:F1} | {after.Frame / before.Frame:F1} "
                + $"| {after.Serial:F1} |");
    }

    /// <summary>The median frame, once the JIT has settled.</summary>
    private static Timing Time(Scene scene, RenderSettings settings)
    {
        using FastRenderer renderer = new();
        PerspectiveCamera camera = new(45) { Position = new(0, 0, 5) };
        RenderedImage image = renderer.Render(scene, camera, settings);
        for (double spent = 0; spent < 1000; spent += renderer.Statistics.Milliseconds)
            renderer.Render(scene, camera, settings, image);
        var times = new Timing[Frames];
        foreach (ref Timing time in times.AsSpan())
        {
            renderer.Render(scene, camera, settings, image);
            time = new(renderer.Statistics.Milliseconds, renderer.Statistics.SerialMilliseconds);
        }
        return times.OrderBy(time => time.Frame).ElementAt(Frames / 2);
    }

    private static Scene Stage()
    {
        Scene scene = new();
        scene.Add(new Mesh(new PlaneGeometry(20, 20), new MeshStandardMaterial()) { Position = new(0, 0, -2) });
        scene.Add(new DirectionalLight { Position = Vector3.One });
        return scene;
    }

    private static Scene Knot(int triangles)
    {
        int around = (int)Math.Sqrt(triangles / 20.0);
        Scene scene = Stage();
        scene.Add(new Mesh(new TorusKnotGeometry(1, 0.3, triangles / 2 / around, around), new MeshStandardMaterial()));
        return scene;
    }

    private static Scene Boxes(int count)
    {
        Random random = new(1);
        BoxGeometry box = new(0.02, 0.02, 0.02);
        MeshStandardMaterial material = new();
        Scene scene = Stage();
        for (int i = 0; i < count; i++)
            scene.Add(new Mesh(box, material) { Position = Place(random) });
        return scene;
    }

    private static Scene Lights(int count)
    {
        Random random = new(1);
        Scene scene = Knot(20_000);
        for (int i = 0; i < count; i++)
            scene.Add(new PointLight { Position = Place(random) + new Vector3(0, 0, 3) });
        return scene;
    }

    private static Vector3 Place(Random random) =>
        new(random.NextDouble() * 6 - 3, random.NextDouble() * 3 - 1.5, random.NextDouble() * 2 - 1);

    private readonly record struct Timing(double Frame, double Serial);
}
