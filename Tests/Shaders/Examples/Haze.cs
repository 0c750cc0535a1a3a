using static Raster.Lanes.LaneMath;

namespace Raster.Tests.Examples;

public sealed class Haze : Pass
{
    public Color Tint { get; set; } = Color.White;

    public double HalfDistance { get; set; } = 10;

    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        T distance = f.ToViewDepth(f.Sample(Depth, f.ScreenUv).X);
        f.Color = Lerp(Uniform<T>(Tint), f.Color, T.Exp2(-distance / Uniform<T>(HalfDistance)));
    }
}
