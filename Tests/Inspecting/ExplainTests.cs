using Raster.Formats;
using static Raster.Tests.InspectedScenes;

namespace Raster.Tests;

public sealed class ExplainTests : IDisposable
{
    private readonly PixelExplainer _explainer = new(new() { Threads = 1 });

    public static TheoryData<string> SceneFiles => new(
        new[] { "Scenes", "docs/course" }.Select(Repository.PathOf).Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "*.json", SearchOption.AllDirectories))
            .Where(path => File.ReadAllText(path).Contains("\"scene\"", StringComparison.Ordinal))
            .Select(path => Path.GetRelativePath(Repository.Root, path)).Order().ToArray());

    public void Dispose() => _explainer.Dispose();

    [Theory]
    [MemberData(nameof(SceneFiles))]
    public void The_explained_colour_is_the_rendered_one(string file)
    {
        SceneDocument document = Loader.LoadScene(Repository.PathOf(file));
        Camera camera = document.Camera ?? document.Scene.Traverse().OfType<Camera>().First();
        using FastRenderer renderer = new(new() { Threads = 1 });
        Random random = new(file.Length);
        foreach (OutputFormat output in Enum.GetValues<OutputFormat>())
        {
            RenderSettings settings = document.Settings with { Width = 64, Height = 36, Output = output };
            RenderedImage image = renderer.Render(document.Scene, camera, settings);
            for (int i = 0; i < 4; i++)
            {
                (int x, int y) = (random.Next(8, 56), random.Next(4, 36));
                double[] rendered = output == OutputFormat.Srgb8
                    ? Array.ConvertAll(image.Bytes.Slice(4 * (y * 64 + x), 4).ToArray(), value => (double)value)
                    : Array.ConvertAll(image.FloatsAt(x, y), value => (double)value);
                Assert.Equal(rendered, _explainer.Explain(document.Scene, camera, settings, x, y).Color);
            }
        }
    }

    [Fact]
    public void Every_pixel_of_thin_and_clipped_shapes_is_explained_exactly()
    {
        Mesh floor = Square(1e5, 0, new MeshNormalMaterial());
        (floor.Rotation, floor.Position) = (new(-1.5, 0.2, 0), new(0, -0.5, 0));
        Scene scene =
            SceneOf(floor, new GridHelper(), new Points(new SphereGeometry(1, 4, 3), new PointsMaterial { Size = 0.8 }));
        PerspectiveCamera camera = new() { Position = new(0.2, 0.4, 3) };
        RenderSettings settings = Small with { Antialias = true };
        using FastRenderer renderer = new();

        byte[] explained = [.. Enumerable.Range(0, 16 * 16)
            .SelectMany(i => _explainer.Explain(scene, camera, settings, i % 16, i / 16).Color).Select(value => (byte)value)];

        Assert.Equal(renderer.Render(scene, camera, settings).Bytes.ToArray(), explained);
    }

    [Fact]
    public void Each_fragment_has_its_fate_and_the_reason()
    {
        Scene scene = SceneOf(
            Square(8, 0), Square(8, 1), Square(8, -1), Square(8, 2, new MeshBasicMaterial { Side = Side.Back }),
            Square(8, 2, new MeshBasicMaterial { Opacity = 0.2, AlphaTest = 0.5 }),
            Square(8, 2, new MeshBasicMaterial { StencilWrite = true, StencilFunc = StencilFunc.Never }),
            Square(8, 2, new MeshBasicMaterial { ColorWrite = false }),
            Square(8, 3, new MeshBasicMaterial { Color = Color.Black, Transparent = true, Opacity = 0.25 }));

        PixelExplanation pixel =
            _explainer.Explain(scene, FrontCamera(), Small with { SortObjects = false, Stencil = true }, 9, 5);

        Assert.Equal(scene.Children, pixel.Fragments.Select(fragment => fragment.Source!.Value.Object));
        Assert.Equal(
            [
                (FragmentOutcome.Overwritten, "drawn, then covered by fragment 2"), (FragmentOutcome.Visible, "visible"),
                (FragmentOutcome.FailedDepthTest, "failed the depth test against fragment 2"),
                (FragmentOutcome.Culled, "culled, because it shows its front"),
                (FragmentOutcome.Discarded, "discarded by the alpha test"),
                (FragmentOutcome.FailedStencilTest, "failed the stencil test"),
                (FragmentOutcome.WritesNoColor, "passed its tests, but writes no colour"),
                (FragmentOutcome.Visible, "visible, blended with what is behind it"),
            ],
            pixel.Fragments.Select(fragment => (fragment.Outcome, fragment.Reason)));
        Assert.Equal([191, 191, 191, 255], pixel.Color);
    }

    [Fact]
    public void The_numbers_are_those_of_the_textbook()
    {
        // The pixel's centre is at (1.5, 2.5, 0), two units under the light.
        Texture white = new(new TextureImage(32, 32, [.. Enumerable.Repeat((byte)255, 32 * 32 * 4)]));
        Mesh square = Square(8, 0, new MeshStandardMaterial { Roughness = 0.5, Map = white });
        Scene scene = SceneOf(square, new PointLight { Position = new(1.5, 2.5, 2), Intensity = 8 });

        IReadOnlyList<ExplanationStep> steps = _explainer.Explain(scene, FrontCamera(), Small, 9, 5).Fragments.Single().Steps;

        Assert.Equal([0.125, 0.1875, 0.6875], Step(steps, "interpolation")["barycentric"], (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(("map", 2), (Step(steps, "texture").Subject, Step(steps, "texture")["mip level"][0]));
        ExplanationStep light = Step(steps, "light"), reflection = Step(light.Steps, "reflection");
        Assert.Equal([0.25], light["attenuation"]);
        Assert.Equal([2, 2, 2], light["arriving"]);
        Assert.Equal(1 / (Math.PI * 0.0625), reflection["distribution"][0], 1e-4);
        Assert.Equal(0.25, reflection["visibility term"][0], 1e-6);
        Assert.Equal(2 * 0.96 / Math.PI, reflection["diffuse added"][0], 1e-3);
    }

    [Fact]
    public void A_shadow_names_its_cascade_and_is_the_mean_of_its_taps()
    {
        SceneDocument stage = Stage();
        HashSet<string> cascades = [];
        for (int y = 110; y < 225; y += 6)
        {
            FragmentExplanation fragment = _explainer.Explain(stage.Scene, stage.Camera!, stage.Settings, 235, y).Fragments
                .First(each => each.Outcome == FragmentOutcome.Visible);
            ExplanationStep sun = fragment.Steps.Single(step => step.Subject == "Csm 'sun'");
            if (sun.Steps is not [{ Name: "shadow", Steps: [var map] } shadow, ..])
                continue;
            Assert.Equal(5, map.Steps.Count);
            Assert.Equal(map.Steps.Average(tap => tap["lit"][0]), shadow["visibility"][0], 1e-6);
            cascades.Add(map.Subject);
        }
        Assert.Superset(new HashSet<string> { "cascade 0", "cascade 1" }, cascades);
    }

    [Fact]
    public void Passes_and_viewports_end_in_the_rendered_colour()
    {
        Scene scene = SceneOf(Square(8, 0, new MeshBasicMaterial { Color = new(0.5, 0.2, 0.1) }));
        scene.PostProcessing.Add(new SsaaPass());
        RenderSettings settings = Small with { Viewport = new(6, 0, 10, 10) };
        using FastRenderer renderer = new();
        RenderedImage image = renderer.Render(scene, FrontCamera(), settings);

        PixelExplanation inside = _explainer.Explain(scene, FrontCamera(), settings, 11, 4);

        Assert.Equal(image.Bytes.Slice(4 * (4 * 16 + 11), 4).ToArray(), inside.Color.Select(value => (byte)value));
        Assert.Equal(FragmentOutcome.Visible, Assert.Single(inside.Fragments).Outcome);
        Assert.Equal([0.5f, 0.2f, 0.1f, 1], Step(inside.Steps, "resolve")["color"]);
        Assert.Equal("SsaaPass", Step(inside.Steps, "post-processing").Subject);
        Assert.Empty(_explainer.Explain(scene, FrontCamera(), settings, 2, 4).Fragments);
    }

    private static ExplanationStep Step(IReadOnlyList<ExplanationStep> steps, string name) =>
        steps.First(step => step.Name == name);
}
