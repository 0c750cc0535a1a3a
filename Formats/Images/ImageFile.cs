using System.Runtime.InteropServices;
using SkiaSharp;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>The formats that a rendered image can be saved in.</summary>
public enum ImageFileFormat
{
    /// <summary>Lossless; with alpha only if some pixel is not opaque.</summary>
    Png,

    /// <summary>Lossy and without alpha: what is transparent turns black, as in a canvas's JPEG.</summary>
    Jpeg,

    /// <summary>With alpha; lossless at quality 100.</summary>
    WebP,

    /// <summary>OpenEXR with linear 32-bit floats, for an image rendered as <see cref="OutputFormat.LinearFloat"/>.</summary>
    Exr,
}

/// <summary>Saves rendered images.</summary>
public static class ImageFile
{
    internal const int DefaultQuality = 92;

    /// <summary>Saves in the format that the extension names. The file is replaced whole or not at all.</summary>
    /// <param name="image">What to save.</param>
    /// <param name="path">Ends in .png, .jpg, .jpeg, .webp or .exr. Missing folders are made.</param>
    /// <param name="quality">From 1 to 100, for JPEG and WebP.</param>
    /// <exception cref="RasterFileException">The file cannot be written, or its format cannot hold the image.</exception>
    public static void Save(this RenderedImage image, string path, int quality = DefaultQuality)
    {
        ArgumentNullException.ThrowIfNull(image);
        ImageFileFormat format = FormatOf(path);
        if (Obstacle(format, image.Width, image.Height, image.Format) is { } cause)
            throw new RasterFileException(path, null, cause);
        AtomicFile.Write(path, stream => image.Save(stream, format, quality));
    }

    /// <summary>Writes to a stream, which stays open.</summary>
    /// <param name="image">What to save.</param>
    /// <param name="stream">Where to.</param>
    /// <param name="format">How.</param>
    /// <param name="quality">From 1 to 100, for JPEG and WebP.</param>
    public static void Save(this RenderedImage image, Stream stream, ImageFileFormat format, int quality = DefaultQuality)
    {
        ArgumentNullException.ThrowIfNull(image);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentOutOfRangeException.ThrowIfLessThan(quality, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quality, 100);
        if (Obstacle(format, image.Width, image.Height, image.Format) is { } cause)
            throw new ArgumentException(cause, nameof(format));

        if (format == ImageFileFormat.Png)
        {
            PngEncoder png = new(stream, image.Width, image.Height, hasAlpha: !CanvasPixels.IsOpaque(image.Bytes));
            png.Append(image);
            png.Finish();
        }
        else if (format == ImageFileFormat.Exr)
        {
            ExrEncoder.Write(image, stream);
        }
        else
        {
            WriteWithSkia(image, stream, format, quality);
        }
    }

    /// <summary>The format that a path's extension names.</summary>
    /// <exception cref="RasterFileException">It names none.</exception>
    internal static ImageFileFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".png" => ImageFileFormat.Png,
        ".jpg" or ".jpeg" => ImageFileFormat.Jpeg,
        ".webp" => ImageFileFormat.WebP,
        ".exr" => ImageFileFormat.Exr,
        _ => throw new RasterFileException(path, null, "an image's name must end in .png, .jpg, .jpeg, .webp or .exr"),
    };

    /// <summary>Why the format cannot hold such an image, or null if it can.</summary>
    internal static string? Obstacle(ImageFileFormat format, int width, int height, OutputFormat pixels)
    {
        OutputFormat needed = format == ImageFileFormat.Exr ? OutputFormat.LinearFloat : OutputFormat.Srgb8;
        int longestSide = format switch { ImageFileFormat.Jpeg => 65_500, ImageFileFormat.WebP => 16_383, _ => int.MaxValue };
        return pixels != needed ? $"this format needs an image rendered with RenderSettings.Output = {needed}"
            : Math.Max(width, height) > longestSide ? Invariant($"this format holds at most {longestSide:N0} pixels a side")
            : null;
    }

    private static void WriteWithSkia(RenderedImage image, Stream stream, ImageFileFormat format, int quality)
    {
        bool isJpeg = format == ImageFileFormat.Jpeg;
        byte[] pixels = image.Bytes.ToArray();
        if (!isJpeg)
            CanvasPixels.Unpremultiply(image.Bytes, pixels);

        GCHandle pin = GCHandle.Alloc(pixels, GCHandleType.Pinned);
        try
        {
            SKImageInfo info = new(image.Width, image.Height, SKColorType.Rgba8888, SKAlphaType.Unpremul);
            using SKPixmap pixmap = new(info, pin.AddrOfPinnedObject());
            SKJpegEncoderDownsample chroma = quality >= 90
                ? SKJpegEncoderDownsample.Downsample444
                : SKJpegEncoderDownsample.Downsample420;
            using SKData? encoded = isJpeg
                ? pixmap.Encode(new SKJpegEncoderOptions(quality, chroma, SKJpegEncoderAlphaOption.Ignore))
                : quality == 100 ? pixmap.Encode(new SKWebpEncoderOptions(SKWebpEncoderCompression.Lossless, 50))
                : pixmap.Encode(new SKWebpEncoderOptions(SKWebpEncoderCompression.Lossy, quality));
            stream.Write((encoded ?? throw new IOException($"the {format} encoder failed")).AsSpan());
        }
        finally
        {
            pin.Free();
        }
    }
}
