using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// One way of storing texels. With <c>TShared</c>, every lane has the same ones, and they are loaded once.
/// </summary>
internal interface ITexels<T> where T : unmanaged, IMachineLanes<T>
{
    /// <summary>What <see cref="Filter"/> gives when both weights are zero, from a quarter of the loads.</summary>
    static abstract Vec4<T> Pick<TShared>(ref float origin, in Ints<T> texel) where TShared : struct, ISwitch;

    /// <summary>
    /// Blends the four texels of a footprint into a result. The coarser of two levels moves it only a share of the way.
    /// </summary>
    static abstract void Filter<TShared, TCoarser>(
        ref float origin, in Footprint<T> at, bool isOpaque, in T share, ref Vec4<T> result)
        where TShared : struct, ISwitch where TCoarser : struct, ISwitch;
}

/// <summary>What the ways of storing texels have in common.</summary>
internal static class Texel<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)] public static int LaneZero(in Ints<T> values) => Unsafe.As<Ints<T>, int>(ref Unsafe.AsRef(in values));

    /// <summary>Two words from a texel on. A texel has 2 to the <paramref name="shift"/> words.</summary>
    [MethodImpl(Inline)]
    public static void Load<TShared>(ref float origin, in Ints<T> texel, int shift, out T first, out T second)
        where TShared : struct, ISwitch
    {
        if (typeof(TShared) == typeof(On))
        {
            ref float word = ref Unsafe.Add(ref origin, LaneZero(texel) << shift);
            (first, second) = (word, Unsafe.Add(ref word, 1));
        }
        else
        {
            T.Gather(ref origin, T.ShiftLeft(texel.Bits, shift), out first, out second);
        }
    }

    /// <summary>Four words from the first texel of a footprint's lower or upper row on.</summary>
    [MethodImpl(Inline)]
    public static void LoadRow<TShared, TUpper>(
        ref float origin, in Footprint<T> at, int shift, out T a, out T b, out T c, out T d)
        where TShared : struct, ISwitch where TUpper : struct, ISwitch
    {
        if (typeof(TShared) == typeof(On))
        {
            ref float word = ref Unsafe.Add(
                ref origin, LaneZero(at.First) + (typeof(TUpper) == typeof(On) ? LaneZero(at.Pitch) : 0) << shift);
            (a, b, c, d) = (word, Unsafe.Add(ref word, 1), Unsafe.Add(ref word, 2), Unsafe.Add(ref word, 3));
        }
        else
        {
            T first = typeof(TUpper) == typeof(On) ? T.AddInts(at.First.Bits, at.Pitch.Bits) : at.First.Bits;
            T.Gather(ref origin, T.ShiftLeft(first, shift), out a, out b, out c, out d);
        }
    }

    /// <summary>The four texels of a footprint, if each is one word.</summary>
    [MethodImpl(Inline)]
    public static void LoadWords<TShared>(ref float origin, in Footprint<T> at, out T a, out T b, out T c, out T d)
        where TShared : struct, ISwitch
    {
        if (typeof(TShared) == typeof(On))
        {
            ref float low = ref Unsafe.Add(ref origin, LaneZero(at.First)), high = ref Unsafe.Add(ref low, LaneZero(at.Pitch));
            (a, b, c, d) = (low, Unsafe.Add(ref low, 1), high, Unsafe.Add(ref high, 1));
        }
        else
        {
            T.Gather(ref origin, at.First.Bits, out a, out b);
            T.Gather(ref origin, T.AddInts(at.First.Bits, at.Pitch.Bits), out c, out d);
        }
    }

    /// <summary>Channels are given one by one, as they are found, which frees their registers.</summary>
    [MethodImpl(Inline)]
    public static void Give<TCoarser>(ref T channel, T value, in T share) where TCoarser : struct, ISwitch =>
        channel = typeof(TCoarser) == typeof(On) ? Lerp(channel, value, share) : value;

    /// <summary>A channel that is the same at every level.</summary>
    [MethodImpl(Inline)]
    public static void Give<TCoarser>(ref T channel, float constant) where TCoarser : struct, ISwitch
    {
        if (typeof(TCoarser) == typeof(Off))
            channel = constant;
    }

    [MethodImpl(Inline)]
    public static T Blend(T across, T up, T lowLeft, T lowRight, T highLeft, T highRight)
    {
        T low = lowLeft + (lowRight - lowLeft) * across, high = highLeft + (highRight - highLeft) * across;
        return low + (high - low) * up;
    }

    /// <summary>Blends the integers in some bits of four words, where they lie.</summary>
    [MethodImpl(Inline)]
    public static T Masked(T across, T up, T a, T b, T c, T d, int bits)
    {
        T mask = T.BroadcastInt(bits);
        return Blend(across, up, T.FromInts(a & mask), T.FromInts(b & mask), T.FromInts(c & mask), T.FromInts(d & mask));
    }

    /// <summary>Blends the integers in the top bits of four words.</summary>
    [MethodImpl(Inline)]
    public static T Shifted(T across, T up, T a, T b, T c, T d, int bits) => Blend(
        across, up, T.FromInts(T.ShiftRightUnsigned(a, bits)), T.FromInts(T.ShiftRightUnsigned(b, bits)),
        T.FromInts(T.ShiftRightUnsigned(c, bits)), T.FromInts(T.ShiftRightUnsigned(d, bits)));
}
