using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Finds <see cref="Fragment{T}.Visibility"/> for one light, choosing among its cascades where it has them.</summary>
internal static class ShadowPasses<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    /// <summary>Gives each pixel its own turn of the PCF samples, from interleaved gradient noise (Jimenez 2014).</summary>
    [MethodImpl(Kernel)]
    public static void TurnSamples(Span<Fragment<T>> fragments)
    {
        foreach (ref Fragment<T> f in fragments)
        {
            T angle = Fract(52.9829189f * Fract(f.X * 0.06711056f + f.Y * 0.00583715f)) * MathF.Tau;
            f.ShadowTurn = new(T.Cos(angle), T.Sin(angle));
        }
    }

    [MethodImpl(Kernel)]
    public static void Run(in Batch<T> batch, FrameLight light)
    {
        FrameShadow shadow = light.Shadow;
        foreach (ref Fragment<T> f in batch.Fragments)
        {
            if (T.None(f.Lit))
                continue;
            f.Visibility = shadow.Scheme switch
            {
                CascadeScheme.Csm => Cascaded(shadow, f),
                CascadeScheme.FadedCsm => Faded(shadow, f),
                CascadeScheme.Sun => Sun(shadow, f),
                _ when light.Kind == LightKind.Point => ShadowFilters<T, TDevice>.Cube(shadow, shadow.Cascades[0], f),
                _ => ShadowFilters<T, TDevice>.Flat(shadow, shadow.Cascades[0], f),
            };
        }
        TDevice.Reached(ShadingStage.Shadow, light);
    }

    [MethodImpl(Kernel)]
    private static T Cascaded(FrameShadow shadow, in Fragment<T> f)
    {
        T depth = -f.In.Position.Z * T.Uniform(shadow.DepthScale), visibility = 1f;
        foreach (Cascade cascade in shadow.Cascades)
        {
            T inside = f.Lit & (depth >= T.Uniform(cascade.Start));
            if (!(shadow.ShadesBeyondLastCascade && cascade == shadow.Cascades[^1]))
                inside &= depth < T.Uniform(cascade.End);
            if (!T.None(inside))
                visibility = T.Select(inside, ShadowFilters<T, TDevice>.Flat(shadow, cascade, f), visibility);
        }
        return visibility;
    }

    /// <summary>
    /// Cascades overlap by a margin that grows with depth, and share the light between them there. The last one keeps its
    /// light beyond its middle, and lets its shadow fade instead.
    /// </summary>
    [MethodImpl(Kernel)]
    private static T Faded(FrameShadow shadow, in Fragment<T> f)
    {
        T depth = -f.In.Position.Z * T.Uniform(shadow.DepthScale), visibility = 0f;
        foreach (Cascade cascade in shadow.Cascades)
        {
            bool isLast = cascade == shadow.Cascades[^1];
            T start = T.Uniform(cascade.Start), end = T.Uniform(cascade.End), inNearHalf = depth < (start + end) * 0.5f;
            T margin = 0.25f * Square(T.Select(inNearHalf, start, end));
            T pastStart = depth - (start - margin * 0.5f), beforeEnd = end + margin * 0.5f - depth;
            T inside = f.Lit & (pastStart >= 0f);
            if (!isLast)
                inside &= beforeEnd > 0f;
            if (T.None(inside))
                continue;

            T ratio = Saturate(T.Min(pastStart, beforeEnd) / margin), own = ShadowFilters<T, TDevice>.Flat(shadow, cascade, f);
            T share = own * ratio;
            if (isLast)
                share = T.Select(inNearHalf, share, shadow.ShadesBeyondLastCascade ? own : Lerp(1f, own, ratio));
            visibility += T.Keep(inside, share);
        }
        return visibility;
    }

    /// <summary>From far to near, each cascade fades at its end into what lies behind it.</summary>
    [MethodImpl(Kernel)]
    private static T Sun(FrameShadow shadow, in Fragment<T> f)
    {
        T depth = -f.In.Position.Z, visibility = 1f;
        for (int i = shadow.Cascades.Count - 1; i >= 0; i--)
        {
            Cascade cascade = shadow.Cascades[i];
            T inside = f.Lit & (depth >= T.Uniform(cascade.Start)) & (depth < T.Uniform(cascade.End));
            if (T.None(inside))
                continue;
            T fade = SmoothStep(T.Uniform(cascade.FadeStart), T.Uniform(cascade.End), depth);
            visibility = T.Select(inside, Lerp(ShadowFilters<T, TDevice>.Flat(shadow, cascade, f), visibility, fade), visibility);
        }
        return visibility;
    }
}
