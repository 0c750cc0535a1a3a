namespace Raster.Verification;

/// <summary>How far one image is from another. Errors are in levels: steps of an 8-bit sRGB channel, from 0 to 255.</summary>
public sealed class ImageComparison
{
    /// <summary>Measures <paramref name="actual"/> against <paramref name="expected"/>.</summary>
    /// <param name="expected">The image that is taken to be right.</param>
    /// <param name="actual">The image in question, of the same size and format.</param>
    /// <param name="pixelsPerDegree">For FLIP, how many pixels span a degree of the viewer's sight, from 10 to 1000.</param>
    /// <exception cref="ArgumentException">The sizes or the formats differ.</exception>
    public ImageComparison(
        RenderedImage expected, RenderedImage actual, double pixelsPerDegree = Verification.Flip.DefaultPixelsPerDegree)
    {
        ArgumentNullException.ThrowIfNull(expected);
        ArgumentNullException.ThrowIfNull(actual);
        if (pixelsPerDegree is not (>= 10 and <= 1000))
            throw new ArgumentOutOfRangeException(nameof(pixelsPerDegree), pixelsPerDegree, "It must be from 10 to 1000.");
        if (Obstacle(expected, actual) is { } obstacle)
            throw new ArgumentException($"The images cannot be compared: {obstacle}.");
        (Width, Height) = (expected.Width, expected.Height);
        if (expected.Words.SequenceEqual(actual.Words))
            return;

        float[] first = Levels.Of(expected), second = Levels.Of(actual);
        Span<double> signed = [0, 0, 0, 0];
        double absolute = 0, squared = 0, pixels = Width * Height;
        for (int pixel = 0, words = expected.WordsPerPixel; pixel < pixels; pixel++)
        {
            if (expected.Words.Slice(pixel * words, words).SequenceEqual(actual.Words.Slice(pixel * words, words)))
                continue;
            DifferentPixels++;
            for (int channel = 0; channel < 4; channel++)
            {
                double error = second[4 * pixel + channel] - first[4 * pixel + channel];
                (absolute, squared) = (absolute + Math.Abs(error), squared + error * error);
                signed[channel] += error;
                MaxError = Math.Max(MaxError, Math.Abs(error));
            }
        }

        // Alpha that is the same in both would only water the averages down.
        double samples = pixels * (HaveSameAlpha(first, second) ? 3 : 4);
        MeanError = absolute / samples;
        Bias = new(signed[0] / pixels, signed[1] / pixels, signed[2] / pixels, signed[3] / pixels);
        Psnr = 10 * PortableMath.Log(255 * 255 * samples / squared) / PortableMath.Log(10);
        Ssim = StructuralSimilarity.Mean(first, second, Width, Height);
        float[] errors = new Flip(Width, Height, pixelsPerDegree).Errors(first, second);
        Flip = errors.Sum(error => (double)error) / pixels;
        FlipMap = Array.ConvertAll(errors, error => Levels.Round(255 * error));
    }

    /// <summary>The width of both images.</summary>
    public int Width { get; }

    /// <summary>The height of both images.</summary>
    public int Height { get; }

    /// <summary>Whether every pixel has the same bits.</summary>
    public bool IsIdentical => DifferentPixels == 0;

    /// <summary>How many pixels differ at all.</summary>
    public int DifferentPixels { get; }

    /// <summary>The largest difference in any channel, alpha included.</summary>
    public double MaxError { get; }

    /// <summary>The mean absolute difference of red, green and blue, and of alpha if that differs anywhere.</summary>
    public double MeanError { get; }

    /// <summary>The mean signed difference of red, green, blue and alpha: positive where the actual image is brighter.</summary>
    public Vector4 Bias { get; }

    /// <summary>The peak signal-to-noise ratio in decibels; infinite for equal images.</summary>
    public double Psnr { get; } = double.PositiveInfinity;

    /// <summary>The mean structural similarity of luma; 1 for equal images.</summary>
    public double Ssim { get; } = 1;

    /// <summary>The mean FLIP error, from 0 for equal images to 1.</summary>
    public double Flip { get; }

    /// <summary>Each pixel's FLIP error, from 0 to 255; null for equal images.</summary>
    internal byte[]? FlipMap { get; }

    internal double LargestBias =>
        Math.Max(Math.Max(Math.Abs(Bias.X), Math.Abs(Bias.Y)), Math.Max(Math.Abs(Bias.Z), Math.Abs(Bias.W)));

    /// <summary>Why two images cannot be compared, or null if they can.</summary>
    internal static string? Obstacle(RenderedImage expected, RenderedImage actual) =>
        (expected.Width, expected.Height) != (actual.Width, actual.Height)
            ? Invariant($"the sizes differ: expected {expected.Width}x{expected.Height}, actual {actual.Width}x{actual.Height}")
            : expected.Format != actual.Format ? "one holds linear floats and the other 8-bit sRGB"
            : null;

    private static bool HaveSameAlpha(float[] first, float[] second)
    {
        for (int i = 3; i < first.Length; i += 4)
        {
            if (first[i] != second[i])
                return false;
        }
        return true;
    }
}
