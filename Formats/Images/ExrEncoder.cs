using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Text;

namespace Raster.Formats;

/// <summary>
/// Writes 32-bit float RGBA as ZIP-compressed scan lines ("OpenEXR File Layout"), with alpha premultiplied as is usual there.
/// </summary>
internal static class ExrEncoder
{
    private const int RowsPerBlock = 16;
    private const byte ZipCompression = 3;
    private const int FloatPixels = 2;

    public static void Write(RenderedImage image, Stream stream)
    {
        byte[][] blocks = new byte[(image.Height + RowsPerBlock - 1) / RowsPerBlock][];
        Parallel.For(0, blocks.Length, block => blocks[block] = Compress(Planes(image, block * RowsPerBlock)));

        byte[] header = Header(image);
        using BinaryWriter writer = new(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(header);
        long offset = header.Length + (long)sizeof(long) * blocks.Length;
        foreach (byte[] block in blocks)
        {
            writer.Write(offset);
            offset += 2 * sizeof(int) + block.Length;
        }

        for (int block = 0; block < blocks.Length; block++)
        {
            writer.Write(block * RowsPerBlock);
            writer.Write(blocks[block].Length);
            writer.Write(blocks[block]);
        }
    }

    private static byte[] Header(RenderedImage image)
    {
        byte[] window = [.. Int(0), .. Int(0), .. Int(image.Width - 1), .. Int(image.Height - 1)];
        return
        [
            0x76, 0x2F, 0x31, 0x01, .. Int(2),
            .. Attribute("channels", "chlist", [.. Channel("A"), .. Channel("B"), .. Channel("G"), .. Channel("R"), 0]),
            .. Attribute("compression", "compression", [ZipCompression]),
            .. Attribute("dataWindow", "box2i", window),
            .. Attribute("displayWindow", "box2i", window),
            .. Attribute("lineOrder", "lineOrder", [0]),
            .. Attribute("pixelAspectRatio", "float", BitConverter.GetBytes(1f)),
            .. Attribute("screenWindowCenter", "v2f", new byte[8]),
            .. Attribute("screenWindowWidth", "float", BitConverter.GetBytes(1f)),
            0,
        ];

        static byte[] Int(int value) => BitConverter.GetBytes(value);
        static byte[] Name(string name) => Encoding.ASCII.GetBytes(name + "\0");
        static byte[] Channel(string name) => [.. Name(name), .. Int(FloatPixels), .. Int(0), .. Int(1), .. Int(1)];
        static byte[] Attribute(string name, string type, byte[] value) =>
            [.. Name(name), .. Name(type), .. Int(value.Length), .. value];
    }

    /// <summary>Each row as four planes, in the alphabetical order of the channels' names.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Planes(RenderedImage image, int firstRow)
    {
        int width = image.Width, rows = Math.Min(RowsPerBlock, image.Height - firstRow);
        ReadOnlySpan<float> source = image.Floats.Slice(firstRow * width * 4, rows * width * 4);
        byte[] bytes = new byte[source.Length * sizeof(float)];
        Span<float> planes = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, float>(bytes.AsSpan());
        for (int plane = 0; plane < rows * 4; plane++)
        {
            for (int x = 0; x < width; x++)
                planes[plane * width + x] = source[(plane / 4 * width + x) * 4 + 3 - plane % 4];
        }

        return bytes;
    }

    /// <summary>Even bytes, then odd bytes, as differences. A block that does not shrink is stored as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Compress(byte[] raw)
    {
        byte[] shuffled = new byte[raw.Length];
        for (int at = 0; at < raw.Length; at++)
            shuffled[at / 2 + at % 2 * (raw.Length / 2)] = raw[at];
        for (int at = raw.Length - 1; at > 0; at--)
            shuffled[at] = (byte)(shuffled[at] - shuffled[at - 1] + 128);

        using MemoryStream packed = new();
        using (ZLibStream zlib = new(packed, new ZLibCompressionOptions { CompressionLevel = 3 }, leaveOpen: true))
            zlib.Write(shuffled);
        return packed.Length < raw.Length ? packed.ToArray() : raw;
    }
}
