namespace Raster.Viewer;

/// <summary>The GPU's image of a frame, and how it differs from the CPU's.</summary>
/// <param name="Gpu">The GPU's image.</param>
/// <param name="Difference">Each channel's difference, times <see cref="Gain"/>.</param>
/// <param name="DifferingShare">The share of pixels that differ at all.</param>
/// <param name="Largest">The largest difference in a channel, of 255.</param>
internal sealed record Comparison(RenderedImage Gpu, RenderedImage Difference, double DifferingShare, int Largest)
{
    public const int Gain = 16;

    public string Device { get; init; } = "";

    public double Milliseconds { get; init; }

    public static Comparison Of(RenderedImage cpu, RenderedImage gpu, RenderedImage difference)
    {
        Span<byte> a = cpu.Bytes, b = gpu.Bytes, shown = difference.Bytes;
        int differing = 0, largest = 0;
        for (int pixel = 0; pixel < a.Length; pixel += 4)
        {
            int alpha = Math.Abs(a[pixel + 3] - b[pixel + 3]), most = 0;
            for (int i = pixel; i < pixel + 3; i++)
            {
                int gap = Math.Max(Math.Abs(a[i] - b[i]), alpha);
                (shown[i], most) = ((byte)Math.Min(gap * Gain, 255), Math.Max(most, gap));
            }
            shown[pixel + 3] = 255;
            (differing, largest) = (differing + Math.Sign(most), Math.Max(largest, most));
        }
        return new(gpu, difference, 4.0 * differing / a.Length, largest);
    }
}
