namespace Raster.Benchmarks;

/// <summary>What ten times the triangles, pixels, objects or lights costs, as a Markdown table.</summary>
internal static class Scaling
{
    private const int Frames = 7;

    private static readonly RenderSettings FullHd = new() { Width = 1920, Height = 1080 };

    public static void Print(TextWriter output)
    {
        output.WriteLine("| Grows | From | ms | To | ms | Ratio |");
        output.WriteLine("|---|---|--:|---|--:|--:|");
        Row("Triangles of one mesh", "2 million", Time(Knot(2_000_000), FullHd), "20 million", Time(Knot(20_000_000), FullHd));
        Row("Pixels", "2429×1366", Time(Knot(20_000), new() { Width = 2429, Height = 1366 }),
            "7680×4320", Time(Knot(20_000), new() { Width = 7680, Height = 4320 }));
        Row("Separate meshes", "10,000", Time(Boxes(10_000), FullHd), "100,000", Time(Boxes(100_000), FullHd));
        Row("Point lights that reach everywhere", "10", Time(Lights(10), FullHd), "100", Time(Lights(100), FullHd));

        void Row(string what, string from, double before, string to, double after) =>
            output.WriteLine($"| {what} | {from} | {before:F1} | {to} | {after:F1} | {after / before:F1} |");
    }

    /// <summary>The median frame, once the JIT has settled.</summary>
    private static double Time(Scene scene, RenderSettings settings)
    {
        using FastRenderer renderer = new();
        PerspectiveCamera camera = new(45) { Position = new(0, 0, 5) };
        RenderedImage image = renderer.Render(scene, camera, settings);
        for (double spent = 0; spent < 1000; spent += renderer.Statistics.Milliseconds)
            renderer.Render(scene, camera, settings, image);
        double[] times = new double[Frames];
        foreach (ref double time in times.AsSpan())
        {
            renderer.Render(scene, camera, settings, image);
            time = renderer.Statistics.Milliseconds;
        }
        Array.Sort(times);
        return times[Frames / 2];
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
}
