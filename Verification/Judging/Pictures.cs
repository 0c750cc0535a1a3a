namespace Raster.Verification;

/// <summary>Small operations on 8-bit images and on masks of their pixels.</summary>
internal static class Pictures
{
    public static RenderedImage Copy(this RenderedImage image)
    {
        RenderedImage copy = new(image.Width, image.Height, image.Format);
        image.Words.CopyTo(copy.Words);
        return copy;
    }

    /// <summary>Takes each pixel from another place. Beyond the image lies the nearest pixel within it.</summary>
    public static RenderedImage Rearranged(this RenderedImage image, Func<int, int, (int X, int Y)> source)
    {
        RenderedImage result = new(image.Width, image.Height);
        Span<uint> from = image.Words, to = result.Words;
        for (int y = 0, pixel = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                (int column, int row) = source(x, y);
                to[pixel++] = from[Math.Clamp(row, 0, image.Height - 1) * image.Width + Math.Clamp(column, 0, image.Width - 1)];
            }
        }
        return result;
    }

    /// <summary>Sends the level of red, green and blue through a curve.</summary>
    public static RenderedImage Curved(this RenderedImage image, Func<float, float> curve)
    {
        byte[] table = [.. Enumerable.Range(0, 256).Select(level => Levels.Round(curve(level)))];
        RenderedImage result = image.Copy();
        Span<byte> bytes = result.Bytes;
        for (int i = 0; i < bytes.Length; i++)
            bytes[i] = (i & 3) == 3 ? bytes[i] : table[bytes[i]];
        return result;
    }

    public static RenderedImage Mapped(this RenderedImage image, Func<uint, uint> change)
    {
        RenderedImage result = image.Copy();
        foreach (ref uint pixel in result.Words)
            pixel = change(pixel);
        return result;
    }

    /// <summary>The largest difference of any channel of two pixels.</summary>
    public static int Distance(uint first, uint second)
    {
        int largest = 0;
        for (int shift = 0; shift < 32 && first != second; shift += 8)
            largest = Math.Max(largest, Math.Abs((byte)(first >> shift) - (byte)(second >> shift)));
        return largest;
    }

    /// <summary>A pixel and the up to eight about it.</summary>
    public static ReadOnlySpan<int> Around(this RenderedImage image, int pixel, Span<int> nine)
    {
        (int y, int x) = Math.DivRem(pixel, image.Width);
        int count = 0;
        for (int row = Math.Max(y - 1, 0); row <= Math.Min(y + 1, image.Height - 1); row++)
        {
            for (int column = Math.Max(x - 1, 0); column <= Math.Min(x + 1, image.Width - 1); column++)
                nine[count++] = row * image.Width + column;
        }
        return nine[..count];
    }
}
