using Raster.Formats;
using Raster.Verification;

namespace Raster.Tests;

public sealed class ImageComparisonTests
{
    private static readonly RenderedImage Noise = Studio.Painted(24, 20, (x, y) => (x * 37 + y * y * 11) % 200);

    [Fact]
    public void Equal_images_have_the_best_of_every_measure()
    {
        ImageComparison c = new(Noise, Noise.Copy());

        Assert.Equal(
            (true, 0, 0, double.PositiveInfinity, 1, 0), (c.IsIdentical, c.MaxError, c.MeanError, c.Psnr, c.Ssim, c.Flip));
    }

    [Fact]
    public void Errors_and_bias_are_those_of_the_definitions()
    {
        // A quarter of the pixels gain 8 in red and lose 4 in blue.
        ImageComparison c =
            new(Studio.Painted(8, 8, (_, _) => 100), Studio.Painted(8, 8, (x, _) => x < 2 ? 0xFF60646Cu : 0xFF646464u));

        Assert.Equal((16, 8, 1), (c.DifferentPixels, c.MaxError, c.MeanError));
        Assert.Equal(new Vector4(2, 0, -1, 0), c.Bias);
        Assert.Equal(10 * Math.Log10(255 * 255 / (80.0 / 12)), c.Psnr, 1e-9);
    }

    [Fact]
    public void Ssim_equals_the_papers_sums_over_each_window()
    {
        RenderedImage other = Studio.Painted(24, 20, (x, y) => (x * 37 + y * y * 11) % 200 * 3 / 4 + x * y % 23);
        double total = 0;
        for (int window = 0; window < 14 * 10; window++)
        {
            var taps = Enumerable.Range(0, 121).Select(i => (
                Weight: Math.Exp(-(Math.Pow(i % 11 - 5, 2) + Math.Pow(i / 11 - 5, 2)) / 4.5),
                At: 4 * ((window / 14 + i / 11) * 24 + window % 14 + i % 11))).ToArray();
            double Mean(Func<int, double> value) => taps.Sum(tap => tap.Weight * value(tap.At)) / taps.Sum(tap => tap.Weight);
            double a = Mean(at => Noise.Bytes[at]), b = Mean(at => other.Bytes[at]);
            double variances = Mean(at => Math.Pow(Noise.Bytes[at] - a, 2) + Math.Pow(other.Bytes[at] - b, 2));
            double covariance = Mean(at => (Noise.Bytes[at] - a) * (other.Bytes[at] - b));
            total += (2 * a * b + 6.5025) * (2 * covariance + 58.5225) / ((a * a + b * b + 6.5025) * (variances + 58.5225));
        }

        Assert.Equal(total / 140, new ImageComparison(Noise, other).Ssim, 1e-5);
    }

    [Fact]
    public void Flip_of_flat_colours_is_their_colour_distance()
    {
        // Green and blue define the largest distance: their L*a*b* values, with chroma scaled by L*/100, are 203.3 apart.
        double largest = Math.Pow(203.3, 0.7), knee = 0.4 * largest;

        Assert.Equal(1, Flat(0xFF00FF00, 0xFFFF0000), 1e-3);
        Assert.Equal(0.95 + 0.05 * (Math.Pow(100, 0.7) - knee) / (largest - knee), Flat(0xFF000000, 0xFFFFFFFF), 1e-3);
        Assert.Equal(0.95 * Math.Pow(53.585 - 50.034, 0.7) / knee, Flat(0xFF777777, 0xFF808080), 1e-3);

        static double Flat(uint a, uint b) =>
            new ImageComparison(Studio.Painted(3, 2, (_, _) => a), Studio.Painted(3, 2, (_, _) => b)).Flip;
    }

    /// <summary>
    /// The values are from the steps of <c>compute_ldrflip</c> in NVlabs/flip, run in NumPy with whole 2D kernels and doubles.
    /// </summary>
    [Theory]
    [InlineData("shifted", 0.282441, 0.359635)]
    [InlineData("specks", 0.164543, 0.116947)]
    [InlineData("swapped", 0.678583, 0.710438)]
    public void Flip_agrees_with_nvidias_reference(string change, double byDefault, double atTwentyPixelsPerDegree)
    {
        RenderedImage first = Studio.Painted(48, 40, Pattern), second = Studio.Painted(48, 40, (x, y) => change switch
        {
            "shifted" => Pattern(Math.Max(x - 2, 0), y),
            "specks" => (x * 7 + y * 3) % 31 == 0 ? uint.MaxValue : Pattern(x, y),
            _ => Rgb(Check(x, y), y * 6, x * 5),
        });

        Assert.Equal(byDefault, new ImageComparison(first, second).Flip, 1e-5);
        Assert.Equal(atTwentyPixelsPerDegree, new ImageComparison(first, second, 20).Flip, 1e-5);

        static int Check(int x, int y) => (x / 8 + y / 8) % 2 * 255;
        static uint Pattern(int x, int y) => Rgb(x * 5, y * 6, Check(x, y));
        static uint Rgb(int red, int green, int blue) => 0xFF000000 | (uint)(red | green << 8 | blue << 16);
    }

    [Fact]
    public void Flip_is_symmetric_and_forgives_detail_too_fine_to_see()
    {
        RenderedImage checks = Studio.Painted(64, 64, (x, y) => (x + y) % 2 * 255), grey = Studio.Painted(64, 64, (_, _) => 188);
        double near = new ImageComparison(checks, grey, 10).Flip, far = new ImageComparison(checks, grey).Flip;

        Assert.Equal(far, new ImageComparison(grey, checks).Flip);
        Assert.InRange(far, 0, near / 4);
    }

    [Fact]
    public void Different_sizes_are_an_error_that_says_both() => Assert.Contains(
        "expected 24x20, actual 3x2", Assert.Throws<ArgumentException>(() => new ImageComparison(Noise, new(3, 2))).Message);

    [Fact]
    public void Each_limit_is_enforced_and_none_means_identical()
    {
        ImageComparison c = new(Noise, Noise.Curved(level => level + 2));
        ImageTolerance[] tight =
        [
            new(), new() { MaxDifferentPixels = 479 }, new() { MaxError = 1.9 }, new() { MaxMeanError = 1.9 },
            new() { MaxBias = 1.9 },
            new() { MinPsnr = 43 }, new() { MinSsim = 1 }, new() { MaxFlip = 0.001 }, new() { MaxError = double.NaN },
        ];

        Assert.All(tight, tolerance => Assert.Single(tolerance.Breaches(c)));
        Assert.Empty(new ImageTolerance { MaxError = 2, MaxBias = 2, MinPsnr = 42, MinSsim = 0.99, MaxFlip = 0.1 }.Breaches(c));
    }

    [Theory]
    [InlineData(8f)]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void Floats_differ_beyond_white_and_keep_the_measures_finite(float value)
    {
        RenderedImage first = new(2, 2, OutputFormat.LinearFloat);
        first.Floats.Fill(4);
        RenderedImage second = first.Copy();
        second.Floats[0] = value;
        ImageComparison c = new(first, second);

        Assert.Equal(1, c.DifferentPixels);
        Assert.InRange(c.MaxError, 100, double.MaxValue);
        Assert.True(double.IsFinite(c.Psnr + c.Ssim + c.Flip));
    }

    [Theory]
    [InlineData(OutputFormat.Srgb8, "a.png")]
    [InlineData(OutputFormat.LinearFloat, "a.exr")]
    public void A_saved_image_loads_as_the_same_bits(OutputFormat format, string name)
    {
        using TemporaryFolder folder = new();
        RenderedImage image =
            Studio.Draw(studio => studio.Settings = studio.Settings with { Output = format, ClearAlpha = 0, Antialias = true });
        image.Save(folder.PathOf(name));

        Assert.Equal(image.PixelHash(), Screenshot.Load(folder.PathOf(name)).PixelHash());
    }
}
