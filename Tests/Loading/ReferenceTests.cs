using System.Text;
using Raster.Formats;

namespace Raster.Tests;

public sealed class ReferenceTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("maps/wall.png", "maps/wall.png")]
    [InlineData("maps/wall.png", @".\Maps\WALL.PNG")]
    [InlineData("wall 壁.png", "wall%20%E5%A3%81.png")]
    [InlineData("100%.png", "100%.png")]
    [InlineData("a%20b.png", "a%20b.png")]
    [InlineData("a#1.png", "a#1.png")]
    [InlineData("wall.png", "wall.png?v=3")]
    [InlineData("wall.png", @"C:\Users\Ana\Desktop\wall.png")]
    [InlineData("maps/wall.png", "/home/ana/project/maps/wall.png")]
    [InlineData("Textures/wall.png", "../../art/wall.png")]
    [InlineData("cafe\u0301.png", "CAF\u00C9.png")]
    [InlineData("\u1112\u1161\u11AB.png", "\uD55C.png")]
    [InlineData("стена.png", "ñòåíà.png")]
    [InlineData("表.png", "•\\.png")]
    public void A_reference_is_found_however_it_is_spelled(string name, string reference)
    {
        _folder.Write($"model/{name}", "found");
        (LoadContext context, SourceFile model) = Open();

        Assert.Equal("found", Encoding.UTF8.GetString(context.Require(model, reference, isUri: true).Span));
    }

    [Theory]
    [InlineData("data:text/plain;base64,aGk/Pg==", "hi?>")]
    [InlineData("DATA:;base64,aGk_Pg", "hi?>")]
    [InlineData("data:;base64,aGk%2F\nPg%3D%3D", "hi?>")]
    [InlineData("data:,a%20b%", "a b%")]
    public void Data_uris_are_decoded(string uri, string text)
    {
        (LoadContext context, SourceFile model) = Open();

        Assert.Equal(text, Encoding.UTF8.GetString(context.Require(model, uri).Span));
    }

    [Theory]
    [InlineData("../private.txt")]
    [InlineData(@"..\PRIVATE.txt")]
    [InlineData("%2E%2E%2Fprivate.txt")]
    [InlineData("../model-two/private.txt")]
    [InlineData("../absent.txt")]
    [InlineData("link.txt")]
    [InlineData("linked/private.txt")]
    public void Nothing_outside_the_folder_is_read_or_revealed(string reference)
    {
        if (OperatingSystem.IsWindows() && reference.StartsWith("link", StringComparison.Ordinal))
            return;

        _folder.Write("private.txt", "private");
        _folder.Write("model-two/private.txt", "private");
        (LoadContext ownFolder, SourceFile model) = Open();
        (LoadContext rooted, _) = Open(new() { Root = _folder.PathOf("model"), AllowAnyFolder = true });
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(_folder.PathOf("model/link.txt"), "../private.txt");
            Directory.CreateSymbolicLink(_folder.PathOf("model/linked"), _folder.Root);
        }

        Assert.Contains("outside", Assert.Throws<RasterFileException>(() => ownFolder.Require(model, reference)).Cause);
        Assert.Contains("outside", Assert.Throws<RasterFileException>(() => rooted.Find(model, reference)).Cause);
    }

    [Fact]
    public void A_wider_root_or_trust_allows_other_folders()
    {
        _folder.Write("shared.txt", "shared");
        foreach (LoadOptions options in (LoadOptions[])[new() { Root = _folder.Root }, new() { AllowAnyFolder = true }])
        {
            (LoadContext context, SourceFile model) = Open(options);
            Assert.Equal(6, context.Require(model, "../shared.txt").Length);
        }
    }

    [Fact]
    public void The_first_file_must_lie_in_the_root_too()
    {
        _folder.Write("uploads/other.txt", "");

        Assert.Contains(
            "outside", Assert.Throws<RasterFileException>(() => Open(new() { Root = _folder.PathOf("uploads") })).Cause);
    }

    [Theory]
    [InlineData("https://example.invalid/wall.png", "URL")]
    [InlineData("file:///wall.png", "URL")]
    [InlineData("gone.png", "not found")]
    [InlineData("a\0b.png", "not found")]
    [InlineData(".", "folder")]
    public void A_missing_texture_is_a_warning_that_strictness_makes_an_error(string reference, string cause)
    {
        (LoadContext context, SourceFile model) = Open();
        (LoadContext strict, _) = Open(new() { Strict = true });

        Assert.Null(context.Find(model, reference));
        Assert.Null(context.Find(model, reference));
        Assert.Contains(cause, Assert.Single(context.Warnings).Cause);
        Assert.Contains(reference, Assert.Throws<RasterFileException>(() => strict.Find(model, reference)).Cause);
    }

    [Fact]
    public void A_loop_of_links_ends()
    {
        if (OperatingSystem.IsWindows())
            return;

        (LoadContext context, SourceFile model) = Open();
        File.CreateSymbolicLink(_folder.PathOf("model/loop"), "loop");

        Assert.Contains("loop", Assert.Throws<RasterFileException>(() => context.Require(model, "loop")).Cause);
    }

    private (LoadContext Context, SourceFile Model) Open(LoadOptions? options = null)
    {
        LoadContext context = new(options);
        return (context, context.Open(_folder.Write("model/model.txt", "model")));
    }
}
