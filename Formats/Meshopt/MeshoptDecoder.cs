namespace Raster.Formats.Meshopt;

/// <summary>Decodes the buffer views of KHR_meshopt_compression, which includes all of EXT_meshopt_compression.</summary>
internal static class MeshoptDecoder
{
    /// <summary>Returns <paramref name="count"/> elements of <paramref name="stride"/> bytes.</summary>
    /// <remarks><paramref name="reserve"/> is told the size before it is allocated, and throws to refuse it.</remarks>
    /// <exception cref="InvalidDataException">The data is damaged, or does not fit the other arguments.</exception>
    public static byte[] Decode(
        ReadOnlySpan<byte> source, int count, int stride, MeshoptMode mode, MeshoptFilter filter, Action<long> reserve)
    {
        CheckLayout(count, stride, mode, filter);
        long size = (long)count * stride;
        long leastSourceLength = mode switch
        {
            MeshoptMode.Attributes => AttributeCodec.LeastLength(count, stride),
            MeshoptMode.Triangles => TriangleCodec.LeastLength(count),
            _ => IndexCodec.LeastLength(count),
        };
        if (source.Length < leastSourceLength || size > Array.MaxLength)
            throw new InvalidDataException($"{source.Length} bytes cannot hold {count} elements of {stride} bytes");

        reserve(size);
        byte[] target = new byte[size];
        if (mode == MeshoptMode.Attributes)
            AttributeCodec.Decode(source, stride, target);
        else if (mode == MeshoptMode.Triangles)
            TriangleCodec.Decode(source, stride, target);
        else
            IndexCodec.Decode(source, stride, target);

        MeshoptFilters.Apply(filter, stride, target);
        return target;
    }

    private static void CheckLayout(int count, int stride, MeshoptMode mode, MeshoptFilter filter)
    {
        if (count < 0 || (mode == MeshoptMode.Triangles && count % 3 != 0))
            throw new InvalidDataException($"a count of {count} does not suit the mode {mode}");

        bool isAttributes = mode == MeshoptMode.Attributes;
        if (!(isAttributes ? stride is > 0 and <= 256 && stride % 4 == 0 : stride is 2 or 4))
            throw new InvalidDataException($"a byteStride of {stride} does not suit the mode {mode}");

        bool filterFits = filter switch
        {
            MeshoptFilter.None => true,
            MeshoptFilter.Exponential => isAttributes,
            MeshoptFilter.Quaternion => isAttributes && stride == 8,
            _ => isAttributes && stride is 4 or 8,
        };
        if (!filterFits)
            throw new InvalidDataException($"the filter {filter} does not suit the mode {mode} with a byteStride of {stride}");
    }
}
