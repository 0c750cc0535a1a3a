using System.Buffers.Binary;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Reads flat OpenEXR images, in scan lines or tiles ("The OpenEXR File Layout").</summary>
internal sealed class ExrReader
{
    // PXR24 shrinks floats by a quarter before deflating them; the other methods expand less.
    private const int MostExpansion = Zlib.MostExpansion * 4 / 3;

    private readonly SourceFile _file;
    private readonly ExrHeader _header;
    private readonly ExrChannel?[] _rgba;
    private readonly int _width, _height, _blocksAcross, _blockCount;
    private readonly Half[]? _halves;
    private readonly float[]? _floats;

    private ExrReader(SourceFile file, LoadContext context)
    {
        (_file, _header) = (file, new(file));
        _rgba = ChooseChannels();
        bool allHalf = Array.TrueForAll(_rgba, channel => channel is null or { Type: ExrSampleType.Half });
        context.ReserveImage(file, _header.Width, _header.Height, allHalf ? 8 : 16);
        (_width, _height) = ((int)_header.Width, (int)_header.Height);
        _blocksAcross = (_width - 1) / _header.BlockWidth + 1;
        _blockCount = _blocksAcross * ((_height - 1) / _header.BlockHeight + 1);

        long bytesLeft = file.Length - _header.OffsetTable - 8L * _blockCount;
        long expansion = _header.Compression == ExrCompression.None ? 1 : MostExpansion;
        if ((long)_width * _height * _header.BytesPerPixel > bytesLeft * expansion)
            throw file.Error(Invariant($"the file is truncated: {file.Length:N0} bytes cannot hold {_width}x{_height} pixels"));

        long blockBytes = (long)_header.BlockWidth * _header.BlockHeight * _header.BytesPerPixel;
        if (blockBytes > Array.MaxLength)
            throw file.Error("a block of the image is larger than 2 GiB");
        context.Reserve(file, 2 * blockBytes);
        if (allHalf)
            _halves = new Half[4 * _width * _height];
        else
            _floats = new float[4 * _width * _height];
    }

    public static bool Recognises(SourceFile file) => file.Span is [0x76, 0x2F, 0x31, 0x01, ..];

    /// <summary>Halves if all colour channels are, otherwise floats. The bottom row comes first, as in three.js.</summary>
    public static Texture Read(SourceFile file, LoadContext context)
    {
        ExrReader reader = new(file, context);
        reader.ReadBlocks(context.Cancellation);
        TextureImage image = reader._halves is { } halves
            ? new(reader._width, reader._height, halves)
            : new(reader._width, reader._height, reader._floats!);
        return new DataTexture(image)
        {
            ColorSpace = ColorSpace.LinearSrgb,
            MinFilter = TextureFilter.Linear,
            MagFilter = TextureFilter.Linear,
        };
    }

    private static float SampleAt(ReadOnlySpan<byte> samples, int x, ExrSampleType type) => type switch
    {
        ExrSampleType.Half => (float)BinaryPrimitives.ReadHalfLittleEndian(samples[(2 * x)..]),
        ExrSampleType.Float => BinaryPrimitives.ReadSingleLittleEndian(samples[(4 * x)..]),
        _ => BinaryPrimitives.ReadUInt32LittleEndian(samples[(4 * x)..]),
    };

    /// <summary>R, G, B and A; failing those, grey from Y or from the only channel; failing that, a layer's colours.</summary>
    private ExrChannel?[] ChooseChannels()
    {
        List<ExrChannel> channels = _header.Channels;
        if ((Named("R") ?? Named("G") ?? Named("B")) is not null)
            return Layer("");
        if ((Named("Y") ?? (channels.Count == 1 ? channels[0] : null)) is { } grey)
            return [grey, grey, grey, Named("Y") is null ? null : Named("A")];

        ExrChannel red = EndingIn("Combined.R") ?? EndingIn(".R")
            ?? throw _file.Error($"the image has no R, G, B or Y channel; its first is \"{channels[0].Name}\"");
        return Layer(red.Name[..^1]);

        ExrChannel? Named(string name) => channels.Find(channel => channel.Name == name);
        ExrChannel? EndingIn(string end) => channels.Find(channel => channel.Name.EndsWith(end, StringComparison.Ordinal));
        ExrChannel?[] Layer(string path) => [Named(path + "R"), Named(path + "G"), Named(path + "B"), Named(path + "A")];
    }

    private void ReadBlocks(CancellationToken cancellation)
    {
        long? damaged = Parallel.For(
            0,
            _blockCount,
            new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
            () => new ExrBlockDecoder(_header),
            (block, loop, decoder) =>
            {
                if (!TryReadBlock(block, decoder))
                    loop.Break();
                return decoder;
            },
            _ => { }).LowestBreakIteration;
        if (damaged is not null)
        {
            throw _file.Error(
                Invariant($"row {damaged / _blocksAcross * _header.BlockHeight}"), "the pixel data is truncated or damaged");
        }
    }

    private bool TryReadBlock(int block, ExrBlockDecoder decoder)
    {
        (int row, int column) = Math.DivRem(block, _blocksAcross);
        int left = column * _header.BlockWidth, top = row * _header.BlockHeight;
        int width = Math.Min(_header.BlockWidth, _width - left), height = Math.Min(_header.BlockHeight, _height - top);

        // A block starts with its part, its place and its size. Tiles of the full-size level come first in the table.
        ReadOnlySpan<int> place = _header.IsTiled ? [column, row, 0, 0] : [_header.Top + top];
        int headerBytes = 4 * (place.Length + (_header.IsMultiPart ? 2 : 1));
        long offset = BinaryPrimitives.ReadInt64LittleEndian(_file.Span[(_header.OffsetTable + 8 * block)..]);
        if (offset < _header.OffsetTable || offset > _file.Length - headerBytes)
            return false;

        ReadOnlySpan<int> fields = MemoryMarshal.Cast<byte, int>(_file.Span.Slice((int)offset, headerBytes));
        ReadOnlyMemory<byte> rest = _file.Bytes[((int)offset + headerBytes)..];
        if (!fields[..^1].EndsWith(place) || (uint)fields[^1] > rest.Length)
            return false;

        ReadOnlySpan<byte> rows = decoder.Decode(rest[..fields[^1]], width, height);
        if (rows.IsEmpty)
            return false;

        for (int y = 0; y < height; y++)
        {
            int start = 4 * ((_height - 1 - top - y) * _width + left);
            for (int component = 0; component < 4; component++)
                StoreRow(rows[(y * width * _header.BytesPerPixel)..], width, component, start);
        }

        return true;
    }

    private void StoreRow(ReadOnlySpan<byte> row, int width, int component, int start)
    {
        ExrChannel? channel = _rgba[component];
        ReadOnlySpan<byte> samples = channel is null ? default : row.Slice(channel.Offset * width, channel.Size * width);
        float absent = component == 3 ? 1 : 0;
        if (_halves is null)
        {
            Span<float> floats = _floats.AsSpan(start + component);
            for (int x = 0; x < width; x++)
                floats[4 * x] = channel is null ? absent : SampleAt(samples, x, channel.Type);
            return;
        }

        Span<Half> halves = _halves.AsSpan(start + component);
        ReadOnlySpan<Half> stored = MemoryMarshal.Cast<byte, Half>(samples);
        Half absentHalf = (Half)absent;
        for (int x = 0; x < width; x++)
            halves[4 * x] = channel is null ? absentHalf : stored[x];
    }
}
