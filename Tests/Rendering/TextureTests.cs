using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Rendering;

/// <summary>Sampling against OpenGL's definitions.</summary>
public class TextureTests
{
    [Theory]
    [InlineData(Wrapping.Repeat, "123123123")]
    [InlineData(Wrapping.MirroredRepeat, "321123321")]
    [InlineData(Wrapping.ClampToEdge, "111123333")]
    public void Coordinates_are_transformed_and_wrapped(Wrapping wrapping, string texels)
    {
        DataTexture map =
            new([1f, 0, 0, 1, 2, 0, 0, 1, 3, 0, 0, 1], 3, 1) { WrapS = wrapping, Repeat = new(3, 1), Offset = new(-1, 0) };
        Assert.Equal(texels, string.Concat(Values(map, 9).Take(9)));
    }

    [Fact]
    public void Srgb_is_decoded_before_it_is_filtered()
    {
        Texture map = new(new(2, 1, new byte[] { 0, 0, 0, 255, 255, 255, 255, 255 })) { ColorSpace = ColorSpace.Srgb };
        Close.Equal([0, 0.25, 0.75, 1], Values(map, 4).Take(4), 1e-4);
    }

    [Fact]
    public void Flipping_puts_the_first_row_at_the_top()
    {
        DataTexture map = new([1f, 0, 0, 1, 2, 0, 0, 1], 1, 2);
        Assert.Equal([2, 2, 1, 1], Values(map, 2));
        map.FlipY = true;
        Assert.Equal([1, 1, 2, 2], Values(map, 2));
    }

    /// <summary>Each stored level holds its own number, and a pixel spans five texels.</summary>
    [Theory]
    [InlineData(TextureFilter.Linear, 0)]
    [InlineData(TextureFilter.NearestMipmapNearest, 2)]
    [InlineData(TextureFilter.LinearMipmapNearest, 2)]
    [InlineData(TextureFilter.NearestMipmapLinear, 2.321928)]
    [InlineData(TextureFilter.LinearMipmapLinear, 2.321928)]
    public void The_level_is_the_logarithm_of_the_footprint(TextureFilter filter, double level)
    {
        static TextureImage Level(int n) => Tabulate(16 >> n, 16 >> n, (_, _) => new(n, 0, 0)).Image!;
        TextureImage image = new(16, 16, Level(0).Floats) { Mipmaps = [Level(1), Level(2), Level(3), Level(4)] };
        Assert.All(Values(new(image) { MinFilter = filter, Repeat = new(1.25, 0.5) }, 4), value => Near(level, value));
    }

    /// <summary>A pixel spans eight texels along the stripes and one across them.</summary>
    [Theory]
    [InlineData(1, 0.5, 0.5)]
    [InlineData(8, 0, 1)]
    public void Anisotropic_filtering_keeps_the_stripes_that_mipmaps_lose(double anisotropy, double even, double odd)
    {
        Texture map = new(Tabulate(8, 64, (u, _) => new((int)(8 * u) % 2, 0, 0)).Image) { Anisotropy = anisotropy };
        Assert.All(Values(map, 8), (value, i) => Near(i % 2 == 0 ? even : odd, value));
    }

    [Fact]
    public void A_map_reads_the_coordinates_of_its_own_channel()
    {
        Texture map = Tabulate(8, 1, (u, _) => new(u, 0, 0));
        map.Channel = 2;
        Mesh sheet = Sheet(new MeshBasicMaterial { Map = map });
        sheet.Geometry.SetAttribute("uv2", new([.. Enumerable.Repeat(0.3f, 8)], 2));
        Near(0.3, FromAbove(SceneOf(sheet), 1).At(0, 0).X);
    }

    private static double[] Values(Texture map, int size) =>
        [.. FromAbove(SceneOf(Sheet(new MeshBasicMaterial { Map = map })), size).Readings().Select(reading => reading.Value.X)];
}
