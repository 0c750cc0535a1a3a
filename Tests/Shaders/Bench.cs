namespace Raster.Tests.Shaders;

/// <summary>A scene seen along -Z, in which the square from -1 to 1 fills a small linear image.</summary>
internal sealed class Bench
{
    public const int Size = 32;

    private static readonly FastRenderer Shared = new(new() { Threads = 1 });

    public Scene Scene { get; } = new();

    public Camera Camera { get; set; } = new OrthographicCamera(-1, 1, 1, -1, 1, 21) { Position = new(0, 0, 10) };

    public RenderSettings Settings { get; set; } = new() { Width = Size, Height = Size, Output = OutputFormat.LinearFloat };

    public static MeshBasicMaterial Paint(double r, double g, double b) => new() { Color = new(r, g, b) };

    /// <summary>Where the middle of a column of pixels is, and of a row counted from the bottom.</summary>
    public static double Coordinate(int pixel) => (pixel + 0.5) * 2 / Size - 1;

    /// <summary>Lends out one renderer, so that its kernels are compiled once.</summary>
    public static void With(Action<Renderer> use)
    {
        lock (Shared)
            use(Shared);
    }

    public Mesh Card(Material material, double x = 0, double y = 0, double z = 0, double width = 2, double height = 2)
    {
        Mesh card = new(new PlaneGeometry(width, height), material) { Position = new(x, y, z) };
        Scene.Add(card);
        return card;
    }

    public RenderedImage Render()
    {
        RenderedImage image = null!;
        With(renderer => image = renderer.Render(Scene, Camera, Settings));
        return image;
    }
}
