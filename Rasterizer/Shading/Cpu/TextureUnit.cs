using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Chooses mip levels and filters, as OpenGL 3.3 section 3.8.11 defines them, with none of a GPU's short cuts.</summary>
internal static class TextureUnit<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Kernel)]
    public static Vec4<T> Sample(in Sampler sampler, in Vec2<T> uv, in Vec2<T> stepX, in Vec2<T> stepY)
    {
        T width = sampler.Texels.Widths[0], height = sampler.Texels.Heights[0];
        T reachX = Square(stepX.X * width) + Square(stepX.Y * height);
        T reachY = Square(stepY.X * width) + Square(stepY.Y * height);
        if (sampler.Anisotropy > 1)
            return Anisotropic(sampler, uv, stepX, stepY, reachX, reachY);
        return Filter(sampler, Wrap(sampler, uv), T.Log2(T.Max(reachX, reachY)) * 0.5f);
    }

    [MethodImpl(Kernel)]
    public static Vec4<T> SampleLevel(in Sampler sampler, in Vec2<T> uv, T level) => Filter(sampler, Wrap(sampler, uv), level);

    [MethodImpl(Kernel)]
    public static Vec4<T> SampleCubeLevel(in Sampler sampler, in Vec3<T> direction, T level) =>
        Filter(sampler, OnCube(direction), level);

    [MethodImpl(Kernel)]
    public static Vec4<T> SampleCube(in Sampler sampler, in Vec3<T> direction, in Vec3<T> stepX, in Vec3<T> stepY)
    {
        T reach = T.Max(ReachOnFace(direction, stepX), ReachOnFace(direction, stepY)) * Square<T>(sampler.Texels.Widths[0]);
        return SampleCubeLevel(sampler, direction, T.Log2(reach) * 0.5f);
    }

    /// <summary>A direction's place, held to its face even if the direction is zero or not finite.</summary>
    [MethodImpl(Inline)]
    public static CubePoint<T> OnCube(in Vec3<T> direction)
    {
        CubePoint<T> point = CubeFaces.Locate(direction);
        return new() { Face = point.Face, U = Saturate(point.U), V = Saturate(point.V) };
    }

    /// <summary>The squared length of a step's image on the face, by the quotient rule.</summary>
    [MethodImpl(Kernel)]
    private static T ReachOnFace(in Vec3<T> direction, in Vec3<T> step)
    {
        Vec3<T> at = CubeFaces.InFaceAxes(direction, direction, out _), change = CubeFaces.InFaceAxes(step, direction, out _);
        T scale = 0.5f / (at.Z * at.Z);
        return Square((change.X * at.Z - at.X * change.Z) * scale) + Square((change.Y * at.Z - at.Y * change.Z) * scale);
    }

    /// <summary>Several reads along the footprint's longer side (EXT_texture_filter_anisotropic).</summary>
    [MethodImpl(Kernel)]
    private static Vec4<T> Anisotropic(in Sampler sampler, in Vec2<T> uv, in Vec2<T> stepX, in Vec2<T> stepY, T reachX, T reachY)
    {
        T alongX = reachX > reachY, longer = T.Max(reachX, reachY), longerSide = T.Sqrt(longer);
        T wanted = T.Min(T.Sqrt(longer / T.Min(reachX, reachY)), longerSide);
        T ratio = Clamp(wanted, 1f, sampler.Anisotropy), reads = -T.Floor(-ratio), level = T.Log2(longerSide / ratio);
        Vec2<T> axis = new(T.Select(alongX, stepX.X, stepY.X), T.Select(alongX, stepX.Y, stepY.Y));
        Vec4<T> sum = default;
        for (float read = 0; !T.None(reads > read); read++)
        {
            Vec2<T> offset = axis * ((read + 0.5f) / reads - 0.5f);
            sum += SampleLevel(sampler, uv + offset, level) * T.Keep(reads > read, 1f);
        }
        return new(sum.X / reads, sum.Y / reads, sum.Z / reads, sum.W / reads);
    }

    [MethodImpl(Inline)]
    private static CubePoint<T> Wrap(in Sampler sampler, in Vec2<T> uv) =>
        new() { U = Wrap(sampler.WrapS, uv.X), V = Wrap(sampler.WrapT, uv.Y) };

    [MethodImpl(Inline)]
    private static T Wrap(Wrapping wrapping, T coordinate) => Saturate(wrapping switch
    {
        Wrapping.Repeat => Fract(coordinate),
        Wrapping.MirroredRepeat => 1f - T.Abs(Fract(coordinate * 0.5f) * 2f - 1f),
        _ => coordinate,
    });

    [MethodImpl(Kernel)]
    private static Vec4<T> Filter(in Sampler sampler, in CubePoint<T> point, T level)
    {
        T isMinified = level > 0f, isNearest = default;
        if (sampler.MinifiesNearest)
            isNearest = isMinified;
        if (sampler.MagnifiesNearest)
            isNearest |= !isMinified;

        T last = sampler.LastLevel, held = Clamp(level, 0f, last);
        T fine = sampler.BlendsLevels ? T.Floor(held) : -T.Floor(0.5f - held);
        if (!sampler.BlendsLevels || T.None(held > fine))
            return TexelFilters<T>.Read(sampler.Texels, Footprint<T>.At(sampler, point, fine, isNearest));

        Footprint<T> finer = Footprint<T>.At(sampler, point, fine, isNearest);
        Footprint<T> coarser = Footprint<T>.At(sampler, point, T.Min(fine + 1f, last), isNearest);
        return Lerp(TexelFilters<T>.Read(sampler.Texels, finer), TexelFilters<T>.Read(sampler.Texels, coarser), held - fine);
    }
}
