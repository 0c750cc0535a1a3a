using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// Takes several reads of one texture through each step together. A step is a chain of operations that wait for one another, so
/// a processor is fastest when it has many at hand; and what the reads have in common is decided once.
/// </summary>
internal unsafe ref struct Lookups<T>(Span<Lookup<T>> items) where T : unmanaged, IMachineLanes<T>
{
    public const int Most = 16;

    private const int Alignment = 64;

    public readonly Span<Lookup<T>> Items = items;

    /// <summary>A bit for each read that takes from a second level, and for each whose lanes share their texels.</summary>
    private uint _blending, _sharing;
    private bool _isAllNearest;

    /// <summary>The bytes of stack that <see cref="In"/> needs.</summary>
    public static int Room { [MethodImpl(Inline)] get => Most * sizeof(Lookup<T>) + Alignment; }

    [MethodImpl(Inline)]
    public static Lookups<T> In(byte* room, int count) => new(new((void*)((nint)room + Alignment - 1 & -Alignment), count));

    /// <summary>
    /// Chooses levels and filters, and finds the texels. They hold for any texture of the same size and settings.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Locate(in Sampler sampler)
    {
        T isMinified = default;
        if (sampler.LastLevel > 0 || sampler.MinifiesNearest != sampler.MagnifiesNearest)
        {
            foreach (ref Lookup<T> lookup in Items)
                isMinified |= lookup.Level > 0f;
        }
        bool isMagnified = T.None(isMinified);
        _blending = 0;
        _isAllNearest = T.Width > 1 && sampler.MagnifiesNearest && (isMagnified || sampler.MinifiesNearest);
        if (!isMagnified)
            LocateOnLevels(sampler);
        else if (_isAllNearest && !sampler.Texels.IsCube)
            LocateNearest(sampler.Texels, Items);
        else
            LocateOnFirstLevel(sampler, Items);
        _isAllNearest &= _blending == 0;
        _sharing = T.Width > 1 ? FindSharing(Items) : 0;
    }

    /// <summary>Leaves the results some bytes apart, from <paramref name="first"/> on.</summary>
    [MethodImpl(Kernel)]
    public readonly void Read(MipChain texels, ref Vec4<T> first, nint stride)
    {
        switch (texels.Format)
        {
            case TexelFormat.Shorts:
                Read<ShortTexels<T>>(texels, ref first, stride);
                break;
            case TexelFormat.Halves:
                Read<HalfTexels<T>>(texels, ref first, stride);
                break;
            case TexelFormat.Bytes:
                Read<ByteTexels<T>>(texels, ref first, stride);
                break;
            case TexelFormat.Pairs:
                Read<PairTexels<T>>(texels, ref first, stride);
                break;
            case TexelFormat.Floats:
                Read<FloatTexels<T>>(texels, ref first, stride);
                break;
            default:
                Read<DepthTexels<T>>(texels, ref first, stride);
                break;
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Read<TTexels>(MipChain texels, ref Vec4<T> first, nint stride) where TTexels : struct, ITexels<T>
    {
        uint apart = (1u << Items.Length) - 1 & ~_sharing;
        if (_sharing != 0 && _isAllNearest)
            Pick<TTexels, On>(texels, Items, _sharing, ref first, stride);
        else if (_sharing != 0)
            Filter<TTexels, On, Off>(texels, Items, _sharing, ref first, stride);
        if (apart != 0 && _isAllNearest)
            Pick<TTexels, Off>(texels, Items, apart, ref first, stride);
        else if (apart != 0)
            Filter<TTexels, Off, Off>(texels, Items, apart, ref first, stride);
        if (_blending != 0)
            Filter<TTexels, Off, On>(texels, Items, _blending, ref first, stride);
    }

    [MethodImpl(Kernel)]
    private static void Pick<TTexels, TShared>(
        MipChain texels, Span<Lookup<T>> lookups, uint which, ref Vec4<T> first, nint stride)
        where TTexels : struct, ITexels<T> where TShared : struct, ISwitch
    {
        bool isOpaque = texels.IsOpaque;
        for (; which != 0; which &= which - 1)
        {
            nint i = (nint)uint.TrailingZeroCount(which);
            ref Vec4<T> result = ref Unsafe.AddByteOffset(ref first, i * stride);
            result = TTexels.Pick<TShared>(ref texels.Origin, lookups[(int)i].Finer.First);
            if (isOpaque)
                result.W = 1f;
        }
    }

    [MethodImpl(Kernel)]
    private static void Filter<TTexels, TShared, TCoarser>(
        MipChain texels, Span<Lookup<T>> lookups, uint which, ref Vec4<T> first, nint stride)
        where TTexels : struct, ITexels<T> where TShared : struct, ISwitch where TCoarser : struct, ISwitch
    {
        for (; which != 0; which &= which - 1)
        {
            nint i = (nint)uint.TrailingZeroCount(which);
            ref Lookup<T> lookup = ref lookups[(int)i];
            ref readonly Footprint<T> at = ref typeof(TCoarser) == typeof(On) ? ref lookup.Coarser : ref lookup.Finer;
            TTexels.Filter<TShared, TCoarser>(
                ref texels.Origin, at, texels.IsOpaque,
                lookup.ShareOfCoarser, ref Unsafe.AddByteOffset(ref first, i * stride));
        }
    }

    /// <summary>
    /// The reads whose lanes all have the same texels, as is usual in tables and wherever a texture is much magnified.
    /// </summary>
    [MethodImpl(Kernel)]
    private static uint FindSharing(Span<Lookup<T>> lookups)
    {
        uint sharing = 0;
        for (int i = lookups.Length - 1; i >= 0; i--)
        {
            ref readonly Ints<T> first = ref lookups[i].Finer.First;
            Ints<T> ofLaneZero = Texel<T>.LaneZero(first);
            sharing += sharing + (T.None((first < ofLaneZero) | (first > ofLaneZero)) ? 1u : 0);
        }
        return sharing;
    }

    [MethodImpl(Kernel)]
    private static void LocateNearest(MipChain texels, Span<Lookup<T>> lookups)
    {
        T width = texels.Widths[0], height = texels.Heights[0];
        Ints<T> pitch = Ints<T>.Truncate(width + 1f);
        foreach (ref Lookup<T> lookup in lookups)
        {
            T column = Footprint<T>.Nearest(lookup.Point.U, width), row = Footprint<T>.Nearest(lookup.Point.V, height);
            lookup.Finer.First = Ints<T>.Truncate(row) * pitch + Ints<T>.Truncate(column);
        }
    }

    [MethodImpl(Kernel)]
    private static void LocateOnFirstLevel(in Sampler sampler, Span<Lookup<T>> lookups)
    {
        T width = sampler.Texels.Widths[0], height = sampler.Texels.Heights[0];
        T isNearest = T.BroadcastInt(sampler.MagnifiesNearest ? -1 : 0);
        foreach (ref Lookup<T> lookup in lookups)
            lookup.Finer.Locate(sampler, lookup.Point, width, height, 0, isNearest);
    }

    [MethodImpl(Kernel)]
    private void LocateOnLevels(in Sampler sampler)
    {
        T minifiesNearest = T.BroadcastInt(sampler.MinifiesNearest ? -1 : 0);
        T magnifiesNearest = T.BroadcastInt(sampler.MagnifiesNearest ? -1 : 0), last = sampler.LastLevel;
        (bool blends, uint bit, uint blending) = (sampler.BlendsLevels, 1, 0);
        foreach (ref Lookup<T> lookup in Items)
        {
            T level = lookup.Level, isNearest = T.Select(level > 0f, minifiesNearest, magnifiesNearest);
            T held = Clamp(level, 0f, last), finer = blends ? T.Floor(held) : -T.Floor(0.5f - held);
            lookup.Finer.Locate(sampler, lookup.Point, finer, isNearest);
            if (blends && !T.None(held > finer))
            {
                lookup.ShareOfCoarser = held - finer;
                lookup.Coarser.Locate(sampler, lookup.Point, T.Min(finer + 1f, last), isNearest);
                blending |= bit;
            }
            bit <<= 1;
        }
        _blending = blending;
    }
}
