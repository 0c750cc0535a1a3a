using System.Text.Json.Nodes;
using System.Xml.Linq;
using Raster.Cli;
using Raster.Formats;

namespace Raster.Tests;

public sealed class VerifyCommandTests : IDisposable
{
    private const string Name = "</script><script>\u0001&";

    private readonly TemporaryFolder _folder = new();

    public VerifyCommandTests()
    {
        _folder.Write("scenes/box.json", """
            {"renderer": {"width": 40, "height": 30}, "camera": {"position": [0, 0, 3]},
             "scene": {"background": "#646464", "children": [{"type": "Mesh", "name": "</script><script>\u0001&",
               "geometry": {"type": "BoxGeometry"}, "material": {"type": "MeshBasicMaterial", "color": "red"}}]}}
            """);
        (string, int)[] greys = [("a/box", 100), ("a/sub/x", 100), ("a/lost", 0), ("b/box", 100), ("b/sub/x", 102)];
        foreach ((string name, int grey) in greys)
            Studio.Painted(40, 30, (_, _) => grey).Save(_folder.PathOf(name + ".png"));
        Studio.Painted(4, 3, (_, _) => 0).Save(_folder.PathOf("small.png"));
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("compare ~a/box.png ~b/box.png", 0, "identical")]
    [InlineData("compare ~a/box.png ~b/sub/x.png", 1, "1,200 pixels, by up to 2 levels")]
    [InlineData("compare ~a/box.png ~b/sub/x.png --max-error 2 --min-ssim 0.99", 0, "bias R +2 G +2 B +2")]
    [InlineData("compare ~a/box.png ~b/sub/x.png --max-error 2 --min-psnr 50", 1, "below the limit of 50")]
    [InlineData("compare ~a ~b", 1, "1 of 3 passed")]
    [InlineData("compare ~a/box.png ~small.png", 2, "it is 4x3, and")]
    [InlineData("compare ~a/box.png ~scenes/box.json", 2, "box.json")]
    [InlineData("compare ~a ~small.png", 2, "is a folder")]
    [InlineData("compare ~scenes ~scenes", 2, "no images")]
    [InlineData("compare ~a ~b --max-flip 2", 2, "--max-flip takes")]
    [InlineData("compare ~a ~b --report ~small.png", 2, "ends in .html")]
    [InlineData("verify ~scenes/box.json --image ~small.png", 2, "it is 4x3, and the scene is 40x30")]
    [InlineData("verify ~scenes/box.json --image ~absent.png", 2, "absent.png")]
    [InlineData("verify ~scenes --image ~a/sub", 1, "there is no screenshot")]
    public void The_exit_code_and_the_words_say_what_happened(string arguments, int code, string words)
    {
        (int actual, string output, string error) = Run(arguments);

        Assert.Equal(code, actual);
        Assert.Contains(words, code == 2 ? error : output);
    }

    [Fact]
    public void A_rendered_image_verifies()
    {
        Run("render ~scenes/box.json -o ~shots/box.png");

        Assert.Equal(0, Run("verify ~scenes --image ~shots").Code);
    }

    [Fact]
    public void A_failure_is_reported_in_every_format_with_names_as_text()
    {
        (int code, string output, _) =
            Run("verify ~scenes/box.json --image ~a/box.png --json --report ~r.html --junit ~r.xml --label phone");
        JsonNode json = JsonNode.Parse(output)!;
        string page = File.ReadAllText(_folder.PathOf("r.html"));

        Assert.Equal((1, false, "phone"), (code, (bool)json["passed"]!, (string)json["device"]!));
        Assert.Equal($"Mesh \"{Name}\"", (string)json["surfaces"]![0]!["object"]!);
        Assert.Contains("</script><script> &", XDocument.Load(_folder.PathOf("r.xml")).Descendants("failure").Single().Value);
        Assert.Equal(2, page.Split("</script>").Length - 1);
        Assert.DoesNotContain("http:", page);
    }

    [Fact]
    public void One_unreadable_image_does_not_stop_a_folder()
    {
        _folder.Write("b/lost.png", "not an image");
        int code = Run("compare ~a ~b --junit ~r.xml").Code;
        XElement suite = XDocument.Load(_folder.PathOf("r.xml")).Descendants("testsuite").Single();

        Assert.Equal(
            (2, 3, 1, 1),
            (code, (int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("errors")!));
    }

    private (int Code, string Output, string Error) Run(string arguments)
    {
        using StringWriter output = new(), error = new();
        string[] words = [.. arguments.Split(' ').Select(word => word.StartsWith('~') ? _folder.PathOf(word[1..]) : word)];
        return (RasterCommand.Run(words, new(output, error, () => Stream.Null)), output.ToString(), error.ToString());
    }
}
