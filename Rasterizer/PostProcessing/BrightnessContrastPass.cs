using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>Adds a brightness and then stretches about 0.5, as three.js's BrightnessContrastShader does.</summary>
public sealed class BrightnessContrastPass : Pass, IAnimatable
{
    /// <summary>From -1 to 1.</summary>
    public double Brightness { get; set; }

    /// <summary>From -1, which is all grey, to 1, which is black and white.</summary>
    public double Contrast { get; set; }

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        double gain = Contrast > 0 ? 1 / Math.Max(1 - Contrast, 1e-6) : 1 + Contrast;
        // The colour is premultiplied, so what is added to it is too. Tone curves are not defined below zero.
        f.Color = Max(f.Color * Uniform<T>(gain) + Uniform<T>((Brightness - 0.5) * gain + 0.5) * f.Alpha, 0f);
    }

    /// <inheritdoc/>
    public AnimatedProperty? FindAnimatedProperty(string name) => name switch
    {
        "brightness" => AnimatedProperty.Of(() => Brightness, v => Brightness = v),
        "contrast" => AnimatedProperty.Of(() => Contrast, v => Contrast = v),
        _ => null,
    };
}
