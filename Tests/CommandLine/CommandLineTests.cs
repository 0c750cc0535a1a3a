using System.Globalization;
using System.Text.Json.Nodes;
using Raster.Cli;
using Raster.Formats;

namespace Raster.Tests;

public sealed class CommandLineTests : IDisposable
{
    private const string BoxScene = """
        {"renderer": {"width": 40, "height": 30}, "camera": {"position": [0, 0, 3]},
         "scene": {"background": "blue", "children": [
           {"type": "Mesh", "geometry": {"type": "BoxGeometry"}, "material": {"type": "MeshBasicMaterial", "color": "red"}}]}}
        """;

    private readonly TemporaryFolder _folder = new();

    public CommandLineTests()
    {
        _folder.Write("skin.glb", GltfSceneTests.Skinned().ToGlb());
        _folder.Write("scene.json", BoxScene);
        _folder.Write("sub/bare.glb", GltfBuilder.TexturedSquare().Set("images/0", "{'uri': '../wall.png'}").ToGlb());
        _folder.Write("cut.glb", GltfBuilder.Square().ToGlb()[..^9]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("render ~absent.glb", "absent.glb: no such file")]
    [InlineData("render ~cut.glb", "cut.glb: the file is truncated")]
    [InlineData("render ~sub", "folder")]
    [InlineData("render ~sub/bare.glb --strict", "wall.png")]
    [InlineData("render ~sub/bare.glb --root ~sub", "outside the root")]
    [InlineData("render ~skin.glb --limits vertices=3", "limit of 3")]
    [InlineData("render ~skin.glb --limits size=3", "--limits takes the names")]
    [InlineData("render ~skin.glb --size 0x5", "--size takes WxH")]
    [InlineData("render ~skin.glb --size 8x8 --region 4,4,5,1", "outside the image of 8x8")]
    [InlineData("render ~skin.glb --lanes 3", "one of 1, 4, 8, 16")]
    [InlineData("render ~skin.glb --time NaN", "--time takes a number")]
    [InlineData("render ~skin.glb --background blurple", "blurple")]
    [InlineData("render ~skin.glb --animation Walk", "no animation \"Walk\"; the file has 0 \"Rise\"")]
    [InlineData("render ~skin.glb --camera 0", "no camera")]
    [InlineData("render ~skin.glb --variant Red", "no variant")]
    [InlineData("render ~scene.json --variant Red", "no variant")]
    [InlineData("render ~scene.json --scene 1", "no scene")]
    [InlineData("render ~skin.glb --env ~absent.hdr", "absent.hdr")]
    [InlineData("render ~skin.glb --camera 0 --azimuth 5", "--azimuth cannot be combined")]
    [InlineData("render ~scene.json --ground", "--ground is for a bare model")]
    [InlineData("render --sise 3x3 ~skin.glb", "--sise is not an option")]
    [InlineData("rendre ~skin.glb", "\"rendre\" is not a command")]
    public void Bad_input_is_one_line_and_leaves_the_old_image(string arguments, string message)
    {
        string old = _folder.Write("out.png", "old");

        (int code, string output, string error) = Run(arguments + " -o ~out.png");

        Assert.Equal((2, "", "old"), (code, output, File.ReadAllText(old)));
        Assert.Contains(message, Assert.Single(error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Theory]
    [InlineData("--help", "render")]
    [InlineData("render --help", "--region <X,Y,W,H>")]
    [InlineData("info", "glTF")]
    [InlineData("info ~skin.glb", "name Rise, seconds 1")]
    public void Help_and_descriptions_go_to_standard_output(string arguments, string text)
    {
        (int code, string output, string error) = Run(arguments);

        Assert.Equal((0, ""), (code, error));
        Assert.Contains(text, output);
    }

    [Fact]
    public void Info_counts_what_a_file_holds()
    {
        JsonNode report = JsonNode.Parse(Run("info ~scene.json --json").Output)!;

        Assert.Equal((12, 24, 40), ((int)report["triangles"]!, (int)report["vertices"]!, (int)report["width"]!));
        Assert.Equal("[1,1,1]", report["bounds"]!["size"]!.ToJsonString());
    }

    [Fact]
    public void An_image_is_described_but_not_drawn()
    {
        Assert.Equal(0, Run("render ~scene.json -o ~box.webp").Code);

        JsonNode report = JsonNode.Parse(Run("info ~box.webp --json").Output)!;

        Assert.Equal(("WebP", 40, 30), ((string)report["format"]!, (int)report["width"]!, (int)report["height"]!));
        Assert.Contains("box.webp: this is an image (WebP), not a model", Run("render ~box.webp -o ~out.png").Error);
        Assert.Contains("no variants", Run("info ~box.webp --variant Red").Error);
        Assert.Contains("--variant needs an INPUT", Run("info --variant Red").Error);
    }

    [Fact]
    public void The_manual_lists_every_flag()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/command-line.md"));
        string[] words = (Run("bench --help").Output + Run("render --help").Output).Split([' ', ',', '\r', '\n', '.']);

        Assert.All(
            words.Where(word => word.StartsWith("--", StringComparison.Ordinal)), flag => Assert.Contains($"`{flag}", manual));
    }

    [Fact]
    public void A_scene_file_is_drawn_and_a_region_is_part_of_it()
    {
        TextureImage whole = Render("~scene.json"), part = Render("~scene.json --region 3,15,20,1 --backend reference");

        Assert.Equal([0, 0, 255, 255], whole.Bytes[..4]);
        Assert.Equal([255, 0, 0, 255], part.Bytes[^4..]);
        Assert.Equal(whole.Bytes.AsSpan(4 * (15 * 40 + 3), 80).ToArray(), part.Bytes);
    }

    [Fact]
    public void A_bare_model_is_framed_lit_and_warned_of()
    {
        (int code, _, string error) = Run(
            "render ~sub/bare.glb --size 21x21 --from front --background transparent -o ~new/out.png");

        byte[] pixels = Loader.LoadTexture(_folder.PathOf("new/out.png")).Image!.Bytes;
        Assert.Equal((0, 0, 255), (code, pixels[3], pixels[4 * (21 * 2 + 2) + 3]));
        Assert.InRange(pixels[4 * 220], 100, 255);
        Assert.Matches("^warning: .*wall.png", error);
    }

    [Theory]
    [InlineData("--time 0.5")]
    [InlineData("--up z")]
    [InlineData("--azimuth -40")]
    [InlineData("--ground")]
    [InlineData("--view normal")]
    [InlineData("--exposure 0.5")]
    [InlineData("--background 204060")]
    public void A_flag_changes_the_image_alike_in_every_culture(string flag)
    {
        const string Model = "~skin.glb --size 24x24 --animation 0 ";
        byte[] plain = Render(Model).Bytes, changed = Render(Model + flag).Bytes;
        CultureInfo comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = comma;
            Assert.Equal(changed, Render(Model + flag).Bytes);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.NotEqual(plain, changed);
    }

    [Fact]
    public void Bench_draws_the_image_that_render_does()
    {
        JsonNode report = JsonNode.Parse(Run("bench ~scene.json --frames 3 --warm-up 0 --json").Output)!;

        Assert.Equal(3, (int)report["frames"]!);
        Assert.InRange((double)report["medianMs"]!, (double)report["minMs"]!, (double)report["maxMs"]!);
        Assert.Equal(Run("render ~scene.json -o ~out.png --hash").Output.Trim(), (string)report["pixelHash"]!);
    }

    private TextureImage Render(string arguments)
    {
        (int code, _, string error) = Run($"render {arguments} -o ~out.png");
        Assert.Equal((0, ""), (code, error));
        return Loader.LoadTexture(_folder.PathOf("out.png")).Image!;
    }

    private (int Code, string Output, string Error) Run(string arguments) => Run(_folder, arguments);

    /// <summary>Runs raster in this process. A word that starts with ~ names a file in the test's folder.</summary>
    internal static (int Code, string Output, string Error) Run(TemporaryFolder folder, string arguments)
    {
        using StringWriter output = new(), error = new();
        string[] words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int code = RasterCommand.Run(
            [.. words.Select(word => word.StartsWith('~') ? folder.PathOf(word[1..]) : word)],
            new(output, error, () => Stream.Null));
        return (code, output.ToString(), error.ToString());
    }
}
