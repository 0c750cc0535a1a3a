using System.Text.Json;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>The parsed JSON of a glTF or GLB file, with its version and extensions checked.</summary>
internal sealed class GltfDocument : IDisposable
{
    private readonly JsonDocument _json;

    public GltfDocument(SourceFile file, LoadContext context)
    {
        (File, Context) = (file, context);
        ReadOnlyMemory<byte> text;
        (text, Binary) = GlbContainer.Recognises(file) ? GlbContainer.Split(file) : (file.Bytes, null);
        _json = Parse(text);
        Root = new(_json.RootElement, file);
        CheckVersion();
        CheckExtensions();
        (Buffers, BufferViews, Accessors) =
            (Root.Collection("buffers"), Root.Collection("bufferViews"), Root.Collection("accessors"));
        (Images, Samplers, Textures) = (Root.Collection("images"), Root.Collection("samplers"), Root.Collection("textures"));
        (Materials, Meshes, Skins) = (Root.Collection("materials"), Root.Collection("meshes"), Root.Collection("skins"));
        (Nodes, Scenes, Cameras) = (Root.Collection("nodes"), Root.Collection("scenes"), Root.Collection("cameras"));
        Animations = Root.Collection("animations");
        Lights = Root.Extension("KHR_lights_punctual").Collection("lights");
        Variants = Root.Extension("KHR_materials_variants").Collection("variants");
    }

    public SourceFile File { get; }

    public LoadContext Context { get; }

    /// <summary>The binary chunk of a GLB file.</summary>
    public ReadOnlyMemory<byte>? Binary { get; }

    public GltfObject Root { get; }

    public GltfCollection Buffers { get; }

    public GltfCollection BufferViews { get; }

    public GltfCollection Accessors { get; }

    public GltfCollection Images { get; }

    public GltfCollection Samplers { get; }

    public GltfCollection Textures { get; }

    public GltfCollection Materials { get; }

    public GltfCollection Meshes { get; }

    public GltfCollection Skins { get; }

    public GltfCollection Nodes { get; }

    public GltfCollection Scenes { get; }

    public GltfCollection Cameras { get; }

    public GltfCollection Animations { get; }

    public GltfCollection Lights { get; }

    public GltfCollection Variants { get; }

    public void Warn(GltfObject where, string cause) => Context.Warn(File, where.Place, cause);

    public void Dispose() => _json.Dispose();

    private static bool IsSupported(string extension) => extension is
        "KHR_draco_mesh_compression" or "EXT_meshopt_compression" or "KHR_meshopt_compression" or "KHR_mesh_quantization"
        or "KHR_texture_basisu" or "EXT_texture_webp" or "KHR_texture_transform"
        or "KHR_lights_punctual" or "EXT_mesh_gpu_instancing" or "KHR_node_visibility"
        or "KHR_materials_anisotropy" or "EXT_materials_bump" or "KHR_materials_clearcoat" or "KHR_materials_diffuse_roughness"
        or "KHR_materials_dispersion" or "KHR_materials_emissive_strength" or "KHR_materials_ior" or "KHR_materials_iridescence"
        or "KHR_materials_pbrSpecularGlossiness" or "KHR_materials_sheen" or "KHR_materials_specular"
        or "KHR_materials_transmission" or "KHR_materials_unlit" or "KHR_materials_variants" or "KHR_materials_volume";

    private static bool IsMetadata(string extension) => extension is
        "KHR_xmp" or "KHR_xmp_json_ld" or "EXT_mesh_features" or "EXT_instance_features" or "EXT_structural_metadata"
        or "EXT_feature_metadata" or "KHR_node_hoverability" or "KHR_node_selectability" or "EXT_mesh_manifold";

    private JsonDocument Parse(ReadOnlyMemory<byte> bytes)
    {
        ReadOnlyMemory<byte> text = TextDecoding.ToUtf8(bytes);
        try
        {
            return JsonDocument.Parse(text, new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Math.Max(1, Context.Limits.MaxNesting),
            });
        }
        catch (JsonException error)
        {
            int position = error.Message.IndexOf(" LineNumber:", StringComparison.Ordinal);
            string cause = (position < 0 ? error.Message : error.Message[..position]).TrimEnd('.');
            string verdict = text.Span.TrimEnd(" \t\r\n"u8).EndsWith("}"u8) ? "not valid" : "truncated or not valid";
            string place = Invariant($"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
            string advice = System.Text.Unicode.Utf8.IsValid(bytes.Span) ? "" : " (the text is not UTF-8, as glTF requires)";
            throw File.Error(place, $"the JSON is {verdict}{advice}: {cause}");
        }
    }

    private void CheckVersion()
    {
        GltfObject asset = Root.Object("asset");
        if (!asset.Exists)
            throw File.Error("this JSON is not glTF: it has no \"asset\"");
        if (asset.Scalar("version") is { } version && !version.StartsWith('2'))
            throw File.Error($"glTF version {version} is not supported, only version 2");
        if (asset.Scalar("minVersion") is { } needed and not ("2" or "2.0"))
            throw File.Error($"the file needs glTF version {needed}; only 2.0 is supported");
    }

    private void CheckExtensions()
    {
        foreach (string extension in Root.Texts("extensionsRequired"))
        {
            if (!IsSupported(extension) && !IsMetadata(extension))
                throw File.Error("extensionsRequired", $"the file needs the extension {extension}, which is not supported");
        }

        foreach (string extension in Root.Texts("extensionsUsed"))
        {
            if (!IsSupported(extension) && !IsMetadata(extension))
                Context.Warn(File, "extensionsUsed", $"the extension {extension} is not supported, and is left out");
        }
    }
}
