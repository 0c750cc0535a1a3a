namespace Raster.Tests.Examples;

public sealed class Mirror : Shader
{
    private readonly MirrorTexture _reflection = new();

    public override void Fragment<T>(ref ShaderFragment<T> f) => f.Color *= f.Sample(_reflection, f.ScreenUv).Xyz;
}
