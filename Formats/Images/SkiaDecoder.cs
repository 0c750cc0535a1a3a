using System.Buffers.Binary;
using System.Runtime.InteropServices;
using SkiaSharp;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>
/// Decodes with the codecs that Chromium uses, as WebGL asks for them: straight alpha and no colour conversion.
/// </summary>
internal static class SkiaDecoder
{
    // Deflate shrinks by at most 1032 to 1, and a PNG pixel has at least one bit.
    private const int MostPngPixelsPerByte = 1032 * 8;

    // Every block of 8 by 8 pixels costs at least a bit; the rest is slack.
    private const int MostJpegPixelsPerByte = 64 * 8 * 4;

    public static Texture ReadPng(SourceFile file, LoadContext context)
    {
        // The codec refuses an absurd size without saying why.
        if (file.Length >= 24 && file.Span[12..].StartsWith("IHDR"u8))
        {
            uint width = BinaryPrimitives.ReadUInt32BigEndian(file.Span[16..]);
            context.ReserveImage(file, width, BinaryPrimitives.ReadUInt32BigEndian(file.Span[20..]), 0);
        }

        return Read(file, context, MostPngPixelsPerByte);
    }

    public static Texture ReadJpeg(SourceFile file, LoadContext context) => Read(file, context, MostJpegPixelsPerByte);

    public static Texture Read(SourceFile file, LoadContext context) => Read(file, context, int.MaxValue);

    private static Texture Read(SourceFile file, LoadContext context, long mostPixelsPerByte)
    {
        using SKData data = SKData.CreateCopy(file.Span);
        using SKCodec codec = SKCodec.Create(data) ?? throw file.Error("the image's header is damaged or truncated");
        (int width, int height) = (codec.Info.Width, codec.Info.Height);
        context.ReserveImage(file, width, height, 4);
        if ((long)width * height > file.Length * mostPixelsPerByte)
            throw file.Error(Invariant($"the image is truncated: {file.Length:N0} bytes cannot hold {width}x{height} pixels"));

        byte[] pixels = new byte[width * height * 4];
        SKCodecResult result;
        GCHandle pin = GCHandle.Alloc(pixels, GCHandleType.Pinned);
        try
        {
            result = codec.GetPixels(
                new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Unpremul), pin.AddrOfPinnedObject());
        }
        finally
        {
            pin.Free();
        }

        if (result != SKCodecResult.Success)
            throw file.Error(result == SKCodecResult.IncompleteInput ? "the image is truncated" : "the image's data is damaged");
        return new Texture(Upright(new TextureImage(width, height, pixels), codec.EncodedOrigin));
    }

    /// <summary>Applies a photograph's Exif orientation, as browsers do.</summary>
    private static TextureImage Upright(TextureImage image, SKEncodedOrigin origin)
    {
        if (origin == SKEncodedOrigin.TopLeft)
            return image;

        bool transposed = origin >= SKEncodedOrigin.LeftTop;
        bool mirrorX = origin is SKEncodedOrigin.TopRight or SKEncodedOrigin.BottomRight
            or SKEncodedOrigin.RightTop or SKEncodedOrigin.RightBottom;
        bool mirrorY = origin is SKEncodedOrigin.BottomRight or SKEncodedOrigin.BottomLeft
            or SKEncodedOrigin.RightBottom or SKEncodedOrigin.LeftBottom;
        (int width, int height) = transposed ? (image.Height, image.Width) : (image.Width, image.Height);
        byte[] pixels = new byte[image.Bytes.Length];
        Span<uint> from = MemoryMarshal.Cast<byte, uint>(image.Bytes.AsSpan());
        Span<uint> to = MemoryMarshal.Cast<byte, uint>(pixels.AsSpan());
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                (int u, int v) = (mirrorX ? width - 1 - x : x, mirrorY ? height - 1 - y : y);
                to[y * width + x] = from[transposed ? u * height + v : v * width + u];
            }
        }

        return new TextureImage(width, height, pixels);
    }
}
