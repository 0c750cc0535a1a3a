namespace Raster.Pipeline;

/// <summary>
/// Remembers which tiles of a shadow map still hold nothing but the far plane, so that a tile that is empty again need not be
/// cleared again. Most of a large shadow map is empty.
/// </summary>
internal sealed class BlankTiles
{
    private (MipChain? Texture, int Face, int X, int Y, int Width, int Height) _place;

    public bool[] IsBlank { get; private set; } = [];

    /// <summary>Keeps what is known only if the view draws to the same place as the last one did.</summary>
    public void Follow(in TileGrid grid)
    {
        View view = grid.View;
        var place = (view.Texture, view.Face, view.TextureX, view.TextureY, view.Width, view.Height);
        if (place != _place)
            (_place, IsBlank) = (place, new bool[grid.Tiles]);
    }
}
