using System.Text.Json;

namespace Raster.Formats;

/// <summary>Reads glTF 2.0, as text or binary, into the objects that three.js's GLTFLoader would make.</summary>
internal static class GltfReader
{
    /// <summary>Whether the file is a JSON object with an "asset" at its top level, which no scene file has.</summary>
    public static bool Recognises(SourceFile file)
    {
        if (TextDecoding.Beginning(file.Bytes).TrimStart(" \t\r\n"u8) is not [(byte)'{' or (byte)'/', ..])
            return false;

        Utf8JsonReader json = new(
            file.Utf8Text.Span, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
        try
        {
            json.Read();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                if (json.ValueSpan.SequenceEqual("asset"u8) || json.ValueSpan.SequenceEqual("accessors"u8))
                    return true;
                json.Skip();
            }

            return false;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    public static Model Read(SourceFile file, LoadContext context)
    {
        try
        {
            using GltfDocument document = new(file, context);
            return Read(document);
        }
        catch (InvalidOperationException error)
            when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            // Half a surrogate pair in an escape passes the parser, and fails only when the string is read.
            throw file.Error($"the JSON has a string that is not valid: {error.Message}");
        }
    }

    private static Model Read(GltfDocument document)
    {
        GltfBuffers buffers = new(document);
        GltfAccessors accessors = new(document, buffers);
        GltfNames names = new();
        GltfMaterials materials = new(document, new GltfTextures(document, buffers));
        GltfMeshes meshes = new(document, new GltfGeometries(document, buffers, accessors), materials, accessors, names);
        GltfNodes nodes = new(document, meshes, accessors, names);
        Group root = nodes.BuildScene();
        return new Model(root)
        {
            Animations = new GltfAnimations(document, accessors, nodes).ReadAll(),
            Variants = document.Variants.Names(),
            Scenes = document.Scenes.Names(),
        };
    }
}
