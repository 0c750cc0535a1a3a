using Raster.Verification;

namespace Raster.Tests;

/// <summary>A small lit scene whose parts a test can spoil, to get the image that a faulty renderer would draw.</summary>
internal sealed class Studio
{
    public Studio()
    {
        byte[] texels = new byte[16 * 16 * 4];
        for (int i = 0; i < texels.Length; i++)
            texels[i] = (byte)(i % 4 == 3 ? 255 : (i / 16 + i / 256) % 2 == 0 ? 200 : 120);
        Tiles = new(new TextureImage(16, 16, texels)) { ColorSpace = ColorSpace.Srgb };
        Floor = new(new PlaneGeometry(12, 12), new MeshStandardMaterial { Map = Tiles })
        {
            Name = "floor",
            Rotation = new(-Math.PI / 2, 0, 0),
            ReceiveShadow = true,
        };
        Sun.Shadow.MapSize = new(128, 128);
        Scene.Add(Floor, Ball, Crate, Sun, Bulb, new AmbientLight { Intensity = 0.2 });
        Camera.LookAt(new Vector3(0, 0.6, 0));
    }

    public Scene Scene { get; } = new();

    public PerspectiveCamera Camera { get; } = new() { Position = new(0, 3, 5) };

    public RenderSettings Settings { get; set; } = new() { Width = 96, Height = 64, ShadowMap = ShadowMapType.Pcf };

    public Texture Tiles { get; }

    public Mesh Floor { get; }

    public Mesh Ball { get; } = new(new SphereGeometry(1, 16, 8), Paint("tan"))
    {
        Name = "ball",
        Position = new(-1.2, 1.2, 0),
        CastShadow = true,
        ReceiveShadow = true,
    };

    public Mesh Crate { get; } = new(new BoxGeometry(1.2, 1.2, 1.2), Paint("steelblue"))
    {
        Name = "crate",
        Position = new(1.5, 0.7, 0.5),
        Rotation = new(0, 0.5, 0),
        CastShadow = true,
        ReceiveShadow = true,
    };

    public DirectionalLight Sun { get; } = new() { Name = "sun", Intensity = 2, Position = new(3, 6, 2), CastShadow = true };

    public PointLight Bulb { get; } =
        new() { Name = "bulb", Intensity = 6, Color = Color.Parse("orange"), Position = new(0, 2, 2) };

    public static RenderedImage Draw(Action<Studio>? spoil = null)
    {
        Studio studio = new();
        spoil?.Invoke(studio);
        using FastRenderer renderer = new(new() { Threads = 1 });
        return renderer.Render(studio.Scene, studio.Camera, studio.Settings);
    }

    public static Verdict Judge(RenderedImage image, Action<Studio>? arrange = null)
    {
        Studio studio = new();
        arrange?.Invoke(studio);
        return Verifier.Verify(studio.Scene, studio.Camera, studio.Settings, image);
    }

    public static RenderedImage Painted(int width, int height, Func<int, int, int> greyAt) => Painted(width, height, (x, y) =>
        0xFF000000 | (uint)greyAt(x, y) * 0x010101);

    public static RenderedImage Painted(int width, int height, Func<int, int, uint> pixelAt)
    {
        RenderedImage image = new(width, height);
        for (int pixel = 0; pixel < width * height; pixel++)
            image.Words[pixel] = pixelAt(pixel % width, pixel / width);
        return image;
    }

    private static MeshStandardMaterial Paint(string color) => new() { Color = Color.Parse(color), Roughness = 0.6 };
}
