using System.Numerics;
using System.Runtime.CompilerServices;

namespace Raster.Verification;

/// <summary>One number for each pixel, and the separable filters that the perceptual measures are made of.</summary>
internal sealed class Channel(int width, int height)
{
    public float[] Values { get; } = new float[width * height];

    public static Channel Of(int width, int height, Func<int, float> valueAt)
    {
        Channel channel = new(width, height);
        for (int pixel = 0; pixel < channel.Values.Length; pixel++)
            channel.Values[pixel] = valueAt(pixel);
        return channel;
    }

    /// <summary>Samples of a Gaussian at the whole numbers from -radius to radius, 1 at its centre.</summary>
    public static float[] Bell(int radius, double deviation) =>
        [.. Enumerable.Range(-radius, 2 * radius + 1).Select(x => (float)PortableMath.Exp(-x * x / (2 * deviation * deviation)))];

    /// <summary>Scales the positive weights to a sum of 1, and any negative ones to a sum of -1.</summary>
    public static float[] Normalized(float[] weights)
    {
        double positive = 0, negative = 0;
        foreach (float weight in weights)
            (positive, negative) = (positive + Math.Max(weight, 0), negative - Math.Min(weight, 0));
        return Array.ConvertAll(weights, weight => weight == 0 ? 0 : (float)(weight / (weight > 0 ? positive : negative)));
    }

    /// <summary>Filters along rows and then along columns. The pixels at the border go on for ever.</summary>
    public Channel Filtered(float[] across, float[] down)
    {
        Channel rows = new(width, height), result = new(width, height);
        int radius = across.Length / 2;
        float[] padded = new float[width + 2 * radius];
        for (int y = 0; y < height; y++)
        {
            Span<float> row = Row(y);
            padded.AsSpan(0, radius).Fill(row[0]);
            row.CopyTo(padded.AsSpan(radius));
            padded.AsSpan(radius + width).Fill(row[^1]);
            for (int tap = 0; tap < across.Length; tap++)
                AddScaled(padded.AsSpan(tap, width), across[tap], rows.Row(y));
        }
        for (int y = 0; y < height; y++)
        {
            for (int tap = 0; tap < down.Length; tap++)
                AddScaled(rows.Row(Math.Clamp(y + tap - down.Length / 2, 0, height - 1)), down[tap], result.Row(y));
        }
        return result;
    }

    private Span<float> Row(int y) => Values.AsSpan(y * width, width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddScaled(ReadOnlySpan<float> source, float weight, Span<float> sums)
    {
        int i = 0;
        for (; i <= sums.Length - Vector<float>.Count; i += Vector<float>.Count)
            (new Vector<float>(source[i..]) * weight + new Vector<float>(sums[i..])).CopyTo(sums[i..]);
        for (; i < sums.Length; i++)
            sums[i] += source[i] * weight;
    }
}
