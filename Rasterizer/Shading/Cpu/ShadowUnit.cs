namespace Raster.Shading;

/// <summary>Compares a depth with a shadow map's texels, and filters the answers, as a GPU's shadow sampler does.</summary>
internal static class ShadowUnit<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Kernel)]
    public static T Compare(in Sampler sampler, in Vec2<T> uv, T depth)
    {
        MipChain map = sampler.Texels;
        T width = map.Widths[0], height = map.Heights[0];
        Unsafe.SkipInit(out Footprint<T> at);
        T x = InTexels(sampler, uv.X, width), y = InTexels(sampler, uv.Y, height);
        at.LocateOnImage(x, y, width, height, Wrapping.ClampToEdge, Wrapping.ClampToEdge, 0);
        return Compare(map, at, depth);
    }

    [MethodImpl(Kernel)]
    public static T CompareCube(in Sampler sampler, in Vec3<T> direction, T depth)
    {
        T size = sampler.Texels.Widths[0];
        CubePoint<T> point = TextureUnit<T>.OnCube(direction);
        Unsafe.SkipInit(out Footprint<T> at);
        at.LocateOnFace(point.Face, InTexels(sampler, point.U, size), InTexels(sampler, point.V, size), size, 0);
        return Compare(sampler.Texels, at, depth);
    }

    /// <summary>
    /// Whether, in every lane that matters, all the texels that taps within one texel of a point can touch lie on one side of a
    /// range of depths. Away from a shadow's edge they do, and the filter's result is known without the taps.
    /// </summary>
    [MethodImpl(Kernel)]
    public static bool IsPlain(MipChain map, in CubePoint<T> point, T nearest, T farthest, T matters, out T lit)
    {
        T width = map.Widths[0], height = map.Heights[0], pitch = width + map.Padding;
        T x = T.Floor(point.U * width - 1.5f), y = T.Floor(point.V * height - 1.5f);
        T isWithin = (x >= 0f) & (y >= 0f) & (x <= width - 4f) & (y <= height - 4f);
        lit = default;
        if (!T.None(matters & !isWithin) || Math.Min(map.Widths[0], map.Heights[0]) < 4)
            return false;

        (x, y) = (T.Keep(isWithin, x), T.Keep(isWithin, y));
        if (map.IsCube)
            (x, y) = (x + 1f, y + point.Face * pitch + 1f);
        Ints<T> step = Ints<T>.Truncate(pitch), row = Ints<T>.Truncate(y) * step + Ints<T>.Truncate(x);
        T low = float.MaxValue, high = float.MinValue;
        for (int i = 0; i < 4; i++, row += step)
        {
            T.Gather(ref map.Origin, row.Bits, out T a, out T b, out T c, out T d);
            low = T.Min(low, T.Min(T.Min(a, b), T.Min(c, d)));
            high = T.Max(high, T.Max(T.Max(a, b), T.Max(c, d)));
        }
        lit = T.Keep(farthest <= low, 1f);
        return T.None(matters & !((farthest <= low) | (nearest > high)));
    }

    [MethodImpl(Inline)]
    private static T InTexels(in Sampler sampler, T coordinate, T size) =>
        sampler.MagnifiesNearest ? Footprint<T>.Nearest(coordinate, size) : coordinate * size - 0.5f;

    [MethodImpl(Inline)]
    private static T Compare(MipChain map, in Footprint<T> at, T depth)
    {
        T.Gather(ref map.Origin, at.First.Bits, out T a, out T b);
        T.Gather(ref map.Origin, (at.First + at.Pitch).Bits, out T c, out T d);
        return Texel<T>.Blend(
            at.Weights.X, at.Weights.Y,
            T.Keep(depth <= a, 1f), T.Keep(depth <= b, 1f), T.Keep(depth <= c, 1f), T.Keep(depth <= d, 1f));
    }
}
