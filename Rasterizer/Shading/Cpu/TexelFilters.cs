using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Reads and blends the four texels of a footprint, for each way of storing them.</summary>
internal static class TexelFilters<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)]
    public static Vec4<T> Read(MipChain texels, in Footprint<T> at) => texels.Format switch
    {
        TexelFormat.Bytes => Bytes(texels, at),
        TexelFormat.Shorts => Wide<Off>(texels, at),
        TexelFormat.Halves => Wide<On>(texels, at),
        TexelFormat.Floats => Floats(texels, at),
        _ => Depth(texels, at),
    };

    /// <summary>Channels are converted where they lie in the word, and scaled once, after blending.</summary>
    [MethodImpl(Kernel)]
    private static Vec4<T> Bytes(MipChain texels, in Footprint<T> at)
    {
        T.Gather(ref texels.Origin, at.Offset.Bits, out T a, out T b);
        T.Gather(ref texels.Origin, (at.Offset + at.RowWords).Bits, out T c, out T d);
        return new(
            Masked(at, a, b, c, d, 0xFF) * (1f / 255),
            Masked(at, a, b, c, d, 0xFF00) * (1f / 255 / 256),
            Masked(at, a, b, c, d, 0xFF0000) * (1f / 255 / 65536),
            texels.IsOpaque ? 1f : Shifted(at, a, b, c, d, 24) * (1f / 255));
    }

    [MethodImpl(Kernel)]
    private static Vec4<T> Wide<THalves>(MipChain texels, in Footprint<T> at) where THalves : struct, ISwitch
    {
        T.Gather(ref texels.Origin, at.Offset.Bits, out T redGreenA, out T blueAlphaA, out T redGreenB, out T blueAlphaB);
        T.Gather(
            ref texels.Origin, (at.Offset + at.RowWords).Bits, out T redGreenC, out T blueAlphaC, out T redGreenD,
            out T blueAlphaD);
        return new(
            Low<THalves>(at, redGreenA, redGreenB, redGreenC, redGreenD),
            High<THalves>(at, redGreenA, redGreenB, redGreenC, redGreenD),
            Low<THalves>(at, blueAlphaA, blueAlphaB, blueAlphaC, blueAlphaD),
            texels.IsOpaque ? 1f : High<THalves>(at, blueAlphaA, blueAlphaB, blueAlphaC, blueAlphaD));
    }

    [MethodImpl(Kernel)]
    private static Vec4<T> Floats(MipChain texels, in Footprint<T> at) =>
        Lerp(FloatRow(texels, at.Offset, at.Across), FloatRow(texels, at.Offset + at.RowWords, at.Across), at.Up);

    [MethodImpl(Kernel)]
    private static Vec4<T> FloatRow(MipChain texels, Ints<T> offset, T across)
    {
        T.Gather(ref texels.Origin, offset.Bits, out T red, out T green, out T blue, out T alpha);
        T.Gather(
            ref Unsafe.Add(ref texels.Origin, 4), offset.Bits, out T nextRed, out T nextGreen, out T nextBlue, out T nextAlpha);
        return Lerp(new Vec4<T>(red, green, blue, alpha), new Vec4<T>(nextRed, nextGreen, nextBlue, nextAlpha), across);
    }

    [MethodImpl(Kernel)]
    private static Vec4<T> Depth(MipChain texels, in Footprint<T> at)
    {
        T.Gather(ref texels.Origin, at.Offset.Bits, out T a, out T b);
        T.Gather(ref texels.Origin, (at.Offset + at.RowWords).Bits, out T c, out T d);
        return new(at.Blend(a, b, c, d), 0f, 0f, 1f);
    }

    [MethodImpl(Inline)]
    private static T Low<THalves>(in Footprint<T> at, T a, T b, T c, T d) where THalves : struct, ISwitch => THalves.IsOn
        ? High<On>(at, T.ShiftLeft(a, 16), T.ShiftLeft(b, 16), T.ShiftLeft(c, 16), T.ShiftLeft(d, 16))
        : Masked(at, a, b, c, d, 0xFFFF) * (1f / 65535);

    [MethodImpl(Inline)]
    private static T High<THalves>(in Footprint<T> at, T a, T b, T c, T d) where THalves : struct, ISwitch => THalves.IsOn
        ? at.Blend(Packing<T>.FromHighHalf(a), Packing<T>.FromHighHalf(b), Packing<T>.FromHighHalf(c), Packing<T>.FromHighHalf(d))
        : Shifted(at, a, b, c, d, 16) * (1f / 65535);

    [MethodImpl(Inline)]
    private static T Masked(in Footprint<T> at, T a, T b, T c, T d, int bits)
    {
        T mask = T.BroadcastInt(bits);
        return at.Blend(T.FromInts(a & mask), T.FromInts(b & mask), T.FromInts(c & mask), T.FromInts(d & mask));
    }

    [MethodImpl(Inline)]
    private static T Shifted(in Footprint<T> at, T a, T b, T c, T d, int bits) => at.Blend(
        T.FromInts(T.ShiftRightUnsigned(a, bits)), T.FromInts(T.ShiftRightUnsigned(b, bits)),
        T.FromInts(T.ShiftRightUnsigned(c, bits)), T.FromInts(T.ShiftRightUnsigned(d, bits)));
}
