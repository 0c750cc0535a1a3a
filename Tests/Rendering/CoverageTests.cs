namespace Raster.Tests.Rendering;

/// <summary>Additive white counts how often each sample is drawn.</summary>
public class CoverageTests
{
    public static TheoryData<bool, bool> Renderers =>
        new() { { false, false }, { false, true }, { true, false }, { true, true } };

    /// <summary>Corners on a grid of sixteenths of a pixel put many edges and vertices exactly on samples.</summary>
    [Theory]
    [MemberData(nameof(Renderers))]
    public void A_sheet_of_triangles_covers_each_sample_once(bool isReference, bool antialias)
    {
        using Renderer renderer = isReference ? new ReferenceRenderer() : new FastRenderer(new() { TileSize = 16 });
        for (int seed = 0; seed < 12; seed++)
        {
            Dice dice = new(seed);
            int cells = dice.Pick(2, 8, 16, 64);
            double cell = 128.0 / cells, grid = dice.Pick(0.5, 0.125, 1.0 / 16, 1e-5);
            PlaneGeometry sheet = new(128, 128, cells, cells);
            float[] positions = sheet.Attributes["position"].Array;
            for (int i = 0; i < positions.Length; i++)
                positions[i] += i % 3 == 2 ? 0 : (float)(Math.Round(dice.Between(-0.12, 0.12) * cell / grid) * grid);

            AssertCoveredOnce(renderer, sheet, new OrthographicCamera(-32, 32, 32, -32, -1, 1), antialias, seed);
        }
    }

    /// <summary>From inside, a closed mesh crosses the near plane and the guard band on every side.</summary>
    [Theory]
    [MemberData(nameof(Renderers))]
    public void A_closed_mesh_around_the_camera_covers_each_sample_once(bool isReference, bool antialias)
    {
        using Renderer renderer = isReference ? new ReferenceRenderer() : new FastRenderer();
        for (int seed = 0; seed < 24; seed++)
        {
            Dice dice = new(seed);
            BufferGeometry shell = dice.Pick<BufferGeometry>(
                new BoxGeometry(2, 2, 2), new BoxGeometry(1e4, 2, 1e4), new IcosahedronGeometry(1, 0),
                new IcosahedronGeometry(1, 7));
            PerspectiveCamera camera = new(dice.Pick(0.05, 50, 150), near: dice.Pick(1e-3, 0.03), far: 1e9)
            {
                Position = dice.Point(0.3),
                Rotation = dice.Turn(),
            };
            AssertCoveredOnce(renderer, shell, camera, antialias, seed);
        }
    }

    [Fact]
    public void More_layers_than_a_tile_has_records_are_all_blended()
    {
        const int Layers = 300;
        Scene scene = new() { Children = { new InstancedMesh(new PlaneGeometry(2, 2), Counting(), Layers) } };
        RenderSettings settings = new() { Width = 70, Height = 40, Output = OutputFormat.LinearFloat };
        RenderedImage image = new Picture(scene, new OrthographicCamera(near: -1), settings).Draw();
        Assert.All(image.Pixels(), pixel => Assert.Equal(Layers, image.At(pixel.X, pixel.Y).X));
    }

    private static MeshBasicMaterial Counting() => new() { Blending = Blending.Additive, DepthTest = false, Side = Side.Double };

    private static void AssertCoveredOnce(Renderer renderer, BufferGeometry geometry, Camera camera, bool antialias, int seed)
    {
        Scene scene = new() { Children = { new Mesh(geometry, Counting()) } };
        RenderSettings settings = new() { Width = 64, Height = 64, Antialias = antialias, Output = OutputFormat.LinearFloat };
        RenderedImage image = renderer.Render(scene, camera, settings);
        foreach ((int x, int y) in image.Pixels().Where(pixel => image.At(pixel.X, pixel.Y).X != 1))
            Assert.Fail($"Seed {seed}: {x},{y} is covered {image.At(x, y).X} times.");
    }
}
