using System.IO.Compression;
using System.Text;
using Raster.Formats;

namespace Raster.Tests;

/// <summary>Writes OpenEXR files in which sample (x, y) of channel c has the value <see cref="ValueAt"/>.</summary>
internal sealed record ExrBuilder(int Width, int Height, ExrCompression Compression)
{
    /// <summary>In alphabetical order, as the format asks.</summary>
    public (string Name, ExrSampleType Type)[] Channels { get; init; } =
        [("B", ExrSampleType.Half), ("G", ExrSampleType.Half), ("R", ExrSampleType.Half)];

    /// <summary>The side of a tile; 0 for scan lines.</summary>
    public int Tile { get; init; }

    public int Top { get; init; }

    /// <summary>Exact as a half, with runs for RLE to find.</summary>
    public static float ValueAt(int x, int y, int channel) => x / 8 * 0.25f + y * 2 + channel * 100;

    public byte[] Build()
    {
        int blockHeight = Tile > 0 ? Tile : Compression switch { ExrCompression.Zip => 16, ExrCompression.Piz => 32, _ => 1 };
        int blockWidth = Tile > 0 ? Tile : Width;
        List<byte[]> blocks = [];
        for (int top = 0; top < Height; top += blockHeight)
        {
            for (int left = 0; left < Width; left += blockWidth)
            {
                byte[] packed = Pack(Rows(left, top, Math.Min(blockWidth, Width - left), Math.Min(blockHeight, Height - top)));
                byte[] place = Tile > 0 ? Ints(left / Tile, top / Tile, 0, 0) : Ints(Top + top);
                blocks.Add([.. place, .. Ints(packed.Length), .. packed]);
            }
        }

        List<byte> file =
        [
            0x76, 0x2F, 0x31, 0x01, .. Ints(Tile > 0 ? 0x202 : 2),
            .. Attribute("channels", "chlist", [.. Channels.SelectMany(Describe), 0]),
            .. Attribute("compression", "compression", [(byte)Compression]),
            .. Attribute("dataWindow", "box2i", Ints(0, Top, Width - 1, Top + Height - 1)),
            .. Tile > 0 ? Attribute("tiles", "tiledesc", [.. Ints(Tile, Tile), 0]) : [],
            0,
        ];
        long offset = file.Count + 8 * blocks.Count;
        foreach (byte[] block in blocks)
        {
            file.AddRange(BitConverter.GetBytes(offset));
            offset += block.Length;
        }

        return [.. file, .. blocks.SelectMany(block => block)];
    }

    public static byte[] Deflate(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (ZLibStream stream = new(packed, CompressionLevel.Optimal))
            stream.Write(bytes);
        return packed.ToArray();
    }

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Name(string name) => Encoding.ASCII.GetBytes(name + '\0');

    private static byte[] Describe((string Name, ExrSampleType Type) channel) =>
        [.. Name(channel.Name), .. Ints((int)channel.Type, 0, 1, 1)];

    private static byte[] Attribute(string name, string type, byte[] value) =>
        [.. Name(name), .. Name(type), .. Ints(value.Length), .. value];

    private static byte[] Predict(byte[] rows)
    {
        byte[] split = [.. rows.Where((_, at) => at % 2 == 0), .. rows.Where((_, at) => at % 2 == 1)];
        return [.. split.Select((value, at) => (byte)(at == 0 ? value : value - split[at - 1] + 128))];
    }

    private static byte[] RunLengths(byte[] bytes)
    {
        List<byte> packed = [];
        for (int at = 0, run; at < bytes.Length; at += run)
        {
            run = bytes.Skip(at).Take(128).TakeWhile(value => value == bytes[at]).Count();
            packed.AddRange([(byte)(run == 1 ? -1 : run - 1), bytes[at]]);
        }

        return [.. packed];
    }

    private byte[] Rows(int left, int top, int width, int height) =>
    [
        .. from y in Enumerable.Range(top, height)
           from channel in Enumerable.Range(0, Channels.Length)
           from x in Enumerable.Range(left, width)
           let value = ValueAt(x, y, channel)
           let isHalf = Channels[channel].Type == ExrSampleType.Half
           from part in isHalf ? BitConverter.GetBytes((Half)value) : BitConverter.GetBytes(value)
           select part,
    ];

    private byte[] Pack(byte[] rows)
    {
        byte[] packed = Compression switch
        {
            ExrCompression.Rle => RunLengths(Predict(rows)),
            ExrCompression.Zip or ExrCompression.Zips => Deflate(Predict(rows)),
            _ => rows,
        };
        return packed.Length < rows.Length ? packed : rows;
    }
}
