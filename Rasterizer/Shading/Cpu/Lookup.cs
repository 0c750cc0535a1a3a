using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// One read of a texture, in two steps. Each step is a long chain of operations that wait for one another, so a processor gets
/// through many reads fastest when it takes all of them through one step before the next.
/// </summary>
internal struct Lookup<T> where T : unmanaged, IMachineLanes<T>
{
    /// <summary>Coordinates in [0, 1], and the level of detail before it is held to the levels that exist.</summary>
    public CubePoint<T> Point;
    public T Level;

    private Footprint<T> _finer, _coarser;
    private T _shareOfCoarser;
    private Vec4<T> _coarserTexel;
    private bool _blendsLevels, _isAllNearest;

    /// <summary>
    /// Chooses levels and filters, and finds the texels. They hold for any texture of the same size and settings.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Locate(in Sampler sampler, Span<Lookup<T>> lookups)
    {
        T minifiesNearest = T.BroadcastInt(sampler.MinifiesNearest ? -1 : 0);
        T magnifiesNearest = T.BroadcastInt(sampler.MagnifiesNearest ? -1 : 0);
        bool hasLevels = sampler.LastLevel > 0;
        foreach (ref Lookup<T> lookup in lookups)
        {
            T isMinified = lookup.Level > 0f, isNearest = T.Select(isMinified, minifiesNearest, magnifiesNearest);
            lookup._isAllNearest = T.None(!isNearest);
            lookup._blendsLevels = false;
            if (hasLevels && !T.None(isMinified))
                lookup.LocateOnLevels(sampler);
            else
                lookup._finer.Locate(sampler, lookup.Point, sampler.Texels.Widths[0], sampler.Texels.Heights[0], 0, isNearest);
        }
    }

    [MethodImpl(Inline)]
    public void Read(MipChain texels, out Vec4<T> texel)
    {
        TexelFilters<T>.Read(texels, _finer, _isAllNearest, out texel);
        if (!_blendsLevels)
            return;
        TexelFilters<T>.Read(texels, _coarser, _isAllNearest, out _coarserTexel);
        texel = Lerp(texel, _coarserTexel, _shareOfCoarser);
    }

    [MethodImpl(Kernel)]
    public Vec4<T> Run(in Sampler sampler)
    {
        Locate(sampler, new(ref this));
        Read(sampler.Texels, out Vec4<T> texel);
        return texel;
    }

    [MethodImpl(Kernel)]
    private void LocateOnLevels(in Sampler sampler)
    {
        T isNearest = T.Select(
            Level > 0f, T.BroadcastInt(sampler.MinifiesNearest ? -1 : 0), T.BroadcastInt(sampler.MagnifiesNearest ? -1 : 0));
        T last = sampler.Texels.Levels - 1, held = Clamp(Level, 0f, last);
        T finer = sampler.BlendsLevels ? T.Floor(held) : -T.Floor(0.5f - held);
        _shareOfCoarser = held - finer;
        _blendsLevels = sampler.BlendsLevels && !T.None(held > finer);
        _finer.Locate(sampler, Point, finer, isNearest);
        if (_blendsLevels)
            _coarser.Locate(sampler, Point, T.Min(finer + 1f, last), isNearest);
    }
}
