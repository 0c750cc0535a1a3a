using System.Text;
using Raster.Formats;

namespace Raster.Tests;

public sealed class LoaderTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", false)]
    [InlineData("latin1", false)]
    public void Text_reads_the_same_in_every_encoding(string name, bool hasMark)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string text = GltfBuilder.Square().Set("nodes/0/name", "'NAME'").ToText()
            .Replace("NAME", "Façade").ReplaceLineEndings("\r\n");
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text + "\0")];

        Assert.Equal("Façade", Loader.LoadModel(bytes).Root.Children[0].Name);
    }

    [Fact]
    public void One_legacy_line_does_not_garble_the_others() =>
        Assert.Equal("€\n壁", Encoding.UTF8.GetString(TextDecoding.ToUtf8((byte[])[0x80, .. "\n壁"u8]).Span));

    [Fact]
    public async Task Paths_streams_and_memory_give_the_same_model_whatever_the_name()
    {
        byte[] glb = GltfBuilder.TexturedSquare().ToGlb();
        using MemoryStream first = new(glb), second = new(glb);
        Model[] models =
        [
            Loader.LoadModel(_folder.Write("misnamed.obj", glb)), Loader.LoadModel(glb), Loader.LoadModel(first),
            await Loader.LoadModelAsync(second), await Loader.LoadModelAsync(_folder.PathOf("misnamed.obj")),
        ];

        Assert.All(models, model => Assert.Equal(TestImages.Noise(2, 2).Bytes.ToArray(), MapOf(model)!.Image!.Bytes));
    }

    [Fact]
    public async Task Scenes_and_textures_load_asynchronously()
    {
        SceneDocument document = await Loader.LoadSceneAsync("""{"scene": {"name": "yard"}}"""u8.ToArray());
        Texture texture = await Loader.LoadTextureAsync(TestImages.Png(2, 2));
        Assert.Equal("yard", document.Scene.Name);
        Assert.Equal(TestImages.Noise(2, 2).Bytes.ToArray(), texture.Image!.Bytes);
    }

    [Fact]
    public void A_resolver_supplies_references()
    {
        List<string> asked = [];
        LoadOptions options = new()
        {
            Resolver = path =>
            {
                asked.Add(path);
                return new MemoryStream(TestImages.Png(3, 1));
            },
        };

        Model model = Loader.LoadModel(FileSource.FromMemory(Referring("../maps/a%20b.png"), "models/chair.glb"), options);

        Assert.Equal(["maps/a b.png"], asked);
        Assert.Equal(3, MapOf(model)!.Image!.Width);
    }

    [Fact]
    public void A_cache_decodes_a_shared_image_once_and_notices_a_change()
    {
        LoadOptions options = new() { Cache = new LoadCache() };
        string image = _folder.Write("wall.png", TestImages.Png(2, 2));

        TextureImage first = MapOf(Loader.LoadModel(_folder.Write("a.glb", Referring("wall.png")), options))!.Image!;
        Assert.Same(first, MapOf(Loader.LoadModel(_folder.Write("b.glb", Referring("WALL.png")), options))!.Image);
        _folder.Write("wall.png", TestImages.Png(9, 9));
        Assert.Equal(9, Loader.LoadTexture(image, options).Image!.Width);
    }

    [Fact]
    public void A_cache_keeps_to_its_capacity()
    {
        LoadOptions options = new() { Cache = new LoadCache(capacityBytes: 100) };
        (string a, string b) = (_folder.Write("a.png", TestImages.Png(4, 4)), _folder.Write("b.png", TestImages.Png(4, 4)));
        TextureImage first = Loader.LoadTexture(a, options).Image!;

        Assert.Same(first, Loader.LoadTexture(a, options).Image);
        Loader.LoadTexture(b, options);
        Assert.NotSame(first, Loader.LoadTexture(a, options).Image);
    }

    [Fact]
    public void A_cached_model_gives_each_load_its_own_objects_warnings_and_confinement()
    {
        LoadOptions options = new() { Cache = new LoadCache() };
        _folder.Write("wall.png", TestImages.Png(2, 2));
        string path = _folder.Write("model/a.glb", Referring("../wall.png"));

        Assert.NotNull(MapOf(Loader.LoadModel(path, options with { AllowAnyFolder = true })));
        (Model first, Model second) = (Loader.LoadModel(path, options), Loader.LoadModel(path, options));

        Assert.Null(MapOf(second));
        Assert.NotSame(first.Root, second.Root);
        Assert.Same(((Mesh)first.Root.Children[0]).Geometry, ((Mesh)second.Root.Children[0]).Geometry);
        Assert.Contains("../wall.png", Assert.Single(second.Warnings).Cause);
        Assert.Throws<RasterFileException>(() => Loader.LoadModel(path, options with { Strict = true }));
    }

    [Fact]
    public void Progress_rises_to_the_total_and_a_load_can_be_cancelled_from_it()
    {
        byte[] glb = GltfBuilder.TexturedSquare().ToGlb();
        List<LoadProgress> reports = [];
        using CancellationTokenSource cancel = new();

        Loader.LoadModel(glb, new() { Progress = new Listener(reports.Add) });

        Assert.Equal(reports.Select(report => report.BytesDone).Order(), reports.Select(report => report.BytesDone));
        Assert.Equal(reports[^1].BytesFound, reports[^1].BytesDone);
        Assert.Throws<OperationCanceledException>(
            () => Loader.LoadModel(glb, new() { Progress = new Listener(_ => cancel.Cancel()) }, cancel.Token));
    }

    [Fact]
    public void Every_limit_holds()
    {
        LoadLimits[] limits =
        [
            new() { MaxFileBytes = 100 }, new() { MaxImageSide = 1 }, new() { MaxImagePixels = 3 }, new() { MaxVertices = 3 },
            new() { MaxNodes = 0 }, new() { MaxNesting = 3 }, new() { MaxDecodedBytes = 100 },
        ];

        Assert.All(limits, limit => Assert.Matches(
            "limit|maximum", Assert.Throws<RasterFileException>(
                () => GltfBuilder.TexturedSquare().Load(new() { Limits = limit })).Cause));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("version https://git-lfs.github.com/spec/v1\n", "LFS")]
    [InlineData("<!DOCTYPE html><title>404</title>", "HTML")]
    [InlineData("PK\u0003\u0004", "ZIP")]
    [InlineData("Dear diary", "supported format")]
    [InlineData("glTF\u0002\0\0\0", "truncated")]
    [InlineData("{\"asset\": {\"version\": \"2.0\"},\n\"nodes\": [", "line 2")]
    [InlineData("{\"asset\": {\"version\": \"1.0\"}}", "version 1.0")]
    [InlineData("{\"asset\": {\"version\": \"\\ud800\"}}", "string")]
    public void A_file_that_is_not_a_model_is_named_for_what_it_is(string content, string cause)
    {
        string path = _folder.Write("bad.glb", content);

        RasterFileException error = Assert.Throws<RasterFileException>(() => Loader.LoadModel(path));

        Assert.StartsWith(path + ": ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_message_is_one_short_line_whatever_it_quotes()
    {
        string message = new RasterFileException("a\nb", "c\u001B[2J", new string('x', 100_000) + " is\r\nwrong").Message;

        Assert.DoesNotContain(message, char.IsControl);
        Assert.InRange(message.Length, 1, 700);
        Assert.EndsWith("wrong", message);
    }

    private static byte[] Referring(string image) =>
        GltfBuilder.TexturedSquare().Set("images/0", $"{{'uri': '{image}'}}").ToGlb();

    private static Texture? MapOf(Model model) => ((ColorMaterial)((Mesh)model.Root.Children[0]).Material).Map;

    private sealed class Listener(Action<LoadProgress> hear) : IProgress<LoadProgress>
    {
        public void Report(LoadProgress value) => hear(value);
    }
}
