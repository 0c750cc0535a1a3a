using System.IO.Compression;
using ZstdSharp;

namespace Raster.Formats.Ktx2;

/// <summary>A pixel format whose length follows from the image's size. Zstandard or zlib may compress it further.</summary>
internal abstract class FixedRateDecoder : ILevelDecoder
{
    // Zstandard spends at least 4 bytes on a block of 128 KiB; Deflate at least 2 bits on a run of 258 bytes.
    private const int BestZstandardRatio = 32_768;
    private const int BestZlibRatio = 1032;

    public abstract int BytesPerPixel { get; }

    public void CheckLength(in Ktx2Container container, int level)
    {
        (int width, int height) = container.SizeOf(level);
        long stored = container.Level(level).Length;
        long most = stored * container.Supercompression switch
        {
            Supercompression.Zstandard => BestZstandardRatio,
            Supercompression.Zlib => BestZlibRatio,
            _ => 1,
        };
        if ((long)width * height > Array.MaxLength || LengthOf(width, height) * container.FaceCount > most)
            throw new InvalidDataException($"mip level {level} has {stored} bytes, too few for {width}x{height} pixels");
        if (LengthOf(width, height) * container.FaceCount > Array.MaxLength)
            throw new InvalidDataException($"mip level {level} would expand to more than 2 GiB");
    }

    public TextureImage[] Decode(in Ktx2Container container, int level)
    {
        (int width, int height) = container.SizeOf(level);
        int faceLength = (int)LengthOf(width, height);
        ReadOnlySpan<byte> bytes = container.Level(level);
        if (container.Supercompression != Supercompression.None)
        {
            byte[] expanded = new byte[faceLength * container.FaceCount];
            if (!(container.Supercompression == Supercompression.Zlib ? TryInflate(bytes, expanded) : TryUnzstd(bytes, expanded)))
                throw new InvalidDataException($"the {container.Supercompression} data of mip level {level} is damaged");
            bytes = expanded;
        }

        var faces = new TextureImage[container.FaceCount];
        for (int face = 0; face < faces.Length; face++)
            faces[face] = DecodeImage(bytes.Slice(face * faceLength, faceLength), width, height);
        return faces;
    }

    protected abstract long LengthOf(int width, int height);

    protected abstract TextureImage DecodeImage(ReadOnlySpan<byte> bytes, int width, int height);

    private static bool TryUnzstd(ReadOnlySpan<byte> source, byte[] target)
    {
        using var decompressor = new Decompressor();
        try
        {
            return decompressor.Unwrap(source, target) == target.Length;
        }
        catch (ZstdException)
        {
            return false;
        }
    }

    private static bool TryInflate(ReadOnlySpan<byte> source, byte[] target)
    {
        using var stream = new ZLibStream(new MemoryStream(source.ToArray()), CompressionMode.Decompress);
        try
        {
            return stream.ReadAtLeast(target, target.Length, throwOnEndOfStream: false) == target.Length;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }
}
