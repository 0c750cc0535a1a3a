namespace Raster.Frames;

/// <summary>
/// Texels, and how they are filtered. Verification scales pixels' footprints, to choose mip levels as a GPU might, and the span
/// that an anisotropic filter averages over, in pixels.
/// </summary>
internal readonly record struct Sampler(
    MipChain Texels,
    TextureFilter MinFilter = TextureFilter.LinearMipmapLinear,
    TextureFilter MagFilter = TextureFilter.Linear,
    Wrapping WrapS = Wrapping.ClampToEdge,
    Wrapping WrapT = Wrapping.ClampToEdge,
    int Anisotropy = 1,
    float FootprintScale = 1,
    float AnisotropicSpan = 1)
{
    public bool Exists { [MethodImpl(Inline)] get => Texels is not null; }

    public bool MagnifiesNearest { [MethodImpl(Inline)] get => MagFilter < TextureFilter.Linear; }

    public bool MinifiesNearest { [MethodImpl(Inline)] get => MinFilter < TextureFilter.Linear; }

    public bool BlendsLevels
    {
        [MethodImpl(Inline)]
        get => MinFilter is TextureFilter.NearestMipmapLinear or TextureFilter.LinearMipmapLinear;
    }

    public int LastLevel { [MethodImpl(Inline)] get => UsesLevels(MinFilter) ? Texels.Levels - 1 : 0; }

    [MethodImpl(Inline)]
    public static bool UsesLevels(TextureFilter minFilter) => minFilter is not (TextureFilter.Nearest or TextureFilter.Linear);
}

/// <summary>A texture that a material reads at a surface's own coordinates.</summary>
internal readonly record struct SurfaceMap(Sampler Sampler, UvSource Uv)
{
    /// <summary>Whether a fragment finds the same texels, with the same weights, in both maps.</summary>
    [MethodImpl(Kernel)]
    public bool LiesLike(in SurfaceMap other)
    {
        MipChain own = Sampler.Texels, others = other.Sampler.Texels;
        return (own.Widths[0], own.Heights[0], own.Levels) == (others.Widths[0], others.Heights[0], others.Levels)
            && Uv == other.Uv && Sampler with { Texels = others } == other.Sampler;
    }
}
