using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>Replaces each colour with its luminance, as three.js's LuminosityShader does.</summary>
public sealed class GrayscalePass : Pass, IAnimatable
{
    /// <summary>From 0, which changes nothing, to 1.</summary>
    public double Amount { get; set; } = 1;

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f) =>
        f.Color = Lerp(f.Color, Vec3<T>.All(Luminance(f.Color)), Uniform<T>(Amount));

    /// <inheritdoc/>
    public AnimatedProperty? FindAnimatedProperty(string name) => name switch
    {
        "amount" => AnimatedProperty.Of(() => Amount, v => Amount = v),
        _ => null,
    };
}
