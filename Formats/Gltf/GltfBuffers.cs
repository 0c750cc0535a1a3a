using static System.FormattableString;

namespace Raster.Formats;

/// <summary>The bytes of buffers and buffer views, read and decompressed on first use.</summary>
internal sealed class GltfBuffers(GltfDocument document)
{
    private readonly ReadOnlyMemory<byte>?[] _buffers = new ReadOnlyMemory<byte>?[document.Buffers.Count];
    private readonly ReadOnlyMemory<byte>?[] _views = new ReadOnlyMemory<byte>?[document.BufferViews.Count];

    public ReadOnlyMemory<byte> View(int index) => _views[index] ??= ReadView(document.BufferViews[index]);

    private ReadOnlyMemory<byte> ReadView(GltfObject view) =>
        GltfMeshopt.ExtensionOf(view) is { Exists: true } packed
            ? GltfMeshopt.Decode(packed, Range(packed), document)
            : Range(view);

    private ReadOnlyMemory<byte> Range(GltfObject range)
    {
        int index = range.RequiredIndex("buffer", document.Buffers);
        ReadOnlyMemory<byte> bytes = _buffers[index] ??= ReadBuffer(document.Buffers[index], index);
        (int offset, int length) = (range.Whole("byteOffset") ?? 0, range.RequiredWhole("byteLength"));
        if ((long)offset + length <= bytes.Length)
            return bytes.Slice(offset, length);

        string buffer = document.Buffers[index].Text("uri") is { } uri && !DataUri.Is(uri)
            ? $"\"{uri}\""
            : document.Buffers[index].Place!;
        throw range.Error(Invariant(
            $"it ends at byte {(long)offset + length:N0}, but {buffer} has only {bytes.Length:N0}; is that truncated?"));
    }

    private ReadOnlyMemory<byte> ReadBuffer(GltfObject buffer, int index)
    {
        if (buffer.Text("uri") is not { Length: > 0 } uri)
            return index == 0 && document.Binary is { } chunk
                ? chunk
                : throw buffer.Error("it has neither a \"uri\" nor a binary chunk");

        SourceFile file = document.Context.Require(document.File, uri, buffer.Place, isUri: true);

        if (file.Length == 0)
            throw file.Error("the file is empty, or is not a regular file");

        // Any bytes are a valid buffer, so a stand-in for the file shows only by being of the wrong length.
        if (file.Length != buffer.Number("byteLength", 0) && ForeignFormats.Describe(file) is { } impostor)
            throw file.Error(impostor);
        document.Context.Reserve(file, file.Length);
        document.Context.Report(file, file.Length);
        return file.Bytes;
    }
}
