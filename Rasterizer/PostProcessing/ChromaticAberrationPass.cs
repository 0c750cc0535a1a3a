using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>Pulls red and blue apart, as three.js's RGBShiftShader does, or outwards as a lens does.</summary>
public sealed class ChromaticAberrationPass : Pass, IAnimatable
{
    /// <summary>How far each is shifted, as a share of the image's size.</summary>
    public double Amount { get; set; } = 0.005;

    /// <summary>The direction in which red is read, anticlockwise from the right.</summary>
    public double Angle { get; set; }

    /// <summary>Whether the shift instead grows from nothing at the centre to the whole amount at the edges.</summary>
    public bool Radial { get; set; }

    /// <inheritdoc/>
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        Vec2<T> uv = f.ScreenUv, direction = Radial
            ? uv * 2f - new Vec2<T>(1f, 1f)
            : new(T.Cos(Uniform<T>(Angle)), T.Sin(Uniform<T>(Angle)));
        Vec2<T> shift = direction * Uniform<T>(Amount);
        f.Color = new(f.Sample(Input, uv + shift).X, f.Color.Y, f.Sample(Input, uv - shift).Z);
    }

    /// <inheritdoc/>
    public AnimatedProperty? FindAnimatedProperty(string name) => name switch
    {
        "amount" => AnimatedProperty.Of(() => Amount, v => Amount = v),
        "angle" => AnimatedProperty.Of(() => Angle, v => Angle = v),
        _ => null,
    };
}
