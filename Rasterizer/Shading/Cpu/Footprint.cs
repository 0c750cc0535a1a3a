using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// The 2×2 texels about a point: where the first is, how far the next row is, and the weights of the later ones.
/// </summary>
internal struct Footprint<T> where T : unmanaged, IMachineLanes<T>
{
    public Ints<T> Offset, RowWords;
    public T Across, Up;

    /// <summary>Locates a point, whose coordinates lie in [0, 1], on a level that may differ from lane to lane.</summary>
    [MethodImpl(Kernel)]
    public static Footprint<T> At(in Sampler sampler, in CubePoint<T> point, T level, T isNearest)
    {
        MipChain texels = sampler.Texels;
        T width = texels.Widths[0], height = texels.Heights[0];
        Ints<T> start = 0;
        if (texels.Levels > 1)
        {
            Ints<T> index = Ints<T>.Truncate(level);
            T shrink = ((127 - index) << 23).Bits;
            width = T.Max(T.Floor(width * shrink), 1f);
            height = T.Max(T.Floor(height * shrink), 1f);
            start = new(T.Lookup16(ref texels.Starts[0], index.Bits));
        }

        T x = point.U * width - 0.5f, y = point.V * height - 0.5f;
        if (!T.None(isNearest))
        {
            x = T.Select(isNearest, Nearest(point.U, width), x);
            y = T.Select(isNearest, Nearest(point.V, height), y);
        }
        if (texels.IsCube)
            return OnFace(point.Face, x, y, width, start, texels.WordsPerTexel);

        Footprint<T> footprint;
        T column = Split(x, width, sampler.WrapS, out footprint.Across), row = Split(y, height, sampler.WrapT, out footprint.Up);
        footprint.RowWords = Ints<T>.Truncate((width + 1f) * texels.WordsPerTexel);
        footprint.Offset = start + Ints<T>.Truncate(row) * footprint.RowWords + Ints<T>.Truncate(column * texels.WordsPerTexel);
        return footprint;
    }

    /// <summary>The texel that holds a coordinate.</summary>
    [MethodImpl(Inline)]
    public static T Nearest(T coordinate, T size) => T.Min(T.Floor(coordinate * size), size - 1f);

    /// <summary>Locates a point, in texels from the first one's centre, on a face that is ringed with padding.</summary>
    [MethodImpl(Inline)]
    public static Footprint<T> OnFace(T face, T x, T y, T size, Ints<T> start, float wordsPerTexel)
    {
        T column = T.Floor(x), row = T.Floor(y), padded = size + 2f;
        Footprint<T> footprint;
        footprint.Across = x - column;
        footprint.Up = y - row;
        footprint.RowWords = Ints<T>.Truncate(padded * wordsPerTexel);
        footprint.Offset = start + Ints<T>.Truncate(face * padded + row + 1f) * footprint.RowWords
            + Ints<T>.Truncate((column + 1f) * wordsPerTexel);
        return footprint;
    }

    /// <summary>The first of the two texels along one axis, and the weight of the second.</summary>
    [MethodImpl(Inline)]
    public static T Split(T position, T size, Wrapping wrapping, out T weight)
    {
        if (wrapping != Wrapping.Repeat)
            position = Clamp(position, 0f, size - 1f);
        T first = T.Floor(position);
        weight = position - first;
        // The texel before the first is the last, and the padding after that is the first again.
        return wrapping == Wrapping.Repeat ? first + T.Keep(first < 0f, size) : first;
    }

    [MethodImpl(Inline)]
    public readonly T Blend(T lowLeft, T lowRight, T highLeft, T highRight) =>
        Lerp(Lerp(lowLeft, lowRight, Across), Lerp(highLeft, highRight, Across), Up);
}
