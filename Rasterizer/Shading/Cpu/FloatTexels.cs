using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

internal readonly struct HalfTexels<T> : ITexels<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)]
    public static Vec4<T> Pick<TShared>(ref float origin, in Ints<T> texel) where TShared : struct, ISwitch
    {
        Texel<T>.Load<TShared>(ref origin, texel, 1, out T rg, out T ba);
        return new(
            Packing<T>.FromLowHalf(rg), Packing<T>.FromHighHalf(rg), Packing<T>.FromLowHalf(ba), Packing<T>.FromHighHalf(ba));
    }

    [MethodImpl(Inline)]
    public static void Filter<TShared, TCoarser>(
        ref float origin, in Footprint<T> at, bool isOpaque, in T share, ref Vec4<T> result)
        where TShared : struct, ISwitch where TCoarser : struct, ISwitch
    {
        Texel<T>.LoadRow<TShared, Off>(ref origin, at, 1, out T rgA, out T baA, out T rgB, out T baB);
        Texel<T>.LoadRow<TShared, On>(ref origin, at, 1, out T rgC, out T baC, out T rgD, out T baD);
        (T across, T up) = (at.Weights.X, at.Weights.Y);
        Texel<T>.Give<TCoarser>(ref result.X, Low(across, up, rgA, rgB, rgC, rgD), share);
        Texel<T>.Give<TCoarser>(ref result.Y, High(across, up, rgA, rgB, rgC, rgD), share);
        Texel<T>.Give<TCoarser>(ref result.Z, Low(across, up, baA, baB, baC, baD), share);
        if (isOpaque)
            Texel<T>.Give<TCoarser>(ref result.W, 1f);
        else
            FilterAlpha<TShared, TCoarser>(ref origin, at, share, ref result);
    }

    /// <summary>Apart, because few such textures have alpha, and with it the kernel would be too large to inline.</summary>
    [MethodImpl(Kernel)]
    private static void FilterAlpha<TShared, TCoarser>(ref float origin, in Footprint<T> at, in T share, ref Vec4<T> result)
        where TShared : struct, ISwitch where TCoarser : struct, ISwitch
    {
        Texel<T>.LoadRow<TShared, Off>(ref origin, at, 1, out _, out T a, out _, out T b);
        Texel<T>.LoadRow<TShared, On>(ref origin, at, 1, out _, out T c, out _, out T d);
        Texel<T>.Give<TCoarser>(ref result.W, High(at.Weights.X, at.Weights.Y, a, b, c, d), share);
    }

    [MethodImpl(Inline)]
    private static T Low(T across, T up, T a, T b, T c, T d) => Texel<T>.Blend(
        across, up, Packing<T>.FromLowHalf(a), Packing<T>.FromLowHalf(b), Packing<T>.FromLowHalf(c), Packing<T>.FromLowHalf(d));

    [MethodImpl(Inline)]
    private static T High(T across, T up, T a, T b, T c, T d) => Texel<T>.Blend(
        across, up,
        Packing<T>.FromHighHalf(a), Packing<T>.FromHighHalf(b), Packing<T>.FromHighHalf(c), Packing<T>.FromHighHalf(d));
}

internal readonly struct FloatTexels<T> : ITexels<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)]
    public static Vec4<T> Pick<TShared>(ref float origin, in Ints<T> texel) where TShared : struct, ISwitch
    {
        Vec4<T> value;
        Texel<T>.Load<TShared>(ref origin, texel, 2, out value.X, out value.Y);
        Texel<T>.Load<TShared>(ref Unsafe.Add(ref origin, 2), texel, 2, out value.Z, out value.W);
        return value;
    }

    [MethodImpl(Inline)]
    public static void Filter<TShared, TCoarser>(
        ref float origin, in Footprint<T> at, bool isOpaque, in T share, ref Vec4<T> result)
        where TShared : struct, ISwitch where TCoarser : struct, ISwitch
    {
        Vec4<T> low = Row<TShared, Off>(ref origin, at), high = Row<TShared, On>(ref origin, at);
        T up = at.Weights.Y;
        Texel<T>.Give<TCoarser>(ref result.X, Lerp(low.X, high.X, up), share);
        Texel<T>.Give<TCoarser>(ref result.Y, Lerp(low.Y, high.Y, up), share);
        Texel<T>.Give<TCoarser>(ref result.Z, Lerp(low.Z, high.Z, up), share);
        if (isOpaque)
            Texel<T>.Give<TCoarser>(ref result.W, 1f);
        else
            Texel<T>.Give<TCoarser>(ref result.W, Lerp(low.W, high.W, up), share);
    }

    [MethodImpl(Inline)]
    private static Vec4<T> Row<TShared, TUpper>(ref float origin, in Footprint<T> at)
        where TShared : struct, ISwitch where TUpper : struct, ISwitch
    {
        Texel<T>.LoadRow<TShared, TUpper>(ref origin, at, 2, out T r, out T g, out T b, out T a);
        Texel<T>.LoadRow<TShared, TUpper>(
            ref Unsafe.Add(ref origin, 4), at, 2, out T nextR, out T nextG, out T nextB, out T nextA);
        T across = at.Weights.X;
        return new(Lerp(r, nextR, across), Lerp(g, nextG, across), Lerp(b, nextB, across), Lerp(a, nextA, across));
    }
}

internal readonly struct PairTexels<T> : ITexels<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)]
    public static Vec4<T> Pick<TShared>(ref float origin, in Ints<T> texel) where TShared : struct, ISwitch
    {
        Texel<T>.Load<TShared>(ref origin, texel, 1, out T red, out T green);
        return new(red, green, 0f, 1f);
    }

    [MethodImpl(Inline)]
    public static void Filter<TShared, TCoarser>(
        ref float origin, in Footprint<T> at, bool isOpaque, in T share, ref Vec4<T> result)
        where TShared : struct, ISwitch where TCoarser : struct, ISwitch
    {
        Texel<T>.LoadRow<TShared, Off>(ref origin, at, 1, out T redA, out T greenA, out T redB, out T greenB);
        Texel<T>.LoadRow<TShared, On>(ref origin, at, 1, out T redC, out T greenC, out T redD, out T greenD);
        (T across, T up) = (at.Weights.X, at.Weights.Y);
        Texel<T>.Give<TCoarser>(ref result.X, Texel<T>.Blend(across, up, redA, redB, redC, redD), share);
        Texel<T>.Give<TCoarser>(ref result.Y, Texel<T>.Blend(across, up, greenA, greenB, greenC, greenD), share);
        Texel<T>.Give<TCoarser>(ref result.Z, 0f);
        Texel<T>.Give<TCoarser>(ref result.W, 1f);
    }
}

internal readonly struct DepthTexels<T> : ITexels<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)]
    public static Vec4<T> Pick<TShared>(ref float origin, in Ints<T> texel) where TShared : struct, ISwitch
    {
        Texel<T>.Load<TShared>(ref origin, texel, 0, out T depth, out _);
        return new(depth, 0f, 0f, 1f);
    }

    [MethodImpl(Inline)]
    public static void Filter<TShared, TCoarser>(
        ref float origin, in Footprint<T> at, bool isOpaque, in T share, ref Vec4<T> result)
        where TShared : struct, ISwitch where TCoarser : struct, ISwitch
    {
        Texel<T>.LoadWords<TShared>(ref origin, at, out T a, out T b, out T c, out T d);
        Texel<T>.Give<TCoarser>(ref result.X, Texel<T>.Blend(at.Weights.X, at.Weights.Y, a, b, c, d), share);
        Texel<T>.Give<TCoarser>(ref result.Y, 0f);
        Texel<T>.Give<TCoarser>(ref result.Z, 0f);
        Texel<T>.Give<TCoarser>(ref result.W, 1f);
    }
}
