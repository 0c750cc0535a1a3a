using static Raster.Lanes.LaneMath;

namespace Raster;

/// <summary>Half of a separable blur.</summary>
/// <param name="source">What is blurred.</param>
/// <param name="axis">The direction.</param>
/// <param name="taps">Offsets in the target's pixels, with weights. All but the first are read on both sides.</param>
/// <param name="spread">Multiplies the offsets.</param>
internal sealed class LineBlur(Texture source, Vector2 axis, (float Offset, float Weight)[] taps, Func<double>? spread = null)
    : Shader
{
    [MethodImpl(Optimized)]
    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        Vec2<T> uv = f.ScreenUv, step = Uniform<T>(axis * (spread?.Invoke() ?? 1), "step") / f.Resolution;
        Vec4<T> sum = f.SampleLevel(source, uv, 0f) * taps[0].Weight;
        foreach ((float offset, float weight) in taps.AsSpan(1))
            sum += (f.SampleLevel(source, uv + step * offset, 0f) + f.SampleLevel(source, uv - step * offset, 0f)) * weight;
        f.Color = sum.Xyz;
        f.Alpha = sum.W;
    }
}
