using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>
/// A painted sky with a sun and drifting clouds, for a <see cref="ShaderMaterial"/> on the inside of a large sphere.
/// </summary>
public sealed class SkyShader : Shader, IAnimatable
{
    /// <summary>The colour overhead.</summary>
    public Color ZenithColor { get; set; } = new(0.08, 0.25, 0.7);

    /// <summary>The colour at and below the horizon.</summary>
    public Color HorizonColor { get; set; } = new(0.6, 0.72, 0.85);

    /// <summary>Towards the sun.</summary>
    public Vector3 SunDirection { get; set; } = new(0, 1, -1);

    /// <summary>The colour of the sun and its halo.</summary>
    public Color SunColor { get; set; } = new(1, 0.85, 0.6);

    /// <summary>From 0, a clear sky, to 1.</summary>
    public double Clouds { get; set; } = 0.4;

    /// <summary>The colour of the clouds.</summary>
    public Color CloudColor { get; set; } = Color.White;

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        Vec3<T> ray = -f.ToEye, sun = Uniform<T>(SunColor);
        T rise = Saturate(ray.Y), fromSun = 1f - Dot(ray, Uniform<T>(SunDirection.Normalized()));
        Vec3<T> sky = Lerp(Uniform<T>(ZenithColor), Uniform<T>(HorizonColor), Exp(rise * -5f));
        Vec3<T> halo = sun * ((Exp(fromSun * -14f) * 0.3f + Exp(fromSun * -300f)) * Saturate(ray.Y * 20f));
        sky += halo + sun * (SmoothStep(4e-4f, 2.5e-4f, fromSun) * 20f);
        f.Color = Clouds > 0 ? Lerp(sky, Uniform<T>(CloudColor) + halo, Cover(ray, f.Time)) : sky;
    }

    /// <inheritdoc/>
    public AnimatedProperty? FindAnimatedProperty(string name) => name switch
    {
        "zenithColor" => AnimatedProperty.Of(() => ZenithColor, v => ZenithColor = v),
        "horizonColor" => AnimatedProperty.Of(() => HorizonColor, v => HorizonColor = v),
        "sunDirection" => AnimatedProperty.Of(() => SunDirection, v => SunDirection = v),
        "sunColor" => AnimatedProperty.Of(() => SunColor, v => SunColor = v),
        "clouds" => AnimatedProperty.Of(() => Clouds, v => Clouds = v),
        "cloudColor" => AnimatedProperty.Of(() => CloudColor, v => CloudColor = v),
        _ => null,
    };

    /// <summary>Noise on a ceiling, thinned out towards the horizon.</summary>
    [MethodImpl(Optimized)]
    private T Cover<T>(in Vec3<T> ray, T time) where T : unmanaged, ILanes<T>
    {
        Vec2<T> at = new Vec2<T>(ray.X, ray.Z) * (1.6f / (T.Abs(ray.Y) + 0.12f)) + new Vec2<T>(time * 0.03f, 0f);
        T density = 0f;
        foreach (float weight in (ReadOnlySpan<float>)[0.52f, 0.27f, 0.14f, 0.07f])
        {
            density += Noise(at).X * weight;
            at = new(at.X * 2f - at.Y, at.X + at.Y * 2f);
        }
        return SmoothStep(0f, 0.3f, density - Uniform<T>(0.8 - 0.7 * Clouds)) * SmoothStep(0.01f, 0.2f, ray.Y);
    }
}
