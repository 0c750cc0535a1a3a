using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Raster.Formats;

namespace Raster.Tests;

/// <summary>Writes small glTF files for tests. JSON is given with single quotes.</summary>
internal sealed class GltfBuilder
{
    private readonly List<byte> _binary = [];

    public JsonObject Json { get; } = Parse("{'asset': {'version': '2.0'}}").AsObject();

    /// <summary>A unit square facing +Z. Accessors: 0 positions, 1 normals, 2 texture coordinates, 3 indices.</summary>
    public static GltfBuilder Square()
    {
        GltfBuilder gltf = new();
        gltf.Floats("VEC3", 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0);
        gltf.Floats("VEC3", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1);
        gltf.Floats("VEC2", 0, 1, 1, 1, 1, 0, 0, 0);
        gltf.Add("accessors",
            $"{{'bufferView': {gltf.View<ushort>(0, 1, 2, 0, 2, 3)}, 'componentType': 5123, 'type': 'SCALAR', 'count': 6}}");
        return gltf
            .Set("meshes",
                "[{'primitives': [{'attributes': {'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2}, 'indices': 3, 'material': 0}]}]")
            .Set("materials", "[{}]").Set("nodes", "[{'mesh': 0}]").Set("scenes", "[{'nodes': [0]}]");
    }

    /// <summary>The square with a 2 by 2 image as texture 0.</summary>
    public static GltfBuilder TexturedSquare()
    {
        GltfBuilder gltf = Square();
        return gltf.Set("images", $"[{{'bufferView': {gltf.View(TestImages.Png(2, 2))}}}]").Set("textures", "[{'source': 0}]")
            .Set("materials/0", "{'pbrMetallicRoughness': {'baseColorTexture': {'index': 0}}}");
    }

    /// <summary>Sets the value at a path such as <c>nodes/0/scale</c>.</summary>
    public GltfBuilder Set(string path, string json)
    {
        string[] steps = path.Split('/');
        JsonNode node = Json;
        foreach (string step in steps[..^1])
            node = int.TryParse(step, out int index) ? node[index]! : node[step] ??= new JsonObject();
        if (int.TryParse(steps[^1], out int last))
            node[last] = Parse(json);
        else
            node[steps[^1]] = Parse(json);
        return this;
    }

    public GltfBuilder SetPrimitive(string path, object json) => Set($"meshes/0/primitives/0/{path}", $"{json}");

    public int Add(string collection, string json)
    {
        JsonArray array = (Json[collection] ??= new JsonArray()).AsArray();
        array.Add(Parse(json));
        return array.Count - 1;
    }

    public int View<T>(params T[] values) where T : unmanaged
    {
        while (_binary.Count % 4 != 0)
            _binary.Add(0);
        int offset = _binary.Count;
        _binary.AddRange(MemoryMarshal.AsBytes(values.AsSpan()));
        return Add("bufferViews", $"{{'buffer': 0, 'byteOffset': {offset}, 'byteLength': {_binary.Count - offset}}}");
    }

    public int Floats(string type, params float[] values)
    {
        int itemSize = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' };
        return Add("accessors",
            $"{{'bufferView': {View(values)}, 'componentType': 5126, 'type': '{type}', 'count': {values.Length / itemSize}}}");
    }

    public string ToText()
    {
        string uri = "data:application/octet-stream;base64," + Convert.ToBase64String([.. _binary]);
        Set("buffers", $"[{{'byteLength': {_binary.Count}, 'uri': '{uri}'}}]");
        return Json.ToJsonString(new() { WriteIndented = true });
    }

    public byte[] ToGlb()
    {
        Set("buffers", $"[{{'byteLength': {_binary.Count}}}]");
        byte[] json = Encoding.UTF8.GetBytes(Json.ToJsonString());
        json = [.. json, .. Enumerable.Repeat((byte)' ', -json.Length & 3)];
        return
        [
            .. "glTF"u8, .. BitConverter.GetBytes(2), .. BitConverter.GetBytes(28 + json.Length + _binary.Count),
            .. BitConverter.GetBytes(json.Length), .. "JSON"u8, .. json,
            .. BitConverter.GetBytes(_binary.Count), .. "BIN\0"u8, .. _binary,
        ];
    }

    public Model Load(LoadOptions? options = null) => Loader.LoadModel(FileSource.FromMemory(ToGlb(), "test.glb"), options);

    public T LoadFirst<T>(LoadOptions? options = null) => Load(options).Root.Traverse().OfType<T>().First();

    private static JsonNode Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'))!;
}
