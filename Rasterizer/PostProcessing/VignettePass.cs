using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>Fades the image towards its corners, as three.js's VignetteShader does.</summary>
public sealed class VignettePass : Pass, IAnimatable
{
    /// <summary>How soon the fade sets in. At 1, the corners are half faded.</summary>
    public double Offset { get; set; } = 1;

    /// <summary>The colour faded to is a grey of 1 minus this.</summary>
    public double Darkness { get; set; } = 1;

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        Vec2<T> fromCenter = (f.ScreenUv - new Vec2<T>(0.5f, 0.5f)) * Uniform<T>(Offset);
        f.Color = Lerp(f.Color, Vec3<T>.All(Uniform<T>(1 - Darkness) * f.Alpha), Dot(fromCenter, fromCenter));
    }

    /// <inheritdoc/>
    public AnimatedProperty? FindAnimatedProperty(string name) => name switch
    {
        "offset" => AnimatedProperty.Of(() => Offset, v => Offset = v),
        "darkness" => AnimatedProperty.Of(() => Darkness, v => Darkness = v),
        _ => null,
    };
}
