using System.Text;
using Raster.Formats;

namespace Raster.Tests;

/// <summary>Loads files from memory and measures what comes out.</summary>
internal static class ModelFiles
{
    /// <summary>A TGA image of one pixel.</summary>
    public static byte[] Pixel(byte red, byte green, byte blue) => [0, 0, 2, .. new byte[9], 1, 0, 1, 0, 24, 0, blue, green, red];

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Stored(string name) => File.ReadAllBytes(Repository.PathOf($"Tests/ModelFormats/Fixtures/{name}"));

    public static Model Load(string name, string text, params (string Name, byte[] Bytes)[] others) =>
        Load(name, Utf8(text), others);

    public static Model Load(string name, byte[] bytes, params (string Name, byte[] Bytes)[] others)
    {
        return Loader.LoadModel(FileSource.FromMemory(bytes, name), new() { Resolver = Open });

        Stream? Open(string path) =>
            Array.Find(others, other => other.Name == path).Bytes is { } found ? new MemoryStream(found) : null;
    }

    public static TextureImage Image(string name, byte[] bytes) => Loader.LoadTexture(FileSource.FromMemory(bytes, name)).Image!;

    public static string Refusal(Func<object> load) => Assert.Throws<RasterFileException>(load).Message;

    public static T Only<T>(this Model model) where T : Object3D => Assert.Single(model.Root.Traverse().OfType<T>());

    /// <summary>An attribute's values at each corner that is drawn, whether or not the geometry has an index.</summary>
    public static Vector3[] Corners(this Drawable drawable, string attribute = "position")
    {
        BufferGeometry geometry = drawable.Geometry;
        BufferAttribute values = geometry.Attributes[attribute];
        return [.. Enumerable.Range(0, geometry.ElementCount).Select(geometry.VertexAt).Select(vertex =>
            values.ItemSize == 2 ? new(values.GetVector2(vertex).X, values.GetVector2(vertex).Y, 0) : values.GetVector3(vertex))];
    }

    /// <summary>The area of each triangle as seen from +Z: negative for one that faces away.</summary>
    public static double[] Areas(this Mesh mesh) =>
        [.. mesh.Corners().Chunk(3).Select(t => (t[1] - t[0]).Cross(t[2] - t[0]).Z / 2)];

    public static void AssertNear(Vector3 expected, Vector3 actual, double tolerance = 1e-5) =>
        Assert.True(expected.DistanceTo(actual) <= tolerance, $"expected {expected}, got {actual}");
}
