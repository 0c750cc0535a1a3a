using Raster.Formats;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class MtlReaderTests
{
    internal const string Triangle =
        "mtllib my library.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a #1\ns off\nf 1/1 2/1 3/1\n";

    [Fact]
    public void Colours_are_srgb_and_the_rest_keeps_its_defaults()
    {
        MeshPhongMaterial material = MaterialOf("KD\t0.5 0.25 1 # blue\nKe 0.5\nNs 12\nKa 1 1 1\nillum 2");

        Assert.Equal((Color.FromSrgb(0.5, 0.25, 1), Color.FromSrgb(0.5, 0.5, 0.5)), (material.Color, material.Emissive));
        Assert.Equal(("a #1", 12, Color.FromHex(0x111111)), (material.Name, material.Shininess, material.Specular));
        Assert.False(material.FlatShading);
    }

    [Theory]
    [InlineData("d 0.25", 0.25)]
    [InlineData("Tr 0.25", 0.75)]
    [InlineData("d 1\nTr 1", 1)]
    [InlineData("Tr 1", 1)]
    [InlineData("d -halo 0.5", 0.5)]
    public void Opacity_comes_from_d_or_else_Tr(string statements, double opacity) =>
        Assert.Equal((opacity, opacity < 1), (MaterialOf(statements).Opacity, MaterialOf(statements).Transparent));

    [Theory]
    [InlineData("map_Kd -s 2 3 1 -o 0.5 -blendu off maps/a  b.tga")]
    [InlineData("map_Kd .\\maps\\a  b.tga -o 0.5 0 0 -s 2 3 # why")]
    public void Options_may_surround_a_name_with_spaces(string statement)
    {
        Texture map = MaterialOf(statement).Map!;

        Assert.Equal([1, 2, 3, 255], map.Image!.Bytes);
        Assert.Equal((new(2, 3), new(0.5, 0)), (map.Repeat, map.Offset));
        Assert.Equal((Wrapping.Repeat, ColorSpace.Srgb), (map.WrapT, map.ColorSpace));
    }

    [Fact]
    public void Data_maps_are_not_srgb()
    {
        MeshPhongMaterial material = MaterialOf("bump -bm 0.5 -clamp on #2.tga\ndisp -mm 1 4 #2.tga\nmap_d #2.tga");

        Assert.Equal((0.5, 1, 4), (material.BumpScale, material.DisplacementBias, material.DisplacementScale));
        Assert.Equal((ColorSpace.None, Wrapping.ClampToEdge), (material.BumpMap!.ColorSpace, material.BumpMap.WrapS));
        Assert.Same(material.DisplacementMap!.Image, material.AlphaMap!.Image);
        Assert.True(material.Transparent);
    }

    [Fact]
    public void The_colour_image_named_as_opacity_gives_its_alpha_and_not_its_green()
    {
        MeshPhongMaterial material = MaterialOf("map_Kd #2.tga\nmap_d #2.tga");

        Assert.Equal((true, null), (material.Transparent, material.AlphaMap));
    }

    [Fact]
    public void Names_match_despite_their_case_and_blanks() =>
        Assert.Equal(0.5, With("newmtl A\u00A0 #1\nd 0.5").Only<Mesh>().Material.Opacity);

    [Fact]
    public void One_line_may_name_several_libraries()
    {
        string text = Triangle.Replace("my library", "b.mtl c");
        Model model = Load("a.obj", text, ("b.mtl", Utf8("newmtl b")), ("c.mtl", Utf8("newmtl a #1\nd 0.5")));

        Assert.Equal(0.5, model.Only<Mesh>().Material.Opacity);
    }

    [Theory]
    [InlineData("newmtl a #1\nmap_Kd gone.png\nnewmtl unused\nmap_Kd unused.png", "gone.png")]
    [InlineData("newmtl a #1\nKd spectral a.rfl", "spectral")]
    [InlineData("newmtl a #1\nNs -1.#IND\nnewmtl unused\nKd red", "ns of \"-1.#IND\"")]
    [InlineData("newmtl other", "\"a #1\"")]
    [InlineData("newmtl a #1\nTr 1", "Tr 1")]
    public void What_is_missing_or_doubtful_is_a_warning(string library, string cause) =>
        Assert.Contains(cause, Assert.Single(With(library).Warnings).Cause);

    [Fact]
    public void An_error_names_the_library_and_its_line() =>
        Assert.Contains("my library.mtl: line 2: expected a number", Refusal(() => With("newmtl a\nbump -s red a.tga")));

    private static MeshPhongMaterial MaterialOf(string statements) =>
        Assert.IsType<MeshPhongMaterial>(With("newmtl a #1 \n" + statements).Only<Mesh>().Material);

    private static Model With(string library) => Load(
        "a.obj", Triangle, ("my library.mtl", Utf8(library)), ("maps/a  b.tga", Pixel(1, 2, 3)), ("#2.tga", Pixel(4, 5, 6)));
}
