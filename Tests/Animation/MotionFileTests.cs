using Raster.Formats;

namespace Raster.Tests.Animation;

public sealed class MotionFileTests : IDisposable
{
    private const string Flight = """
        {
          "time": 1,
          "camera": {"position": [0, 0, 9], "constraints": [{"type": "LookAt", "target": "plane", "influence": 0.5}]},
          "scene": {"children": [
            {"name": "plane", "constraints": [
              {"type": "MotionPath", "duration": 4, "follow": true, "tilts": [0, 1],
               "path": {"type": "NURBSCurve", "points": [[0, 0, 0], [8, 8, 0]], "weights": [1, 1]}},
              {"type": "LimitTransform", "maxPosition": [null, 3, null]}]},
            {"name": "shadow", "rotation": [0, 7, 0], "position": [0, -1, 0],
             "constraints": [{"type": "CopyTransform", "target": "plane", "position": "xz", "rotation": "y", "influence": 0.5}]},
            {"type": "SpotLight", "name": "lamp", "animation": "dim",
             "animations": [{"name": "dim", "tracks": [{"name": ".distance", "times": [0, 4], "values": [8, 0]}]}]},
            {"type": "SpotLightHelper", "name": "cone", "light": "lamp", "color": "red"},
            {"type": "ShadowHelper", "light": "lamp"},
            {"type": "GridHelper", "divisions": 3}
          ]}
        }
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Constraints_tracks_and_helpers_follow_the_documents_time()
    {
        SceneDocument document = Load(Flight);
        Close.Equal(new Vector3(2, 2, 0), document.Scene.Children[0].Position);

        document.Time = 2;
        Close.Equal(new Vector3(4, 3, 0), document.Scene.Children[0].Position);
        Close.Equal(new Vector3(2, -1, 0), document.Scene.Children[1].Position);
        Assert.Equal(-3, document.Scene.GetObjectByName("cone")!.GetWorldBoundingBox().Min.Y, 1e-6);
        Assert.True(document.Camera!.WorldDirection.X > 0.1);
        Assert.Empty(document.Warnings);
    }

    [Fact]
    public void A_saved_file_moves_with_the_same_bits()
    {
        SceneDocument first = Load(Flight);
        first.Save(_folder.PathOf("saved.json"));
        SceneDocument second = Loader.LoadScene(_folder.PathOf("saved.json"));
        first.Time = second.Time = 2.7;

        Assert.Equal(first.Camera!.Matrix, second.Camera!.Matrix);
        Assert.Equal(first.Scene.Traverse().Select(node => node.Matrix), second.Scene.Traverse().Select(node => node.Matrix));
        Assert.Equal(Lines(first), Lines(second));

        static IEnumerable<float> Lines(SceneDocument document) =>
            document.Scene.Traverse().OfType<Helper>()
                .SelectMany(helper => helper.Geometry.Attributes.Values).SelectMany(a => a.Array);
    }

    [Theory]
    [InlineData("\"MotionPath\"", "\"MotionPth\"", "MotionPath")]
    [InlineData("\"target\": \"plane\"", "\"target\": \"plan\"", "no node is named \"plan\"")]
    [InlineData("\"weights\": [1, 1]", "\"knots\": [0, 1]", "need 4 knots")]
    [InlineData("[null, 3, null]", "[3]", "three limits")]
    [InlineData("\"light\": \"lamp\"", "\"light\": \"plane\"", "the name of a light")]
    [InlineData("\"ShadowHelper\", \"light\": \"lamp\"", "\"ShadowHelper\"", "light")]
    public void Mistakes_are_explained(string right, string wrong, string explanation) =>
        Assert.Contains(explanation, Assert.Throws<RasterFileException>(() => Load(Flight.Replace(right, wrong))).Message);

    [Fact]
    public void The_examples_in_the_manual_load_and_move()
    {
        string[] examples = [.. File.ReadAllText(Repository.PathOf("docs/constraints.md"))
            .Split("```json")[1..].Select(text => text.Split("```")[0])];

        Assert.NotEmpty(examples);
        Assert.All(examples.Select(Load), document =>
        {
            Matrix4[] before = [.. document.Scene.Traverse().Select(node => node.Matrix)];
            document.Time += 0.5;
            Assert.NotEqual(before, document.Scene.Traverse().Select(node => node.Matrix));
            Assert.Empty(document.Warnings);
        });
    }

    private SceneDocument Load(string json) => Loader.LoadScene(_folder.Write("scene.json", json));
}
