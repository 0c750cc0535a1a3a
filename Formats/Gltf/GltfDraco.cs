using Raster.Formats.Draco;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Primitives compressed with KHR_draco_mesh_compression, which decode in parallel.</summary>
internal sealed class GltfDraco(GltfDocument document, GltfBuffers buffers)
{
    public const string Name = "KHR_draco_mesh_compression";

    private readonly SourceFile?[] _streams = new SourceFile?[document.BufferViews.Count];

    public void Prefetch(GltfObject primitive)
    {
        if (primitive.Extension(Name) is { Exists: true } extension)
            document.Context.Prefetch(StreamOf(extension), Decode);
    }

    /// <summary>Null if the primitive is not compressed, or is a point cloud.</summary>
    public int[]? Indices(GltfObject primitive) =>
        primitive.Extension(Name) is { Exists: true } extension
            ? document.Context.Cached(StreamOf(extension), Decode).Indices
            : null;

    /// <summary>Null if the attribute is stored plainly.</summary>
    public BufferAttribute? Attribute(GltfObject primitive, string key, GltfObject accessor, int leastItemSize, int mostItemSize)
    {
        GltfObject extension = primitive.Extension(Name);
        if (extension.Object("attributes").Whole(key) is not { } id)
            return null;

        DracoGeometry decoded = document.Context.Cached(StreamOf(extension), Decode);
        DracoValues stored = decoded.Attributes.FirstOrDefault(each => each.Header.Id == id)
            ?? throw primitive.Error(Invariant($"the Draco data has no attribute {id} for {key}"));
        int itemSize = stored.Header.Components;
        if (itemSize < leastItemSize || itemSize > mostItemSize)
            throw primitive.Error(Invariant($"Draco attribute {id} has {itemSize} components, which does not suit {key}"));
        if (!accessor.Flag("normalized") || stored.Header.Type == DracoType.Float32)
            return new BufferAttribute(stored.Values, itemSize);

        float[] values = document.Context.Allocate<float>(document.File, stored.Values.Length, primitive.Place);
        stored.Values.CopyTo(values, 0);
        GltfComponents.Normalize(values, GltfComponents.TypeOf(accessor));
        return new BufferAttribute(values, itemSize);
    }

    private static DracoGeometry Decode(SourceFile stream, LoadContext context) =>
        DracoDecoder.Decode(stream.Span, bytes => context.Reserve(stream, bytes));

    private SourceFile StreamOf(GltfObject extension)
    {
        int view = extension.RequiredIndex("bufferView", document.BufferViews);
        return _streams[view] ??= document.File.Embedded($"{document.BufferViews[view].Place} (Draco)", buffers.View(view));
    }
}
