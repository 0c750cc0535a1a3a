using System.Runtime.InteropServices;

namespace Raster.Gpu;

/// <summary>Copies the framebuffer that is bound for reading into main memory.</summary>
internal static unsafe class Readback
{
    public static void Into(GL gl, RenderedImage image, int x, int y)
    {
        Span<uint> words = image.Words;
        GLEnum type = image.Format == OutputFormat.Srgb8 ? GLEnum.UnsignedByte : GLEnum.Float;
        gl.PixelStore(GLEnum.PackRowLength, 0);
        fixed (uint* first = words)
            gl.ReadPixels(x, y, (uint)image.Width, (uint)image.Height, GLEnum.Rgba, type, first);
        if (type == GLEnum.Float)
        {
            // As on the CPU, what is not a number is stored as zero.
            foreach (ref float value in image.Floats)
                value = float.IsNaN(value) ? 0 : value;
        }

        // OpenGL's rows run upwards.
        int length = image.Width * image.WordsPerPixel;
        Span<uint> spare = new uint[length];
        for (int row = 0; row < image.Height / 2; row++)
        {
            Span<uint> upper = words.Slice(row * length, length), lower = words.Slice((image.Height - 1 - row) * length, length);
            upper.CopyTo(spare);
            lower.CopyTo(upper);
            spare.CopyTo(lower);
        }
    }

    /// <summary>Fills a view's place in a texture. The framebuffer starts at the pixel (left, bottom) of the view.</summary>
    public static void Into(GL gl, MipChain texels, View view, int left, int bottom)
    {
        (_, GLEnum channels, GLEnum type) = Textures.FormatOf(texels.Format);
        int width = view.Right - view.Left, height = view.Top - view.Bottom;
        int start = texels.Offset(0, view.Face, view.TextureX + view.Left, view.TextureY + view.Bottom);
        Span<uint> words = texels.Words.AsSpan(start, (height - 1) * texels.RowWords() + width * texels.WordsPerTexel);
        gl.PixelStore(GLEnum.PackRowLength, texels.RowWords() / texels.WordsPerTexel);
        fixed (uint* first = words)
            gl.ReadPixels(view.Left - left, view.Bottom - bottom, (uint)width, (uint)height, channels, type, first);
        if (texels.Format == TexelFormat.Halves)
            MakeFinite(MemoryMarshal.Cast<uint, Half>(words));
    }

    /// <summary>
    /// Too bright a pixel overflows a half, and a broken normal gives NaN. One such texel would spread through every blur that
    /// follows. Returns whether there were any.
    /// </summary>
    public static bool MakeFinite(Span<Half> values)
    {
        bool found = false;
        foreach (ref Half value in values)
        {
            if (!Half.IsFinite(value))
                (value, found) = (Half.IsNaN(value) ? Half.Zero : Half.CopySign(Half.MaxValue, value), true);
        }
        return found;
    }
}
