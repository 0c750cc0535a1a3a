using System.Runtime.InteropServices;

namespace Raster.Formats;

/// <summary>
/// Reduces a frame to 255 colours, by splitting the group of colours with the greatest squared error at its mean, again and
/// again (after Heckbert 1982). A frame that has no more than that is kept exactly. There is no dithering, which would shimmer.
/// </summary>
internal static class GifPalette
{
    public const byte Transparent = 255;

    /// <param name="rgba">Straight, not premultiplied. A pixel that is less than half opaque becomes transparent.</param>
    public static (byte[] Palette, byte[] Indices) Reduce(ReadOnlySpan<byte> rgba)
    {
        ReadOnlySpan<uint> pixels = MemoryMarshal.Cast<byte, uint>(rgba);
        Dictionary<uint, Swatch> swatches = [];
        Swatch?[] ofPixel = new Swatch?[pixels.Length];
        for (int at = 0; at < pixels.Length; at++)
        {
            if (rgba[4 * at + 3] < 128)
                continue;
            uint rgb = pixels[at] & 0xFFFFFF;
            (ofPixel[at] = CollectionsMarshal.GetValueRefOrAddDefault(swatches, rgb, out _) ??= new(rgb))!.Count++;
        }

        List<Cluster> clusters = swatches.Count == 0 ? [] : [new([.. swatches.Values])];
        while (clusters.Count < Transparent && clusters.MaxBy(cluster => cluster.Error) is { Error: > 0 } worst)
        {
            clusters.Remove(worst);
            clusters.AddRange(worst.Split());
        }

        byte[] palette = new byte[3 * 256];
        for (int index = 0; index < clusters.Count; index++)
        {
            for (int channel = 0; channel < 3; channel++)
                palette[3 * index + channel] = (byte)(clusters[index].Mean[channel] + 0.5);
            foreach (Swatch swatch in clusters[index].Members)
                swatch.Index = (byte)index;
        }

        return (palette, Array.ConvertAll(ofPixel, swatch => swatch?.Index ?? Transparent));
    }

    private sealed class Swatch(uint rgb)
    {
        public long Count { get; set; }

        public byte Index { get; set; }

        public int this[int channel] => (byte)(rgb >> 8 * channel);
    }

    private sealed class Cluster
    {
        private readonly int _widest;

        public Cluster(Swatch[] members)
        {
            Members = members;
            for (int channel = 0; channel < 3; channel++)
            {
                long count = 0, sum = 0;
                foreach (Swatch swatch in members)
                    (count, sum) = (count + swatch.Count, sum + swatch.Count * swatch[channel]);
                double mean = Mean[channel] = (double)sum / count, error = 0;
                foreach (Swatch swatch in members)
                    error += swatch.Count * (swatch[channel] - mean) * (swatch[channel] - mean);
                if (error > Error)
                    (Error, _widest) = (error, channel);
            }
        }

        public Swatch[] Members { get; }

        public double[] Mean { get; } = new double[3];

        public double Error { get; }

        public Cluster[] Split() =>
        [
            new(Array.FindAll(Members, swatch => swatch[_widest] <= Mean[_widest])),
            new(Array.FindAll(Members, swatch => swatch[_widest] > Mean[_widest])),
        ];
    }
}
