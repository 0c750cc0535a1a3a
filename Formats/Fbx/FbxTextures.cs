using System.Buffers;
using System.Buffers.Text;

namespace Raster.Formats;

/// <summary>Finds the image of each FBX texture, inside the file or beside it.</summary>
internal sealed class FbxTextures
{
    private readonly FbxDocument _document;
    private readonly Dictionary<string, FbxObject> _embeddedByName = [];
    private readonly Dictionary<string, SourceFile?> _files = [];

    public FbxTextures(FbxDocument document)
    {
        _document = document;

        // Of several videos that name one image, only one carries it.
        foreach (FbxObject video in document.All("Video"))
        {
            if (!video.Record["Content"][0].Data.IsEmpty)
                _embeddedByName.TryAdd(NamesOf(video)[0], video);
        }
    }

    /// <summary>The texture itself, or the bottom one of a layered texture; null for any other object.</summary>
    public static FbxObject? Plain(FbxObject texture) =>
        texture.Class == "LayeredTexture" ? texture.FirstPart("Texture") : texture.Class == "Texture" ? texture : null;

    /// <summary>Looks for the texture's image and starts decoding it.</summary>
    public SourceFile? Prefetch(FbxObject texture)
    {
        string[] names = texture.FirstPart("Video") is { } video ? [.. NamesOf(video), .. NamesOf(texture)] : NamesOf(texture);
        string key = Array.Find(names, _embeddedByName.ContainsKey) is { Length: > 0 } embedded ? embedded
            : Array.Find(names, name => name.Length > 0) ?? "";
        if (!_files.TryGetValue(key, out SourceFile? file))
            ImageFormats.Prefetch(_files[key] = file = Locate(key, names, texture), _document.Context);
        return file;
    }

    public Texture? Read(FbxObject texture, List<string> uvSetNames)
    {
        if (ImageFormats.ReadOptional(Prefetch(texture), _document.Context) is not { } result)
            return null;

        Vector3 scaling = texture.Vector("Scaling") ?? Vector3.One, translation = texture.Vector("Translation") ?? default;
        result.Name = texture.Name;
        result.WrapS = texture.Number("WrapModeU") is null or 0 ? Wrapping.Repeat : Wrapping.ClampToEdge;
        result.WrapT = texture.Number("WrapModeV") is null or 0 ? Wrapping.Repeat : Wrapping.ClampToEdge;
        (result.Repeat, result.Offset) = (new(scaling.X, scaling.Y), new(translation.X, translation.Y));
        result.Channel = Math.Max(0, uvSetNames.IndexOf(texture.Text("UVSet")));
        if (texture.Vector("Rotation") is { Z: not 0 })
            _document.Warn(texture, "its rotation is not supported");
        return result;
    }

    /// <summary>The path from the FBX file, then the path on its author's machine. Either may be empty.</summary>
    private static string[] NamesOf(FbxObject item)
    {
        string relative = item.Record["RelativeFilename"][0].Text;
        string absolute = item.Record[item.Class == "Video" ? "Filename" : "FileName"][0].Text;
        return [relative.Length > 0 ? relative : absolute, absolute];
    }

    private SourceFile? Locate(string key, string[] names, FbxObject texture)
    {
        (SourceFile file, LoadContext context) = (_document.File, _document.Context);
        if (_embeddedByName.TryGetValue(key, out FbxObject? video))
            return file.Embedded(key[(key.AsSpan().LastIndexOfAny('/', '\\') + 1)..], ContentOf(video));
        if (key.Length == 0)
        {
            _document.Warn(texture, "the texture names no image");
            return null;
        }

        foreach (string name in names)
        {
            if (name.Length > 0 && context.Probe(file, name) is { } found)
                return found;
        }

        return context.Find(file, key, texture.Place);
    }

    /// <summary>Raw bytes in a binary file; in an ASCII file, pieces of base64.</summary>
    private ReadOnlyMemory<byte> ContentOf(FbxObject video)
    {
        FbxRecord content = video.Record["Content"];
        if (content[0].Kind == FbxValueKind.Bytes)
            return content[0].Data;

        ArrayBufferWriter<byte> bytes = new();
        foreach (FbxValue piece in content.Values)
        {
            Span<byte> room = bytes.GetSpan(piece.Data.Length);
            if (Base64.DecodeFromUtf8(piece.Data.Span, room, out _, out int written) != OperationStatus.Done)
                throw _document.Error(video, "the embedded image is not valid base64");
            bytes.Advance(written);
        }

        return bytes.WrittenMemory;
    }
}
