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
    private bool _blendsLevels, _isAllNearest;

    /// <summary>
    /// Chooses levels and filters, and finds the texels. They hold for any texture of the same size and settings.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Locate(in Sampler sampler)
    {
        T isMinified = Level > 0f, isNearest = default;
        if (sampler.MinifiesNearest)
            isNearest = isMinified;
        if (sampler.MagnifiesNearest)
            isNearest |= !isMinified;
        _isAllNearest = T.None(!isNearest);
        _blendsLevels = false;

        MipChain texels = sampler.Texels;
        int lastLevel = sampler.LastLevel;
        if (lastLevel == 0 || T.None(isMinified))
        {
            _finer.Locate(sampler, Point, texels.Widths[0], texels.Heights[0], 0, isNearest);
            return;
        }
        T last = lastLevel, held = Clamp(Level, 0f, last), finer = -T.Floor(0.5f - held);
        if (sampler.BlendsLevels)
        {
            finer = T.Floor(held);
            _shareOfCoarser = held - finer;
            _blendsLevels = !T.None(held > finer);
        }
        _finer.Locate(sampler, Point, finer, isNearest);
        if (_blendsLevels)
            _coarser.Locate(sampler, Point, T.Min(finer + 1f, last), isNearest);
    }

    [MethodImpl(Kernel)]
    public readonly void Read(MipChain texels, out Vec4<T> texel)
    {
        TexelFilters<T>.Read(texels, _finer, _isAllNearest, out texel);
        if (!_blendsLevels)
            return;
        TexelFilters<T>.Read(texels, _coarser, _isAllNearest, out Vec4<T> coarser);
        texel = Lerp(texel, coarser, _shareOfCoarser);
    }

    [MethodImpl(Inline)]
    public Vec4<T> Run(in Sampler sampler)
    {
        Locate(sampler);
        Read(sampler.Texels, out Vec4<T> texel);
        return texel;
    }
}
