using System.Buffers.Binary;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Parses the binary encoding of FBX into records.</summary>
internal sealed class FbxBinaryParser
{
    private const int HeaderBytes = 27;
    private const int FirstWideVersion = 7500; // From here on, a record's offsets take 64 bits.

    private readonly SourceFile _file;
    private readonly LoadContext _context;
    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly FbxNames _names = new();
    private readonly bool _isWide;
    private int _at;

    private FbxBinaryParser(SourceFile file, LoadContext context)
    {
        (_file, _context, _bytes) = (file, context, file.Bytes);
        ReadOnlySpan<byte> header = Take(HeaderBytes).Span;
        if (header[22] == 1)
            throw file.Error("big-endian FBX is not supported");

        int version = BinaryPrimitives.ReadInt32LittleEndian(header[23..]);
        FbxDocument.CheckVersion(file, version);
        _isWide = version >= FirstWideVersion;
    }

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith("Kaydara FBX Binary"u8);

    public static FbxRecord Parse(SourceFile file, LoadContext context) =>
        new("", [], new FbxBinaryParser(file, context).ReadRecords(long.MaxValue, depth: 1));

    /// <summary>A list ends at <paramref name="end"/> or with a record of zeros.</summary>
    private FbxRecord[] ReadRecords(long end, int depth)
    {
        if (_at == end)
            return [];

        _context.CheckNesting(_file, depth);
        List<FbxRecord> records = [];
        while (_at < end && ReadRecord(end, depth) is { } record)
            records.Add(record);
        return [.. records];
    }

    private FbxRecord? ReadRecord(long parentEnd, int depth)
    {
        long end = ReadOffset(), valueCount = ReadOffset(), valueBytes = ReadOffset();
        ReadOnlySpan<byte> name = Take(Take(1).Span[0]).Span;
        if (end == 0)
            return null;
        if (end > _bytes.Length)
            throw Error("the file is truncated: a record ends beyond it");

        // The shortest value is a type and one byte.
        if (end < _at || end > parentEnd || (ulong)valueBytes > (ulong)(end - _at) || (ulong)valueCount > (ulong)valueBytes / 2)
            throw Error("a record's sizes do not agree");

        _context.Reserve(_file, FbxRecord.BytesFor(valueCount));
        int valuesEnd = _at + (int)valueBytes;
        FbxValue[] values = new FbxValue[valueCount];
        for (int index = 0; index < values.Length; index++)
            values[index] = ReadValue();
        if (_at > valuesEnd)
            throw Error("a record's values overrun it");

        _at = valuesEnd;
        FbxRecord record = new(_names.Of(name), values, ReadRecords(end, depth + 1));
        _at = (int)end;
        return record;
    }

    private FbxValue ReadValue()
    {
        char type = (char)Take(1).Span[0];
        return type switch
        {
            'B' or 'C' or 'Z' => FbxValue.Of(Take(1).Span[0] & (type == 'Z' ? 0xFF : 1)),
            'Y' => FbxValue.Of(BinaryPrimitives.ReadInt16LittleEndian(Take(2).Span)),
            'I' => FbxValue.Of(BinaryPrimitives.ReadInt32LittleEndian(Take(4).Span)),
            'L' => FbxValue.Of(BinaryPrimitives.ReadInt64LittleEndian(Take(8).Span)),
            'F' => FbxValue.Of(BinaryPrimitives.ReadSingleLittleEndian(Take(4).Span)),
            'D' => FbxValue.Of(BinaryPrimitives.ReadDoubleLittleEndian(Take(8).Span)),
            'S' => new(FbxValueKind.Text, 0, Take(ReadLength())),
            'R' => new(FbxValueKind.Bytes, 0, Take(ReadLength())),
            'b' or 'c' or 'i' or 'l' or 'f' or 'd' => ReadArray(type),
            _ => throw Error(Invariant($"a value has the unknown type {(int)type}")),
        };
    }

    private FbxValue ReadArray(char type)
    {
        long length = ReadLength();
        FbxValueKind kind = ReadLength() switch
        {
            0 => FbxValueKind.PlainArray,
            1 => FbxValueKind.DeflatedArray,
            _ => throw Error("an array has an unknown encoding"),
        };
        return new(kind, length, Take(ReadLength()), type);
    }

    private long ReadLength() => BinaryPrimitives.ReadUInt32LittleEndian(Take(4).Span);

    private long ReadOffset() => _isWide ? BinaryPrimitives.ReadInt64LittleEndian(Take(8).Span) : ReadLength();

    private ReadOnlyMemory<byte> Take(long count)
    {
        if (count > _bytes.Length - _at)
            throw Error("the file is truncated");

        _at += (int)count;
        return _bytes[(_at - (int)count).._at];
    }

    private RasterFileException Error(string cause) => _file.Error(Invariant($"byte {_at}"), cause);
}
