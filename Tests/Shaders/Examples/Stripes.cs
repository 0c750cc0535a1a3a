using static Raster.Lanes.LaneMath;

namespace Raster.Tests.Examples;

public sealed class Stripes : Shader
{
    public Color Ink { get; set; } = Color.Parse("crimson");

    public double Swell { get; set; } = 0.1;

    public override void Vertex<T>(ref ShaderVertex<T> v)
    {
        T wave = T.Sin(v.Position.Y * 8f + v.Time);
        v.Position += v.Normal * (wave * Uniform<T>(Swell));
        v.SetVarying(0, new(wave, 0f, 0f, 0f));
    }

    public override void Fragment<T>(ref ShaderFragment<T> f)
    {
        T isCrest = f.Varying(0).X > 0f;
        f.Color = Select(isCrest, Uniform<T>(Ink), f.Color);
        f.Roughness = T.Select(isCrest, 0.2f, f.Roughness);
    }
}
