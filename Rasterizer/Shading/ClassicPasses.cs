using static Raster.Frames.Float3;
using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>The Lambert, Phong and toon materials. Diffuse light is summed as irradiance, and coloured at the end.</summary>
internal static class ClassicPasses<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    [MethodImpl(Kernel)]
    public static void Begin(in Batch<T> batch)
    {
        ref readonly EnvironmentParameters environment = ref batch.Material.Environment;
        if (environment.IsPrefiltered)
            IndirectPasses<T, TDevice>.SeeMeanRadiance(environment, batch.Fragments);
        foreach (ref Fragment<T> f in batch.Fragments)
        {
            if (environment.IsPrefiltered)
                f.Irradiance += IndirectPasses<T, TDevice>.Radiance(environment, f) * MathF.PI;
            f.Diffuse = f.Irradiance * f.Occlusion;
            f.Specular = Vec3<T>.All(0f);
        }
    }

    [MethodImpl(Inline)]
    public static void Reflect(in Batch<T> batch, FrameLight light)
    {
        if (batch.Material.Model == ShadingModel.Phong)
            Phong(batch.Material.Surface, batch.Fragments);
        else if (batch.Material.Model == ShadingModel.Lambert)
            Lambert(batch.Fragments);
        else
            Toon(batch, light);
    }

    [MethodImpl(Kernel)]
    public static void Finish(in Batch<T> batch)
    {
        ref readonly SurfaceParameters surface = ref batch.Material.Surface;
        foreach (ref Fragment<T> f in batch.Fragments)
        {
            Vec3<T> specular = surface.SpecularMap != 0 ? f.Specular * f.Texels[surface.SpecularMap].X : f.Specular;
            f.Color = f.Diffuse * f.Albedo * InversePi + specular;
        }
        SurfacePasses<T, TDevice>.Emit(surface, batch.Fragments);
    }

    [MethodImpl(Kernel)]
    private static void Lambert(Span<Fragment<T>> fragments)
    {
        foreach (ref Fragment<T> f in fragments)
        {
            if (!T.None(f.Lit))
                f.Diffuse += Keep(f.Lit, f.LightColor * TDevice.Noted("normal dot light", Saturate(Dot(f.Normal, f.ToLight))));
        }
    }

    [MethodImpl(Kernel)]
    private static void Phong(in SurfaceParameters surface, Span<Fragment<T>> fragments)
    {
        HalfVector<T>.Measure(fragments);
        T shininess = T.Uniform(surface.Shininess);
        foreach (ref Fragment<T> f in fragments)
        {
            if (!T.None(f.Lit))
                f.Lobe = Brdf<T>.BlinnPhong(shininess, f.NormalDotHalf);
        }
        foreach (ref Fragment<T> f in fragments)
        {
            if (T.None(f.Lit))
                continue;
            Vec3<T> irradiance = f.LightColor * f.NormalDotLight;
            f.Diffuse += Keep(f.Lit, irradiance);
            f.Specular += Keep(f.Lit, irradiance * (Uniform<T>(surface.Specular) * (1f - f.Fresnel) + f.Fresnel) * f.Lobe);
        }
    }

    [MethodImpl(Kernel)]
    private static void Toon(in Batch<T> batch, FrameLight light)
    {
        ref readonly Sampler gradient = ref batch.Material.Surface.Palette;
        for (int i = 0; i < batch.Fragments.Length; i++)
        {
            ref Fragment<T> f = ref batch.Fragments[i];
            if (T.None(f.Lit))
                continue;
            T at = OnGradient(light, f);
            T stepX = TDevice.StepX(at, OnGradient(light, batch.Across[i]));
            T stepY = TDevice.StepY(at, OnGradient(light, batch.Above[i]));
            // Without a gradient there are two tones, and the edge between them is a pixel wide.
            T reach = (T.Abs(stepX) + T.Abs(stepY)) * 0.5f;
            T tone = gradient.Exists
                ? TDevice.Sample(gradient, new(at, 0f), new(stepX, 0f), new(stepY, 0f)).X
                : Lerp(0.7f, 1f, SmoothStep(0.7f - reach, 0.7f + reach, at));
            f.Diffuse += Keep(f.Lit, f.LightColor * TDevice.Noted("tone", tone));
        }
    }

    [MethodImpl(Kernel)]
    private static T OnGradient(FrameLight light, in Fragment<T> f) =>
        Dot(f.Normal, PunctualPasses<T, TDevice>.ToLight(light, f.In.Position)) * 0.5f + 0.5f;
}
