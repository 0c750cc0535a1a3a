namespace Raster.Frames;

/// <summary>
/// The textures that a frame draws into. Each is kept for the next frame that asks for the same in the same turn.
/// </summary>
internal sealed class RenderTextures
{
    private readonly List<(Shape Shape, MipChain Texels)> _kept = [];
    private int _taken;

    public void Reset() => _taken = 0;

    public void Trim() => _kept.RemoveRange(_taken, _kept.Count - _taken);

    /// <summary>A new depth map is all at the far plane, and the margin, which nothing draws into, stays so.</summary>
    public MipChain Take(TexelFormat format, int width, int height, bool isCube = false, int levels = 1, int margin = 0)
    {
        Shape shape = new(format, width, height, isCube, levels, margin);
        if (_taken == _kept.Count)
            _kept.Add(default);
        if (_kept[_taken].Shape != shape)
        {
            MipChain texels = new(format, width, height, isCube, levels);
            texels.Words.AsSpan().Fill(format == TexelFormat.Depth ? BitConverter.SingleToUInt32Bits(1) : 0);
            _kept[_taken] = (shape, texels);
        }
        return _kept[_taken++].Texels;
    }

    private readonly record struct Shape(TexelFormat Format, int Width, int Height, bool IsCube, int Levels, int Margin);
}
