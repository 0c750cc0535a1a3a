using static Raster.Frames.Float3;
using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Rectangular lights by linearly transformed cosines (Heitz, Dupuy, Hill and Neubelt 2016).</summary>
internal static class AreaLightPasses<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    [MethodImpl(Kernel)]
    public static void Run(in Batch<T> batch)
    {
        List<FrameRectangle> lights = batch.View.Lights.Rectangles;
        LtcLobes<T, TDevice>.Fit(batch, ofClearcoat: false);
        TDevice.Reached(ShadingStage.AreaLobe);
        foreach (FrameRectangle light in lights)
            ReflectBase(light, batch.Fragments);
        if (batch.Material.Layers.Clearcoat <= 0)
            return;

        LtcLobes<T, TDevice>.Fit(batch, ofClearcoat: true);
        foreach (FrameRectangle light in lights)
            ReflectClearcoat(light, batch.Fragments);
    }

    [MethodImpl(Kernel)]
    public static void ReflectBase(FrameRectangle light, Span<Fragment<T>> fragments)
    {
        Arrive(light, fragments);
        SeePlainly(light, fragments);
        foreach (ref Fragment<T> f in fragments)
        {
            if (T.None(f.Lit))
                continue;
            T share = FormFactors<T>.AboveHorizon(f.Layers.FormVector, -Dot(f.Layers.FormVector, f.Normal));
            share = TDevice.Noted("diffuse form factor", share) * (1f - f.Metalness);
            f.Diffuse += Keep(f.Lit, Uniform<T>(light.Color) * f.Albedo * share);
        }
        SeeThroughLobe(light, fragments);
        foreach (ref Fragment<T> f in fragments)
        {
            if (T.None(f.Lit))
                continue;
            T share = TDevice.Noted("specular form factor", LobeFormFactor(f));
            f.Specular += Keep(f.Lit, Uniform<T>(light.Color) * f.Layers.LobeWeight * share);
        }
        TDevice.Reached(ShadingStage.AreaLight, light);
    }

    [MethodImpl(Kernel)]
    private static void ReflectClearcoat(FrameRectangle light, Span<Fragment<T>> fragments)
    {
        Arrive(light, fragments);
        SeeThroughLobe(light, fragments);
        foreach (ref Fragment<T> f in fragments)
            f.Layers.ClearcoatLight += Keep(f.Lit, Uniform<T>(light.Color) * f.Layers.LobeWeight * LobeFormFactor(f));
    }

    /// <summary>The light shines to one side. For these passes, the way to the light runs all the way to its centre.</summary>
    [MethodImpl(Kernel)]
    private static void Arrive(FrameRectangle light, Span<Fragment<T>> fragments)
    {
        Vec3<T> center = Uniform<T>(light.Center), facing = Uniform<T>(light.Facing);
        foreach (ref Fragment<T> f in fragments)
        {
            Vec3<T> toCenter = center - f.In.Position;
            f.ToLight = toCenter;
            f.Lit = Dot(toCenter, facing) < 0f;
        }
    }

    [MethodImpl(Kernel)]
    private static void SeePlainly(FrameRectangle light, Span<Fragment<T>> fragments)
    {
        Vec3<T> across = Uniform<T>(light.HalfWidth), up = Uniform<T>(light.HalfHeight);
        foreach (ref Fragment<T> f in fragments)
        {
            if (!T.None(f.Lit))
                FormFactors<T>.FindCorners(f.ToLight, across, up, ref f.Layers.Corners);
        }
        FormFactors<T>.SumEdges(fragments);
    }

    [MethodImpl(Kernel)]
    private static void SeeThroughLobe(FrameRectangle light, Span<Fragment<T>> fragments)
    {
        foreach (ref Fragment<T> f in fragments)
        {
            if (T.None(f.Lit))
                continue;
            ref readonly Basis<T> basis = ref f.Layers.LobeBasis;
            Vec3<T> across = basis.Transform(Uniform<T>(light.HalfWidth)), up = basis.Transform(Uniform<T>(light.HalfHeight));
            FormFactors<T>.FindCorners(basis.Transform(f.ToLight), across, up, ref f.Layers.Corners);
        }
        FormFactors<T>.SumEdges(fragments);
    }

    /// <summary>The cosine is about +Z in the lobe's basis, which is left-handed, and so turns the sum round.</summary>
    [MethodImpl(Inline)]
    private static T LobeFormFactor(in Fragment<T> f) => FormFactors<T>.AboveHorizon(f.Layers.FormVector, f.Layers.FormVector.Z);
}
