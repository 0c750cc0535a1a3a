using System.Text;
using System.Text.Json.Nodes;
using Raster.Formats;
using static Raster.Tests.SceneText;

namespace Raster.Tests;

public class SceneErrorTests
{
    [Fact]
    public void A_typo_gives_the_file_the_line_the_path_and_the_nearest_name() => Assert.Equal(
        "test.json: line 2, scene.children[1].material.colr: MeshBasicMaterial has no property \"colr\"; did you mean \"color\"?",
        Refusal(WithNodes("{},\n{'type': 'Mesh', 'material': {'type': 'MeshBasicMaterial', 'colr': 'red'}}")));

    [Theory]
    [InlineData("", "empty")]
    [InlineData("[1]", "a JSON object")]
    [InlineData("{'scene': {'children': [", "ends too soon")]
    [InlineData("{'scene': {} 'time': 1}", "line 1, column 14")]
    [InlineData("{'version': 2, 'future': 1}", "version 2 needs a later release")]
    [InlineData("{'secne': {}}", "did you mean \"scene\"")]
    [InlineData("{'version': 1}", "\"scene\" is missing")]
    [InlineData("{'asset': {'version': '2.0'}}", "glTF")]
    [InlineData("{'scene': {'name': '\\ud800'}}", "half of a character")]
    [InlineData("{'scene': {'environment': {'file': 'maps\\sky.hdr'}}}", "must be doubled")]
    [InlineData("{'scene': {'name': 'a', 'name': 'b'}}", "given twice")]
    [InlineData("{'scene': {}, 'time': 1e999}", "finite")]
    [InlineData("{'scene': {}, 'renderer': {'width': 0}}", "renderer.width")]
    [InlineData("{'scene': {}, 'renderer': {'toneMapping': 'ACESFilmic'}}", "did you mean \"ACESFilmicToneMapping\"")]
    [InlineData("{'scene': {}, 'camera': {'near': 5, 'far': 5}}", "beyond")]
    [InlineData("{'scene': {}, 'camera': {'type': 'Mesh'}}", "must be a PerspectiveCamera")]
    [InlineData("{'scene': {'background': 'sky.png'}}", "{\"file\": ")]
    [InlineData("{'scene': {'background': 'blurple'}}", "expected a colour")]
    [InlineData("{'scene': {'environment': 'sky.hdr'}}", "{\"file\": ")]
    [InlineData("{'scene': {'environment': {'file': 'gone.hdr', 'maping': 303}}}", "did you mean \"mapping\"")]
    [InlineData("{'scene': {'environment': {'image': {'width': 9, 'height': 9, 'data': [1]}}}}", "not 9x9 pixels")]
    public void A_bad_file_is_refused_with_its_cause(string json, string cause) => Assert.Contains(cause, Refusal(json));

    [Theory]
    [InlineData("{'type': 'Spotlight'}", "did you mean \"SpotLight\"")]
    [InlineData("{'geometry': {'type': 'BoxGeometry'}}", "\"type\" is missing")]
    [InlineData("{'position': [1, 2]}", "an array of 3 numbers, not [1, 2]")]
    [InlineData("{'visible': 'false'}", "true or false")]
    [InlineData("{'rotation': [0, 0, 0, 'xyz']}", "one of XYZ")]
    [InlineData("{'type': 'SpotLight', 'target': 'bal'}, {'name': 'ball'}", "did you mean \"ball\"")]
    [InlineData("{'type': 'Model', 'file': 'chair.glb'}", "chair.glb")]
    [InlineData("{'animation': 0}", "the file has none")]
    [InlineData("{'type': 'CSM', 'mode': 'custom', 'breaks': [0.5, 1]}", "3 rising numbers")]
    [InlineData("{'type': 'Mesh', 'geometry': {'type': 'BoxGeometry', 'widht': 2}}", "did you mean \"width\"")]
    [InlineData("{'type': 'Mesh', 'geometry': {'type': 'IcosahedronGeometry', 'detail': 1e6}}", "would pass the limit")]
    [InlineData("{'type': 'Mesh', 'geometry': {'type': 'BufferGeometry', 'data': {'index': {'array': [0, 0, 1]}, "
        + "'attributes': {'position': {'itemSize': 3, 'array': [0, 0, 0]}}}}}", "entry 2 is 1")]
    public void A_bad_node_is_refused_with_its_cause(string node, string cause) =>
        Assert.Contains(cause, Refusal(WithNodes(node)));

    [Theory]
    [InlineData("{'type': 'SpotLight', 'map': {'file': 'gone.png'}}", "gone.png")]
    [InlineData("{'type': 'SpotLight', 'map': {'file': 'https://example.com/a.png'}}", "URL")]
    [InlineData("{'type': 'SpotLight', 'lookAt': [1, 0, 0]}", "\"target\" does")]
    [InlineData("{'type': 'Line', 'material': {'type': 'LineDashedMaterial'}}", "computeLineDistances")]
    [InlineData("{'type': 'Mesh', 'material': {'type': 'ShaderMaterial', 'name': 'sea', 'uniforms': {}}}",
        "ShaderMaterial \"sea\"")]
    [InlineData("{'animation': 0, 'animations': [{'tracks': [{'name': 'x.scale', 'times': [0], 'values': [1]}]}]}",
        "drives nothing")]
    public void What_would_change_the_image_is_a_warning_or_in_a_strict_load_an_error(string node, string cause)
    {
        Assert.Contains(cause, Assert.Single(Load(WithNodes(node)).Warnings).Cause);
        Assert.Contains(cause, Refusal(WithNodes(node), new() { Strict = true }));
    }

    [Theory]
    [InlineData(512, "limit of 512 levels")]
    [InlineData(1_000_000, "test.json")]
    public void Deep_nesting_is_refused_without_overflowing_the_stack(int limit, string cause)
    {
        string json =
            WithNodes(string.Concat(Enumerable.Repeat("{'children': [", 3000)) + string.Concat(Enumerable.Repeat("]}", 3000)));
        Exception? error = null;
        Thread small =
            new(() => error = Record.Exception(() => Load(json, new() { Limits = new() { MaxNesting = limit } })), 256 << 10);
        small.Start();
        small.Join();
        Assert.Contains(cause, Assert.IsType<RasterFileException>(error).Message);
    }

    /// <summary>Set RASTER_MUTATIONS for a longer run.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_mutated_file_loads_or_gives_the_librarys_own_error(bool export)
    {
        string[] strangers =
            ["null", "true", "-1", "0", "0.5", "3", "1e9", "1e308", "\"\"", "\"x\"", "[]", "[[]]", "[null]", "{}"];
        string original = export ? File.ReadAllText(ExportPath) : Saved(SceneWriterTests.Everything());
        LoadOptions options = new() { Limits = new() { MaxVertices = 100_000, MaxDecodedBytes = 1 << 24 } };
        int rounds = int.TryParse(Environment.GetEnvironmentVariable("RASTER_MUTATIONS"), out int asked) ? asked : 200;
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++)
        {
            Random random = new(seed);
            JsonNode root = JsonNode.Parse(original)!;
            List<JsonNode> nodes = [.. Descendants(root)];
            JsonNode victim = nodes[random.Next(nodes.Count)];
            if (seed % 4 == 0 && victim.Parent is JsonObject owner)
                owner.Remove(victim.GetPropertyName());
            else
                victim.ReplaceWith(seed % 4 == 1
                    ? nodes[random.Next(nodes.Count)].DeepClone()
                    : JsonNode.Parse(random.GetItems(strangers, 1)[0]));

            byte[] bytes = Encoding.UTF8.GetBytes(root.ToJsonString());
            if (seed % 16 == 3)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            Exception? error = Record.Exception(() => Loader.LoadScene(bytes, options));
            Assert.True(error is null or RasterFileException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, rounds / 10, rounds * 9 / 10);
    }

    // Only the start of an array of numbers, or those would take most of the mutations.
    private static IEnumerable<JsonNode> Descendants(JsonNode node) => (node switch
    {
        JsonObject members => members.Where(member => member.Key != "userData").Select(member => member.Value),
        JsonArray items => items is [JsonValue, ..] ? items.Take(2) : items,
        _ => [],
    }).OfType<JsonNode>().SelectMany(child => Descendants(child).Prepend(child));

    private static string Refusal(string json, LoadOptions? options = null) =>
        Assert.Throws<RasterFileException>(() => Load(json, options)).Message;
}
