using System.Text.Json.Nodes;
using Raster.Formats;

namespace Raster.Tests;

/// <summary>
/// Damages files at random, from fixed seeds. Each must load or be refused with a cause of its own, rather than by the
/// loader's last resort. RASTER_MUTATIONS sets the number of rounds for a longer run.
/// </summary>
public class GltfMutationTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("RASTER_MUTATIONS"), out int rounds)
        ? rounds
        : 600;
    private static readonly LoadOptions Options = new() { Limits = new() { MaxDecodedBytes = 16 << 20 }, Variant = "0" };

    private static readonly string[] Values =
    [
        "null", "0", "1", "2", "3", "5", "7", "-1", "0.5", "255", "5121", "5125", "65536", "2147483647", "1e30", "1e308", "true",
        "\"\"", "\"VEC4\"", "\"MAT4\"", "\"weights\"", "\"rotation\"", "\"CUBICSPLINE\"", "[]", "[0]", "[0,0,0,0]", "[{}]", "{}",
    ];

    [Fact]
    public void Any_value_may_be_replaced()
    {
        int loaded = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            Random random = new(seed);
            GltfBuilder gltf = Everything();
            for (int change = random.Next(3); change >= 0; change--)
            {
                JsonNode[] nodes = [.. Descendants(gltf.Json)];
                nodes[random.Next(nodes.Length)].ReplaceWith(JsonNode.Parse(Values[random.Next(Values.Length)]));
            }

            loaded += Survives(seed, () => _ = new Stage(gltf.Load(Options), new() { Time = 0.3, Ground = true })) ? 1 : 0;
        }

        Assert.InRange(loaded, Rounds / 20, Rounds * 9 / 10);
    }

    [Theory]
    [InlineData("glb")]
    [InlineData("hdr")]
    [InlineData("png")]
    [InlineData("jpeg")]
    public void Any_byte_may_be_changed_or_cut(string format)
    {
        byte[] original = format switch
        {
            "glb" => Everything().ToGlb(),
            "hdr" => TestImages.Radiance(),
            "png" => TestImages.Png(5, 4),
            _ => TestImages.Encode(TestImages.Noise(5, 4), ImageFileFormat.Jpeg),
        };
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            Random random = new(seed);
            byte[] bytes = original[..(seed % 5 == 0 ? random.Next(1, original.Length) : original.Length)];
            for (int change = random.Next(3); change >= 0; change--)
                bytes[random.Next(bytes.Length)] = (byte)(random.Next(2) == 0 ? random.Next(256) : '0' + random.Next(10));
            Action load = format == "glb"
                ? () => _ = new Stage(Loader.LoadModel(bytes, Options))
                : () => Loader.LoadTexture(bytes, Options);
            refused += Survives(seed, load) ? 0 : 1;
        }

        Assert.InRange(refused, Rounds / 10, Rounds);
    }

    private static bool Survives(int seed, Action load)
    {
        Exception? error = Record.Exception(load);
        Assert.True(
            error is null or RasterFileException { InnerException: null or InvalidDataException }, $"Seed {seed}: {error}");
        return error is null;
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node switch { JsonObject members => members.Select(member => member.Value), JsonArray items => items, _ => [] })
            .OfType<JsonNode>().SelectMany(child => Descendants(child).Prepend(child));

    private static GltfBuilder Everything()
    {
        GltfBuilder gltf = GltfSceneTests.Skinned();
        gltf.Add("nodes",
            "{'mesh': 0, 'rotation': [0, 0, 0, 1], 'extensions': {'EXT_mesh_gpu_instancing': {'attributes': {'SCALE': 1}}}}");
        gltf.Add("nodes",
            "{'camera': 0, 'matrix': [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,5,1], 'extensions': {'KHR_lights_punctual': {'light': 0}}}");
        return gltf.Set("scenes/0/nodes", "[0, 1, 3, 4]").Set("nodes/1/extras", "{'pivot': [1, 0, 0]}")
            .Set("skins/0/inverseBindMatrices", $"{gltf.Floats("MAT4", new float[32])}")
            .Set("accessors/1/sparse",
                "{'count': 2, 'indices': {'bufferView': 3, 'componentType': 5123}, 'values': {'bufferView': 0}}")
            .Set("cameras", "[{'type': 'perspective', 'perspective': {'yfov': 1, 'znear': 0.1}}]")
            .Set("extensions",
                "{'KHR_lights_punctual': {'lights': [{'type': 'spot'}]}, 'KHR_materials_variants': {'variants': [{}]}}")
            .Set("materials/0/extensions/KHR_materials_pbrSpecularGlossiness",
                "{'specularGlossinessTexture': {'index': 0, 'texCoord': 1}}")
            .Set("animations/0/samplers/0/interpolation", "'STEP'")
            .SetPrimitive("mode", 5).SetPrimitive("targets", "[{'POSITION': 1}]").SetPrimitive("attributes/TANGENT", 4)
            .SetPrimitive("extensions/KHR_materials_variants", "{'mappings': [{'material': 0, 'variants': [0]}]}");
    }
}
