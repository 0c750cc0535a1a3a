using System.Runtime.InteropServices;

namespace Raster.Viewer;

/// <summary>Puts together the pixels that the viewport shows.</summary>
internal static class Composition
{
    /// <summary>Bytes of red, green, blue and alpha, read as one little-endian word.</summary>
    private const uint SelectedColor = 0xFF2E9FFF, HoveredColor = 0xFFFFC58A;

    /// <summary>The image, or a split's three bands, whose dividers are shares of the width.</summary>
    public static void CopyImage(Picture picture, (double Left, double Right) dividers, Span<uint> target)
    {
        (int width, int height) = (picture.Image.Width, picture.Image.Height);
        Words(picture.Shot.Backend == Backend.Difference ? picture.Comparison!.Difference : picture.Image).CopyTo(target);
        if (picture is not { Shot.Backend: Backend.Split, Comparison: { } comparison })
            return;

        (int left, int right) = ((int)(dividers.Left * width), (int)(dividers.Right * width));
        for (int row = 0; row < width * height; row += width)
        {
            Words(comparison.Gpu)[(row + left)..(row + right)].CopyTo(target[(row + left)..]);
            Words(comparison.Difference)[(row + right)..(row + width)].CopyTo(target[(row + right)..]);
        }
    }

    public static void AddOutlines(Session session, Picture picture, Span<uint> target)
    {
        // An outline would hide the very pixels that are being inspected.
        if (session.Tool == Tool.Inspect)
            return;
        double density = picture.Image.Width / session.Size.X;
        if (session.Hovered is { } hovered && hovered != session.Selected)
            picture.Objects?.Outline(hovered, HoveredColor, Math.Max((int)Math.Round(density), 1), target);
        if (session.Selected is { } selected)
            picture.Objects?.Outline(selected, SelectedColor, Math.Max((int)Math.Round(2 * density), 1), target);
    }

    public static Span<uint> Words(RenderedImage image) => MemoryMarshal.Cast<byte, uint>(image.Bytes);
}
