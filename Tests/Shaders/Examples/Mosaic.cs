namespace Raster.Tests.Examples;

public sealed class Mosaic : Pass
{
    private readonly PassBuffer _tiles =
        new(resolutionScale: 0.125) { MagFilter = TextureFilter.Nearest, MinFilter = TextureFilter.Nearest };
    private readonly Shrink _shrink = new();

    public override void Render(PassContext context)
    {
        context.Draw(_shrink, into: _tiles);
        context.Draw(this);
    }

    public override void Fragment<T>(ref ShaderFragment<T> f) => f.Color = f.Sample(_tiles, f.ScreenUv).Xyz;

    private sealed class Shrink : Shader
    {
        public override void Fragment<T>(ref ShaderFragment<T> f) => f.Color = f.Sample(Input, f.ScreenUv).Xyz;
    }
}
