using System.Buffers.Binary;
using System.IO.Compression;
using Raster.Formats;

namespace Raster.Tests;

public class ImageFileTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(37, 5)]
    [InlineData(700, 600)]
    public void An_opaque_png_is_plain_rgb_and_keeps_every_pixel(int width, int height)
    {
        RenderedImage image = TestImages.Noise(width, height);
        byte[] png = TestImages.Encode(image, ImageFileFormat.Png);

        Assert.Equal([8, 2, 0, 0, 0], png[24..29]);
        Assert.True(image.Bytes.SequenceEqual(Loader.LoadTexture(png).Image!.Bytes));
    }

    [Fact]
    public void Strips_join_into_one_zlib_stream_with_a_valid_checksum()
    {
        byte[] png = TestImages.Png(700, 600);
        using MemoryStream packed = new(), lines = new();
        for (int at = 8, length; at < png.Length; at += 12 + length)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at));
            if (png.AsSpan(at + 4).StartsWith("IDAT"u8))
                packed.Write(png, at + 8, length);
        }

        packed.Position = 0;
        using ZLibStream zlib = new(packed, CompressionMode.Decompress);
        zlib.CopyTo(lines);
        Assert.Equal(600 * (1 + 700 * 3), lines.Length);
    }

    [Theory]
    [InlineData(ImageFileFormat.Png)]
    [InlineData(ImageFileFormat.WebP)]
    public void Files_hold_straight_alpha(ImageFileFormat format)
    {
        RenderedImage image = new(2, 1);
        new byte[] { 64, 32, 0, 128, 1, 2, 3, 255 }.CopyTo(image.Bytes);

        Assert.Equal([128, 64, 0, 128, 1, 2, 3, 255], Loader.LoadTexture(TestImages.Encode(image, format)).Image!.Bytes);
    }

    [Theory]
    [InlineData(1, "ABCD")]
    [InlineData(2, "BADC")]
    [InlineData(3, "DCBA")]
    [InlineData(4, "CDAB")]
    [InlineData(5, "ACBD")]
    [InlineData(6, "CADB")]
    [InlineData(7, "DBCA")]
    [InlineData(8, "BDAC")]
    public void A_jpeg_is_turned_as_its_exif_orientation_says(byte orientation, string quadrants)
    {
        RenderedImage image = new(32, 16);
        for (int pixel = 0; pixel < 32 * 16; pixel++)
        {
            image.Bytes.Slice(4 * pixel, 3).Fill((byte)(60 * (pixel % 32 / 16 + pixel / 256 * 2) + 30));
            image.Bytes[4 * pixel + 3] = 255;
        }

        byte[] exif = [0xFF, 0xE1, 0, 34, .. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0,
            0, 0, 0, 0];
        byte[] jpeg = [0xFF, 0xD8, .. exif, .. TestImages.Encode(image, ImageFileFormat.Jpeg)[2..]];
        TextureImage turned = Loader.LoadTexture(jpeg).Image!;

        int[] corners = [0, turned.Width - 1, 512 - turned.Width, 511];
        Assert.Equal(orientation >= 5 ? 16 : 32, turned.Width);
        Assert.Equal(quadrants, string.Concat(corners.Select(pixel => (char)('A' + turned.Bytes[4 * pixel] / 60))));
    }

    [Fact]
    public void An_exr_keeps_every_float()
    {
        RenderedImage image = new(19, 40, OutputFormat.LinearFloat);
        for (int i = 0; i < image.Floats.Length; i++)
            image.Floats[i] = i % 97 / 8f;

        TextureImage read = Loader.LoadTexture(TestImages.Encode(image, ImageFileFormat.Exr)).Image!;

        float[] values = read.Format == PixelFormat.RgbaFloat ? read.Floats : [.. read.Halves.Select(half => (float)half)];
        float[][] rows = [.. image.Floats.ToArray().Chunk(19 * 4)];
        Assert.Equal(rows.Reverse().SelectMany(row => row), values);
    }

    [Fact]
    public void Radiance_values_are_truncated_to_halves_as_in_three_js()
    {
        Texture texture = Loader.LoadTexture(TestImages.Radiance());

        Half[] pixels = texture.Image!.Halves;
        Assert.Equal([1, 0.199951171875, 0, 1], pixels[..4].Select(half => (double)half));
        Assert.Equal(Half.MaxValue, pixels[32]);
        Assert.Equal((ColorSpace.LinearSrgb, true, false), (texture.ColorSpace, texture.FlipY, texture.GenerateMipmaps));
        Assert.Equal(pixels[..4], Loader.LoadTexture(TestImages.Radiance("+Y 2 -X 8")).Image!.Halves[^4..]);
    }

    [Theory]
    [InlineData(90_000, "over the limit")]
    [InlineData(16_000, "truncated")]
    public void A_claimed_size_is_checked_before_allocating(int side, string cause)
    {
        using MemoryStream stream = new();
        new PngEncoder(stream, side, side, hasAlpha: false).Finish();
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, Assert.Throws<RasterFileException>(() => Loader.LoadTexture(stream.ToArray())).Cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using TemporaryFolder folder = new();
        string path = folder.Write("out.png", "old");

        RasterFileException error = Assert.Throws<RasterFileException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("new"u8);
            throw new IOException("No space left on device");
        }));

        Assert.Contains("No space left", error.Cause);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Theory]
    [InlineData("out.tiff", "must end in")]
    [InlineData("out.exr", "LinearFloat")]
    public void An_unsuitable_format_is_refused(string name, string cause)
    {
        using TemporaryFolder folder = new();

        Assert.Contains(cause, Assert.Throws<RasterFileException>(() => TestImages.Noise(2, 2).Save(folder.PathOf(name))).Cause);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }
}
