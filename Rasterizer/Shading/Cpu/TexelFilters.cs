using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Reads and blends the four texels of a footprint, for each way of storing them.</summary>
internal static class TexelFilters<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Inline)]
    public static void Read(MipChain texels, in Footprint<T> at, bool isAllNearest, out Vec4<T> texel)
    {
        if (isAllNearest && T.Width > 1)
            Nearest(texels, at, out texel);
        else if (texels.Format == TexelFormat.Shorts)
            Wide<Off>(texels, at, out texel);
        else if (texels.Format == TexelFormat.Halves)
            Wide<On>(texels, at, out texel);
        else if (texels.Format == TexelFormat.Bytes)
            Bytes(texels, at, out texel);
        else if (texels.Format == TexelFormat.Pairs)
            Pairs(texels, at, out texel);
        else if (texels.Format == TexelFormat.Floats)
            Floats(texels, at, out texel);
        else
            Depth(texels, at, out texel);
    }

    /// <summary>What the filters below give when both weights are zero, from a quarter of the reads.</summary>
    [MethodImpl(Kernel)]
    private static void Nearest(MipChain texels, in Footprint<T> at, out Vec4<T> texel)
    {
        if (texels.Format == TexelFormat.Floats)
        {
            T.Gather(ref texels.Origin, (at.First << 2).Bits, out texel.X, out texel.Y, out texel.Z, out texel.W);
            return;
        }
        T.Gather(ref texels.Origin, (texels.WordsPerTexel == 2 ? at.First << 1 : at.First).Bits, out T first, out T second);
        if (texels.Format == TexelFormat.Bytes)
        {
            texel = Packing<T>.FromBytes(first);
        }
        else if (texels.Format == TexelFormat.Shorts)
        {
            Ints<T> redGreen = new(first), blueAlpha = new(second);
            texel = new Vec4<T>(
                (redGreen & 0xFFFF).ToFloats(), (redGreen >>> 16).ToFloats(), (blueAlpha & 0xFFFF).ToFloats(),
                (blueAlpha >>> 16).ToFloats()) * (1f / 65535);
        }
        else if (texels.Format == TexelFormat.Halves)
        {
            texel = new(
                Packing<T>.FromHighHalf(T.ShiftLeft(first, 16)), Packing<T>.FromHighHalf(first),
                Packing<T>.FromHighHalf(T.ShiftLeft(second, 16)), Packing<T>.FromHighHalf(second));
        }
        else
        {
            texel = new(first, texels.Format == TexelFormat.Pairs ? second : 0f, 0f, 1f);
        }
        if (texels.IsOpaque)
            texel.W = 1f;
    }

    /// <summary>Channels are converted where they lie in the word, and scaled once, after blending.</summary>
    [MethodImpl(Kernel)]
    private static void Bytes(MipChain texels, in Footprint<T> at, out Vec4<T> texel)
    {
        T.Gather(ref texels.Origin, at.First.Bits, out T a, out T b);
        T.Gather(ref texels.Origin, (at.First + at.Pitch).Bits, out T c, out T d);
        texel = new(
            Masked(at, a, b, c, d, 0xFF) * (1f / 255),
            Masked(at, a, b, c, d, 0xFF00) * (1f / 255 / 256),
            Masked(at, a, b, c, d, 0xFF0000) * (1f / 255 / 65536),
            texels.IsOpaque ? 1f : Shifted(at, a, b, c, d, 24) * (1f / 255));
    }

    [MethodImpl(Kernel)]
    private static void Wide<THalves>(MipChain texels, in Footprint<T> at, out Vec4<T> texel) where THalves : struct, ISwitch
    {
        Ints<T> low = at.First << 1, high = at.First + at.Pitch << 1;
        T.Gather(ref texels.Origin, low.Bits, out T redGreenA, out T blueAlphaA, out T redGreenB, out T blueAlphaB);
        T.Gather(ref texels.Origin, high.Bits, out T redGreenC, out T blueAlphaC, out T redGreenD, out T blueAlphaD);
        texel = new(
            Low<THalves>(at, redGreenA, redGreenB, redGreenC, redGreenD),
            High<THalves>(at, redGreenA, redGreenB, redGreenC, redGreenD),
            Low<THalves>(at, blueAlphaA, blueAlphaB, blueAlphaC, blueAlphaD),
            texels.IsOpaque ? 1f : High<THalves>(at, blueAlphaA, blueAlphaB, blueAlphaC, blueAlphaD));
    }

    [MethodImpl(Kernel)]
    private static void Pairs(MipChain texels, in Footprint<T> at, out Vec4<T> texel)
    {
        T.Gather(ref texels.Origin, (at.First << 1).Bits, out T redA, out T greenA, out T redB, out T greenB);
        T.Gather(ref texels.Origin, (at.First + at.Pitch << 1).Bits, out T redC, out T greenC, out T redD, out T greenD);
        texel = new(at.Blend(redA, redB, redC, redD), at.Blend(greenA, greenB, greenC, greenD), 0f, 1f);
    }

    [MethodImpl(Kernel)]
    private static void Floats(MipChain texels, in Footprint<T> at, out Vec4<T> texel)
    {
        texel = Lerp(FloatRow(texels, at.First << 2, at.Across), FloatRow(texels, at.First + at.Pitch << 2, at.Across), at.Up);
        if (texels.IsOpaque)
            texel.W = 1f;
    }

    [MethodImpl(Inline)]
    private static Vec4<T> FloatRow(MipChain texels, Ints<T> offset, T across)
    {
        Vec4<T> left, right;
        T.Gather(ref texels.Origin, offset.Bits, out left.X, out left.Y, out left.Z, out left.W);
        T.Gather(ref Unsafe.Add(ref texels.Origin, 4), offset.Bits, out right.X, out right.Y, out right.Z, out right.W);
        return Lerp(left, right, across);
    }

    [MethodImpl(Kernel)]
    private static void Depth(MipChain texels, in Footprint<T> at, out Vec4<T> texel)
    {
        T.Gather(ref texels.Origin, at.First.Bits, out T a, out T b);
        T.Gather(ref texels.Origin, (at.First + at.Pitch).Bits, out T c, out T d);
        texel = new(at.Blend(a, b, c, d), 0f, 0f, 1f);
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
