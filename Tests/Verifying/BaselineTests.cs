using Raster.Formats;
using Raster.Verification;

namespace Raster.Tests;

public sealed class BaselineTests : IDisposable
{
    private static readonly BaselineOptions Keep = new() { Update = false }, Update = new() { Update = true };

    private readonly TemporaryFolder _folder = new();
    private readonly RenderedImage _ramp = Studio.Painted(16, 16, (x, y) => 8 * x + 4 * y);

    private string Stored => _folder.PathOf("ramp.png");

    private string[] Files => [.. Directory.GetFiles(_folder.Root).Select(path => Path.GetFileName(path)).Order()];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_missing_baseline_fails_until_it_is_asked_for()
    {
        Assert.Contains(
            "no baseline yet", Assert.Throws<ImageMismatchException>(() => Baseline.AssertMatches(_ramp, Stored, Keep)).Message);
        Assert.Equal(["ramp.actual.png"], Files);

        Baseline.AssertMatches(_ramp, Stored, Update);
        Baseline.AssertMatches(_ramp, Stored, Keep);
        Assert.Equal(["ramp.png"], Files);
    }

    [Fact]
    public void A_mismatch_keeps_the_baseline_and_leaves_a_report()
    {
        _ramp.Save(Stored);
        RenderedImage flipped = _ramp.Rearranged((x, y) => (x, 15 - y));
        var error = Assert.Throws<ImageMismatchException>(() => Baseline.AssertMatches(flipped, Stored, Keep));

        Assert.Contains("upside down", error.Message);
        Assert.Equal(["ramp.actual.png", "ramp.png", "ramp.report.html"], Files);
        Assert.Equal(_ramp.PixelHash(), Screenshot.Load(Stored).PixelHash());
        Assert.Equal(flipped.PixelHash(), Screenshot.Load(_folder.PathOf("ramp.actual.png")).PixelHash());
    }

    [Fact]
    public void An_update_leaves_alone_a_baseline_that_is_within_tolerance()
    {
        _ramp.Save(Stored);
        Baseline.AssertMatches(_ramp.Curved(level => level + 1), Stored, Update with { Tolerance = new() { MaxError = 1 } });

        Assert.Equal(_ramp.PixelHash(), Screenshot.Load(Stored).PixelHash());
    }

    [Fact]
    public void A_glow_over_a_transparent_background_matches_its_own_baseline()
    {
        RenderedImage glow = Studio.Painted(4, 4, (_, _) => 0x20C08010u);
        Baseline.AssertMatches(glow, Stored, Update);

        Assert.Null(Record.Exception(() => Baseline.AssertMatches(glow, Stored, Keep)));
    }

    [Fact]
    public void Another_size_fails_with_both_and_a_lossy_baseline_is_refused()
    {
        _ramp.Save(Stored);

        Assert.Contains(
            "16x16, actual 2x3",
            Assert.Throws<ImageMismatchException>(() => Baseline.AssertMatches(new(2, 3), Stored, Keep)).Message);
        Assert.Throws<RasterFileException>(() => Baseline.AssertMatches(_ramp, _folder.PathOf("ramp.jpg"), Update));
    }
}
