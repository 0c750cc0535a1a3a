using System.Runtime.InteropServices;

namespace Raster.Formats.Ktx2;

/// <summary>An RGBA image that is filled in blocks of 4×4 texels, those at the right and bottom edges being cropped.</summary>
internal sealed class BlockImage(int width, int height)
{
    public const int TexelsPerBlock = 16;

    private readonly byte[] _pixels = new byte[4 * width * height];
    private int _left;
    private int _top;

    public static int BlocksAlong(int pixels) => (int)((pixels + 3L) / 4);

    /// <summary>Adds the next block in reading order. A texel has red in its low byte.</summary>
    public void Append(ReadOnlySpan<uint> texels)
    {
        Span<uint> target = MemoryMarshal.Cast<byte, uint>(_pixels.AsSpan());
        int columns = Math.Min(4, width - _left), rows = Math.Min(4, height - _top);
        for (int row = 0; row < rows; row++)
        {
            // The constant length of the usual case compiles to one move.
            if (columns == 4)
                texels.Slice(4 * row, 4).CopyTo(target[(((_top + row) * width) + _left)..]);
            else
                texels.Slice(4 * row, columns).CopyTo(target[(((_top + row) * width) + _left)..]);
        }

        (_left, _top) = _left + 4 < width ? (_left + 4, _top) : (0, _top + 4);
    }

    public TextureImage ToImage() => new(width, height, _pixels);
}
