namespace Raster.Verification;

/// <summary>
/// Limits on an <see cref="ImageComparison"/>. Each limit that is set must hold; with none, the images must be identical.
/// </summary>
public sealed record ImageTolerance
{
    /// <summary>The most pixels that may differ at all.</summary>
    public int? MaxDifferentPixels { get; init; }

    /// <summary>The largest error of any channel of any pixel, in levels.</summary>
    public double? MaxError { get; init; }

    /// <summary>The largest mean error, in levels.</summary>
    public double? MaxMeanError { get; init; }

    /// <summary>The largest bias of any channel, either way, in levels.</summary>
    public double? MaxBias { get; init; }

    /// <summary>The least PSNR, in decibels.</summary>
    public double? MinPsnr { get; init; }

    /// <summary>The least SSIM.</summary>
    public double? MinSsim { get; init; }

    /// <summary>The largest mean FLIP error.</summary>
    public double? MaxFlip { get; init; }

    /// <summary>A sentence for each limit that the comparison breaks; none if it passes.</summary>
    internal IReadOnlyList<string> Breaches(ImageComparison comparison)
    {
        if (this == new ImageTolerance())
        {
            string pixels = Wording.Count(comparison.DifferentPixels, "pixel"), levels = Wording.Levels(comparison.MaxError);
            return comparison.IsIdentical ? [] : [$"the images differ in {pixels}, by up to {levels}"];
        }

        List<string> breaches = [];
        AtMost("the number of different pixels", comparison.DifferentPixels, MaxDifferentPixels);
        AtMost("the maximum error", comparison.MaxError, MaxError);
        AtMost("the mean error", comparison.MeanError, MaxMeanError);
        AtMost("the bias", comparison.LargestBias, MaxBias);
        AtLeast("PSNR", comparison.Psnr, MinPsnr);
        AtLeast("SSIM", comparison.Ssim, MinSsim);
        AtMost("FLIP", comparison.Flip, MaxFlip);
        return breaches;

        // Written so that a limit of NaN fails.
        void AtMost(string measure, double value, double? limit)
        {
            if (limit is not null && !(value <= limit))
                breaches.Add(Invariant($"{measure} is {value:0.######}, above the limit of {limit}"));
        }

        void AtLeast(string measure, double value, double? limit)
        {
            if (limit is not null && !(value >= limit))
                breaches.Add(Invariant($"{measure} is {value:0.######}, below the limit of {limit}"));
        }
    }
}
