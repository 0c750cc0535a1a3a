namespace Raster.Reference;

/// <summary>Fills a texture one texel after another.</summary>
internal sealed class PlainBaker : IBaker
{
    public void Bake<TProgram>(in TProgram program, MipChain target, int level) where TProgram : struct, ITexelProgram
    {
        for (int row = 0; row < Baker.Rows(target, level); row++)
            Baker.BakeRow<Lanes1, TProgram>(program, target, level, row);
        target.Pad(level);
    }
}
