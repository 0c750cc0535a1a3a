using Raster.Formats;

namespace Raster.Tests;

internal static class TestImages
{
    /// <summary>Opaque pixels of a seeded noise.</summary>
    public static RenderedImage Noise(int width, int height)
    {
        RenderedImage image = new(width, height);
        new Random(width * 1000 + height).NextBytes(image.Bytes);
        for (int at = 3; at < image.Bytes.Length; at += 4)
            image.Bytes[at] = 255;
        return image;
    }

    public static byte[] Png(int width, int height) => Encode(Noise(width, height), ImageFileFormat.Png);

    public static byte[] Encode(RenderedImage image, ImageFileFormat format, int quality = 100)
    {
        using MemoryStream stream = new();
        image.Save(stream, format, quality);
        return stream.ToArray();
    }

    /// <summary>A Radiance picture of 8 by 2 pixels, with a run and literals in each row.</summary>
    public static byte[] Radiance(string resolution = "-Y 2 +X 8")
    {
        byte[] Row(byte exponent) => [2, 2, 0, 8, 8, 255, 1, 2, 3, 4, 5, 6, 7, 128 + 8, 51, 128 + 8, 0, 128 + 8, exponent];
        return [.. System.Text.Encoding.ASCII.GetBytes($"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n{resolution}\n"), .. Row(128),
            .. Row(255)];
    }
}
