using System.Numerics;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Reads each accessor once, after checking its claims against the bytes that are there.</summary>
internal sealed class GltfAccessors(GltfDocument document, GltfBuffers buffers)
{
    private readonly BufferAttribute?[] _attributes = new BufferAttribute?[document.Accessors.Count];
    private readonly int[]?[] _indices = new int[]?[document.Accessors.Count];

    public static int ItemSizeOf(GltfObject accessor) => accessor.Text("type") switch
    {
        "SCALAR" => 1,
        "VEC2" => 2,
        "VEC3" => 3,
        "VEC4" or "MAT2" => 4,
        "MAT3" => 9,
        "MAT4" => 16,
        var other => throw accessor.Error($"\"{other}\" is not an accessor type"),
    };

    /// <summary>The values as floats. <paramref name="use"/> names, for an error, what needs items of that size.</summary>
    public BufferAttribute Attribute(int index, string use, int leastItemSize, int mostItemSize)
    {
        GltfObject accessor = document.Accessors[index];
        int itemSize = ItemSizeOf(accessor);
        if (itemSize < leastItemSize || itemSize > mostItemSize)
            throw accessor.Error($"its type {accessor.Text("type")} does not suit {use}");
        if (_attributes[index] is { } known)
            return known;

        float[] values = Read<float>(accessor, itemSize);
        if (accessor.Flag("normalized"))
            GltfComponents.Normalize(values, GltfComponents.TypeOf(accessor));
        return _attributes[index] = new BufferAttribute(values, itemSize);
    }

    /// <summary>The values as integers. One too large for an int comes out negative or as the largest int.</summary>
    public int[] Indices(int index) =>
        _indices[index] ??= Read<int>(document.Accessors[index], ItemSizeOf(document.Accessors[index]));

    private T[] Read<T>(GltfObject accessor, int itemSize) where T : unmanaged, INumberBase<T>
    {
        GltfComponentType type = GltfComponents.TypeOf(accessor);
        int count = accessor.RequiredWhole("count");
        T[] values = accessor.Has("bufferView") ? ReadStored<T>(accessor, type, count, itemSize, mayInterleave: true)
            : Allocate<T>(accessor, (long)count * itemSize);
        if (accessor.Object("sparse") is not { Exists: true } sparse)
            return values;

        int changes = sparse.RequiredWhole("count");
        GltfObject where = sparse.Object("indices");
        int[] positions = ReadStored<int>(where, GltfComponents.TypeOf(where), changes, 1, mayInterleave: false);
        T[] replacements = ReadStored<T>(sparse.Object("values"), type, changes, itemSize, mayInterleave: false);
        for (int i = 0; i < changes; i++)
        {
            if ((uint)positions[i] >= count)
                throw accessor.Error(Invariant($"the sparse index {(uint)positions[i]} is beyond its {count:N0} items"));
            Array.Copy(replacements, i * itemSize, values, positions[i] * itemSize, itemSize);
        }

        return values;
    }

    private T[] ReadStored<T>(GltfObject source, GltfComponentType type, int count, int itemSize, bool mayInterleave)
        where T : unmanaged, INumberBase<T>
    {
        int viewIndex = source.RequiredIndex("bufferView", document.BufferViews);
        GltfObject view = document.BufferViews[viewIndex];
        ReadOnlySpan<byte> bytes = buffers.View(viewIndex).Span;
        int offset = source.Whole("byteOffset") ?? 0, itemBytes = itemSize * type.Size();
        int stride = mayInterleave && view.Whole("byteStride") is > 0 and int given ? given : itemBytes;
        if (stride < itemBytes)
            throw source.Error(Invariant($"its items have {itemBytes} bytes, but {view.Place} has a stride of {stride}"));
        if (count == 0)
            return [];

        long end = offset + (count - 1L) * stride + itemBytes;
        if (end > bytes.Length)
            throw source.Error(Invariant($"a count of {count:N0} needs {end:N0} bytes, but {view.Place} has {bytes.Length:N0}"));

        T[] values = Allocate<T>(source, (long)count * itemSize);
        GltfComponents.Unpack(bytes[offset..], type, stride, itemSize, values.AsSpan());
        return values;
    }

    private T[] Allocate<T>(GltfObject accessor, long length) where T : unmanaged =>
        document.Context.Allocate<T>(document.File, length, accessor.Place);
}
