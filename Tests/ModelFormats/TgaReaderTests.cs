using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class TgaReaderTests
{
    private const byte TopFirst = 0x20, RightFirst = 0x10;

    /// <summary>A 2×2 image, with an identifier to skip and a colour map that starts at entry 1.</summary>
    internal static byte[] Tga(byte type, byte bits, byte descriptor, byte[] pixels, byte[]? map = null) =>
    [
        3, (byte)(map is null ? 0 : 1), type, 1, 0, (byte)((map?.Length ?? 0) / 3), 0, (byte)(map is null ? 0 : 24),
        0, 0, 0, 0, 2, 0, 2, 0, bits, descriptor, 7, 7, 7, .. map ?? [], .. pixels,
    ];

    [Theory]
    [InlineData(TopFirst, new byte[] { 1, 2, 3, 4 })]
    [InlineData(0, new byte[] { 3, 4, 1, 2 })]
    [InlineData(TopFirst | RightFirst, new byte[] { 2, 1, 4, 3 })]
    [InlineData(RightFirst, new byte[] { 4, 3, 2, 1 })]
    public void Every_origin_gives_the_top_left_pixel_first(byte descriptor, byte[] greys) =>
        Assert.Equal(greys.SelectMany(grey => new byte[] { grey, grey, grey, 255 }), Pixels(Tga(3, 8, descriptor, [1, 2, 3, 4])));

    [Fact]
    public void A_run_may_cross_rows() => Assert.Equal(
        [3, 2, 1, 9, 3, 2, 1, 9, 3, 2, 1, 9, 6, 5, 4, 0],
        Pixels(Tga(10, 32, TopFirst | 8, [0x82, 1, 2, 3, 9, 0, 4, 5, 6, 0])));

    [Fact]
    public void A_colour_map_may_start_above_zero() => Assert.Equal(
        [3, 2, 1, 255, 6, 5, 4, 255, 6, 5, 4, 255, 3, 2, 1, 255],
        Pixels(Tga(1, 8, TopFirst, [1, 2, 2, 1], [1, 2, 3, 4, 5, 6])));

    [Fact]
    public void Five_bits_span_the_whole_range() => Assert.Equal(
        [255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 132, 255, 255, 255, 255, 0],
        Pixels(Tga(2, 16, TopFirst | 1, [0x00, 0xFC, 0xE0, 0x83, 0x10, 0x80, 0xFF, 0x7F])));

    [Fact]
    public void Undeclared_alpha_of_zero_is_opaque() =>
        Assert.Equal([3, 2, 1, 255], Pixels(Tga(10, 32, 0, [0x83, 1, 2, 3, 0]))[..4]);

    [Fact]
    public void Damage_is_named()
    {
        Assert.Contains("cannot hold 2x2", Refusal(() => Pixels(Tga(2, 24, 0, [1, 2, 3]))));
        Assert.Contains("before the last pixel", Refusal(() => Pixels(Tga(11, 8, 0, [0x81, 1]))));
        Assert.Contains("colour 9", Refusal(() => Pixels(Tga(1, 8, 0, [1, 1, 1, 9], [1, 2, 3]))));
    }

    private static byte[] Pixels(byte[] file) => Image("no extension", file).Bytes;
}
