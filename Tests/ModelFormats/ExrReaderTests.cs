using Raster.Formats;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class ExrReaderTests
{
    [Theory]
    [InlineData("None", 0)]
    [InlineData("Rle", 0)]
    [InlineData("Zips", 0)]
    [InlineData("Zip", 0)]
    [InlineData("Zip", 24)]
    [InlineData("Piz", 0)]
    public void Halves_are_read_exactly(string compression, int tile)
    {
        ExrBuilder builder = new(70, 37, Enum.Parse<ExrCompression>(compression)) { Tile = tile, Top = -5 };
        TextureImage image = Image("a.exr", builder.Build());

        Assert.Equal((70, 37, PixelFormat.RgbaHalf), (image.Width, image.Height, image.Format));
        Assert.Equal(Expected(70, 37, red: 2, green: 1, blue: 0), image.Halves.Select(value => (float)value));
    }

    [Theory]
    [InlineData("piz.exr")]
    [InlineData("pxr24-mipmapped.exr")]
    [InlineData("two-parts.exr")]
    public void The_reference_encoders_files_are_read_exactly(string name) =>
        Assert.Equal(Expected(61, 45, red: 2, green: 1, blue: 0), Image(name, Stored(name)).Floats);

    [Fact]
    public void Piz_is_read_exactly_with_more_than_14_bits_of_distinct_values()
    {
        Half[] pixels = Image("a.exr", Stored("piz-wide.exr")).Halves;

        IEnumerable<int> topRowFirst = pixels.Chunk(4 * 161).Reverse().SelectMany(row => row.Chunk(4))
            .Select(pixel => (int)BitConverter.HalfToUInt16Bits(pixel[1]));
        Assert.Equal(Enumerable.Range(0, 161 * 127), topRowFirst);
    }

    [Theory]
    [InlineData("Y", 0, 0, 0)]
    [InlineData("depth", 0, 0, 0)]
    [InlineData("B G R Z", 2, 1, 0)]
    [InlineData("View.AO.R View.Combined.B View.Combined.G View.Combined.R", 3, 2, 1)]
    public void Colour_comes_from_the_likeliest_channels(string names, int red, int green, int blue)
    {
        ExrBuilder builder = new(9, 3, ExrCompression.Zip)
        {
            Channels = [.. names.Split(' ').Select(name => (name, ExrSampleType.Float))],
        };

        Assert.Equal(Expected(9, 3, red, green, blue), Image("a.exr", builder.Build()).Floats);
    }

    [Fact]
    public void The_texture_has_the_defaults_of_three_js()
    {
        Texture texture = Loader.LoadTexture(new ExrBuilder(2, 2, ExrCompression.None).Build());

        Assert.Equal(
            (false, false, TextureFilter.Linear, ColorSpace.LinearSrgb),
            (texture.FlipY, texture.GenerateMipmaps, texture.MinFilter, texture.ColorSpace));
    }

    [Theory]
    [InlineData("Dwaa", "DWAA")]
    [InlineData("Dwab", "DWAB")]
    [InlineData("B44", "B44")]
    public void Other_compression_is_refused_by_name(string compression, string name) => Assert.Contains(
        $"{name} compression is not supported",
        Refusal(() => Image("a.exr", new ExrBuilder(2, 2, Enum.Parse<ExrCompression>(compression)).Build())));

    [Fact]
    public void A_truncated_file_names_the_first_row_that_is_lost() => Assert.Contains(
        "row 32", Refusal(() => Image("a.exr", new ExrBuilder(70, 37, ExrCompression.Zip).Build()[..^4])));

    [Fact]
    public void A_size_that_the_file_cannot_hold_is_refused_before_allocating()
    {
        byte[] file = new ExrBuilder(4, 4, ExrCompression.Zip).Build();
        int window = file.AsSpan().IndexOf("box2i\0"u8) + 10;
        BitConverter.TryWriteBytes(file.AsSpan(window + 8), 15_999);
        BitConverter.TryWriteBytes(file.AsSpan(window + 12), 15_999);

        Assert.Contains("cannot hold 16000x16000", Refusal(() => Image("a.exr", file)));
    }

    // The bottom row comes first.
    private static IEnumerable<float> Expected(int width, int height, int red, int green, int blue) =>
        from y in Enumerable.Range(0, height).Reverse()
        from x in Enumerable.Range(0, width)
        from value in new[] { ExrBuilder.ValueAt(x, y, red), ExrBuilder.ValueAt(x, y, green), ExrBuilder.ValueAt(x, y, blue), 1 }
        select value;
}
