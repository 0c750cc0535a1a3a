using Raster.Tests.Examples;
using static Raster.Tests.Shaders.Bench;

namespace Raster.Tests.Shaders;

public class PassTests
{
    /// <summary>Passes hand on half-precision floats.</summary>
    private const double Half = 1e-3;

    private readonly Bench _bench = new();

    [Fact]
    public void Colour_passes_follow_their_formulas()
    {
        _bench.Card(Paint(0.5, 0.25, 0.75));
        double gray = 0.2126 * 0.5 + 0.7152 * 0.25 + 0.0722 * 0.75;
        double kept = 1 - (Math.Pow(13.5, 2) + Math.Pow(4.5, 2)) / (Size * Size);
        After(new GrayscalePass()).Shows(2, 20, [gray, gray, gray], Half);
        After(new VignettePass()).Shows(2, 20, [0.5 * kept, 0.25 * kept, 0.75 * kept], Half);
        After(new BrightnessContrastPass { Brightness = 0.1, Contrast = 0.5 }).Shows(2, 20, [0.7, 0.2, 1.2], Half);
        After(new BrightnessContrastPass { Contrast = -0.5 }).Shows(2, 20, [0.5, 0.375, 0.625], Half);
        After(new GrayscalePass { Enabled = false }).Shows(2, 20, [0.5, 0.25, 0.75]);
    }

    [Fact]
    public void Chromatic_aberration_shifts_red_and_blue_apart()
    {
        _bench.Card(Paint(1, 1, 1), x: 1);
        RenderedImage image = After(new ChromaticAberrationPass { Amount = 2.0 / Size });
        image.Shows(13, 9, [0, 0, 0], Half);
        image.Shows(14, 9, [1, 0, 0], Half);
        image.Shows(17, 9, [1, 1, 0], Half);
        image.Shows(18, 9, [1, 1, 1], Half);
    }

    [Fact]
    public void Bloom_adds_nine_times_its_strength_of_what_passes_the_threshold()
    {
        // The five weights sum to 3 at any radius, and are tripled. The cut-off Gaussians lose a little of the light.
        _bench.Card(Paint(0.5, 0.5, 0.5));
        Assert.InRange((After(new BloomPass { Strength = 0.1, Radius = 0.3 }).At(9, 9)[0] - 0.5) / 0.45, 0.96, 1);
        After(new BloomPass { Threshold = 0.6 }).Shows(9, 9, [0.5, 0.5, 0.5]);
    }

    [Fact]
    public void Bloom_spreads_evenly_and_fades_with_distance()
    {
        _bench.Card(Paint(4, 4, 4), width: 0.25, height: 0.25);
        double[] row = After(new BloomPass { Threshold = 1 }).Reds(16);
        Close.Equal(row, row.AsEnumerable().Reverse(), 5e-3);
        Assert.True(row[19] > row[22] && row[22] > row[26] && row[26] > 0);
    }

    [Fact]
    public void Depth_of_field_blurs_an_edge_over_the_circle_of_confusion()
    {
        _bench.Card(Paint(1, 1, 1), x: 1);
        _bench.Card(Paint(0, 0, 0), x: -1);
        Close.Equal(_bench.Render().Reds(16), After(new DepthOfFieldPass { Focus = 10 }).Reds(16), Half);

        // Five units from the focus give a radius of 0.4 × 5 × 0.1 × 32 pixels; a pixel sees a segment of that disc.
        double[] segments = [.. Enumerable.Range(0, Size).Select(x => Math.Clamp((15.5 - x) / 6.4, -1, 1))
            .Select(d => (Math.Acos(d) - d * Math.Sqrt(1 - d * d)) / Math.PI)];
        Close.Equal(segments, After(new DepthOfFieldPass { Focus = 5, Aperture = 0.1 }).Reds(16), 0.04);
    }

    [Fact]
    public void Ambient_occlusion_takes_half_the_light_at_the_foot_of_a_step_and_none_in_the_open()
    {
        _bench.Settings = _bench.Settings with { Width = 256, Height = 16 };
        _bench.Card(Paint(1, 1, 1));
        _bench.Card(Paint(1, 1, 1), x: 1, z: 1);
        SsaoPass pass = new() { KernelRadius = 0.9, MinDistance = 1e-4, KernelSize = 64 };
        double[] row = After(pass).Reds(8);
        Assert.InRange(row[125], 0.5, 0.62);
        Assert.Equal((1, 1), (row[4], row[140]));
        pass.MaxDistance = 0.002;
        Assert.Equal(1, After(pass).At(125, 8)[0]);
    }

    [Fact]
    public void An_outline_lies_outside_its_object_in_the_colour_for_seen_or_hidden()
    {
        OutlinePass pass =
            new() { VisibleEdgeColor = new(1, 0, 0), HiddenEdgeColor = new(0, 1, 0), EdgeThickness = 0, EdgeStrength = 2 };
        pass.SelectedObjects.Add(_bench.Card(Paint(0, 0, 1), width: 1, height: 4));
        _bench.Card(Paint(0, 0, 0), x: 1, z: 1);
        // The central difference across a step is 0.5, which the strength makes 1.
        RenderedImage image = After(pass);
        image.Shows(7, 16, [1, 0, 0], Half);
        image.Shows(8, 16, [0, 0, 1], Half);
        image.Shows(24, 16, [0, 1, 0], Half);
        image.Shows(2, 16, [0, 0, 0], Half);
    }

    [Fact]
    public void Supersampling_measures_how_much_of_a_pixel_is_covered()
    {
        _bench.Card(Paint(1, 1, 1), x: -1 + 5.0 / 16 * 2 / Size);
        After(new SsaaPass()).Shows(16, 9, [5.0 / 16, 5.0 / 16, 5.0 / 16], 2 * Half);
        Assert.Throws<ArgumentException>(() => After(new GrayscalePass(), new SsaaPass()));
    }

    [Fact]
    public void The_manuals_passes_run_in_order()
    {
        _bench.Card(Paint(1, 0, 0), x: -0.75);
        _bench.Card(Paint(0, 0, 0), z: -10, x: 1.25);
        Scene scene = _bench.Scene;
        scene.PostProcessing.Add(new Haze { Tint = new(0, 0, 1) });
        scene.PostProcessing.Add(new Mosaic());
        RenderedImage image = _bench.Render();
        image.Shows(0, 0, [0.5, 0, 0.5], Half);
        image.Shows(16, 0, [0.25, 0, 0.625], Half);
        image.Shows(23, 0, [0.25, 0, 0.625], Half);
        image.Shows(24, 0, [0, 0, 0.75], Half);
    }

    [Fact]
    public void Tone_mapping_and_encoding_come_last_and_keep_transparency()
    {
        _bench.Settings =
            _bench.Settings with { Output = OutputFormat.Srgb8, ToneMapping = ToneMapping.Reinhard, ClearAlpha = 0 };
        _bench.Card(new MeshBasicMaterial { Opacity = 0.5, Transparent = true });
        // 1 becomes 0.5, which is 187.5 in sRGB, and is premultiplied.
        Close.Equal([93.8, 93.8, 93.8, 127.5], After(new GrayscalePass()).Bytes[..4].ToArray().Select(b => (double)b), 0.6);
    }

    private RenderedImage After(params Pass[] passes)
    {
        _bench.Scene.PostProcessing.Clear();
        Array.ForEach(passes, _bench.Scene.PostProcessing.Add);
        return _bench.Render();
    }
}
