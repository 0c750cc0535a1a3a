using System.Text.Json;
using static System.FormattableString;

namespace Raster.Formats.SceneFiles;

/// <summary>Reads scene files and three.js's own JSON.</summary>
internal static class SceneFileReader
{
    /// <summary>Whether a file is JSON, or is named as JSON, and is not glTF.</summary>
    public static bool Recognises(SourceFile file) =>
        (TextDecoding.Beginning(file.Bytes).TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'/', ..] || file.Extension == ".json")
        && file.Extension != ".gltf" && FileFormat.Recognise(ModelFormats.All, file) is null;

    public static SceneDocument Read(SourceFile file, LoadContext context)
    {
        using JsonDocument json = Parse(file, context.Limits);
        try
        {
            Field root = new(json.RootElement, new SceneReading(file, context));
            SceneDocument document = Read(root);
            document.Warnings = context.Warnings;
            return document;
        }
        catch (InvalidOperationException error) when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new RasterFileException(file.Name, null, "a string holds a \\u escape that is half of a character", error);
        }
    }

    private static SceneDocument Read(Field root)
    {
        if (!root.IsObject)
            throw root.Expected("a scene file, which is a JSON object");
        if (root["version"] is { } version && version.Count(1) > DocumentTable.Version)
            throw version.Error(Invariant($"this is a version {version.Count()} scene file, and this Raster reads version {DocumentTable.Version}"));
        if (root["asset"] is not null)
            throw root.Error("this is a glTF model, not a scene file");

        root = root["project"] is null && root["object"] is null ? root.AllowingExport() : root.AsExport();
        FilePrefetch.Start(root);
        SceneDocument document = ThreeExport.IsBare(root) ? new(ThreeExport.ReadScene(root)) : ReadWhole(root);
        root.Reading.Finish(document, root["time"]?.Number() ?? 0);
        return document;
    }

    private static SceneDocument ReadWhole(Field root)
    {
        // Before the parts are read, so that a mistyped section is reported as such, and not through what refers to it.
        SceneDocument settings = DocumentTable.Type.Read<SceneDocument>(root);
        Field scene = root.Require("scene");
        root.Reading.LoadLibraries(root);
        SceneDocument document = new(
            ThreeExport.IsBare(scene) ? ThreeExport.ReadScene(scene.AsExport()) : NodeTypes.AsScene(NodeTypes.Read(scene, "Scene")),
            settings: settings.Settings);

        if (root["camera"] is { IsText: true } name)
            root.Reading.Later(name, () => document.Camera = root.Reading.FindNode(name) as Camera ?? throw name.Expected("a camera's name"));
        else if (root["camera"] is { } camera)
            document.Camera = ReadCamera(camera);
        return document;
    }

    private static Camera ReadCamera(Field json)
    {
        Object3D node = ThreeExport.IsBare(json) ? ThreeExport.ReadObject(json.AsExport()) : NodeTypes.Read(json, "PerspectiveCamera");
        if (node is not Camera camera)
            throw json.Error("the camera must be a PerspectiveCamera or an OrthographicCamera");

        CameraTables.Check(camera, json);
        if (camera.Children.Count > 0)
            json.Warn("the camera's children are not drawn unless it is in the scene; put it there, and give \"camera\" its name");
        return camera;
    }

    private static JsonDocument Parse(SourceFile file, LoadLimits limits)
    {
        if (file.Utf8Text.Span.Trim(" \t\r\n"u8).IsEmpty)
            throw file.Error("the file is empty, or is not a regular file");
        if (ForeignFormats.Describe(file) is { } foreign)
            throw file.Error(foreign);

        try
        {
            return JsonDocument.Parse(
                file.Utf8Text,
                new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = Math.Max(limits.MaxNesting, 1) });
        }
        catch (JsonException error)
        {
            string place = Invariant($"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
            string cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            throw new RasterFileException(file.Name, place, Explain(cause, limits), error);
        }
    }

    private static string Explain(string cause, LoadLimits limits) =>
        cause.Contains("maximum configured depth", StringComparison.Ordinal)
            ? Invariant($"the nesting is deeper than the limit of {limits.MaxNesting:N0} levels")
        : cause.Contains("end of data", StringComparison.Ordinal) || cause.Contains("depth to be zero", StringComparison.Ordinal)
            ? "the JSON ends too soon: the file is truncated, or a bracket or quote is not closed"
        : $"not valid JSON: {cause}";
}
