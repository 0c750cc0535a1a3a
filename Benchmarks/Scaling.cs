namespace Raster.Benchmarks;

/// <summary>What ten times the triangles, pixels, objects or lights costs, as a Markdown table.</summary>
internal static class Scaling
{
    private const int Frames = 15;

    private static readonly RenderSettings FullHd = new() { Width = 1920, Height = 1080 };

    public static void Print(TextWriter output)
    {
        output.WriteLine("| Grows | From | ms | To | ms | Ratio | Serial ms |");
        output.WriteLine("|---|---|--:|---|--:|--:|--:|");
        Row("Triangles of one mesh", new("2 million", Knot(2_000_000), FullHd), new("20 million", Knot(20_000_000), FullHd));
        Row("Pixels", new("2429×1366", Knot(20_000), new() { Width = 2429, Height = 1366 }),
            new("7680×4320", Knot(20_000), new() { Width = 7680, Height = 4320 }));
        Row("Separate meshes", new("10,000", Boxes(10_000), FullHd), new("100,000", Boxes(100_000), FullHd));
        Row("Point lights that reach everywhere", new("10", Lights(10), FullHd), new("100", Lights(100), FullHd));

        void Row(string what, Load small, Load large)
        {
            (Timing before, Timing after) = Time(small, large);
            output.WriteLine(
                $"| {what} | {small.Name} | {before.Frame:F1} | {large.Name} | {after.Frame:F1} "
                + $"| {after.Frame / before.Frame:F1} | {after.Serial:F1} |");
        }
    }

    /// <summary>The median frames. The two take turns, so that a machine whose speed drifts treats them alike.</summary>
    private static (Timing Small, Timing Large) Time(Load small, Load large)
    {
        using FastRenderer first = new(), second = new();
        Func<Timing> drawSmall = WarmedUp(first, small), drawLarge = WarmedUp(second, large);
        (Timing Small, Timing Large)[] turns = [.. Enumerable.Range(0, Frames).Select(_ => (drawSmall(), drawLarge()))];
        return (Median(turns.Select(turn => turn.Small)), Median(turns.Select(turn => turn.Large)));

        static Timing Median(IEnumerable<Timing> times) => times.OrderBy(time => time.Frame).ElementAt(Frames / 2);
    }

    /// <summary>Draws until the JIT has settled, and returns a way to time one more frame.</summary>
    private static Func<Timing> WarmedUp(Renderer renderer, Load load)
    {
        PerspectiveCamera camera = new(45) { Position = new(0, 0, 5) };
        RenderedImage image = renderer.Render(load.Scene, camera, load.Settings);
        for (double spent = 0; spent < 1000;)
            spent += Draw().Frame;
        return Draw;

        Timing Draw()
        {
            renderer.Render(load.Scene, camera, load.Settings, image);
            return new(renderer.Statistics.Milliseconds, renderer.Statistics.SerialMilliseconds);
        }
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

    private sealed record Load(string Name, Scene Scene, RenderSettings Settings);

    private readonly record struct Timing(double Frame, double Serial);
}
