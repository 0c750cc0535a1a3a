using System.Text;
using Raster.Formats;

namespace Raster.Tests;

/// <summary>Loads scene files that are written in place, with single quotes for double ones.</summary>
internal static class SceneText
{
    public static string ExportPath => Repository.PathOf("Tests/SceneFiles/Fixtures/export.json");

    public static SceneDocument Load(string json, LoadOptions? options = null) =>
        Loader.LoadScene(FileSource.FromMemory(Encoding.UTF8.GetBytes(json.Replace('\'', '"')), "test.json"), options);

    public static string WithNodes(string nodes) => $"{{'scene': {{'children': [{nodes}]}}}}";

    public static T Node<T>(string node) => Assert.IsType<T>(Load(WithNodes(node)).Scene.Children[0], exactMatch: false);

    public static string Saved(SceneDocument document)
    {
        using MemoryStream stream = new();
        document.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static SceneDocument Reloaded(SceneDocument document) =>
        Loader.LoadScene(Encoding.UTF8.GetBytes(Saved(document)), new() { Strict = true });

    public static T Reloaded<T>(T node) where T : Object3D =>
        Assert.IsType<T>(Reloaded(new SceneDocument(new() { Children = { node } })).Scene.Children[0], exactMatch: false);
}
