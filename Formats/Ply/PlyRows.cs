using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Reads the rows of a PLY file's elements one at a time, in any of its encodings.</summary>
internal ref struct PlyRows
{
    private readonly SourceFile _file;
    private readonly LoadContext _context;
    private readonly ReadOnlySpan<byte> _bytes;
    private readonly PlyEncoding _encoding;
    private readonly bool _oneRowALine;
    private TextScanner _text;
    private int _at;
    private int _row;
    private string _elementName = "";
    private PlyProperty[] _properties = [];
    private double[] _values = []; // One for each column, where a list has its length; then the items of the lists.
    private int[] _listStarts = [];

    public PlyRows(ReadOnlySpan<byte> bytes, PlyHeader header, SourceFile file, LoadContext context)
    {
        (_file, _context, _encoding, _at) = (file, context, header.Encoding, header.Length);
        _bytes = bytes;
        _text = new(bytes, file, context, header.Length);
        if (_encoding != PlyEncoding.Ascii)
            return;

        long rows = 0;
        foreach (PlyElement element in header.Elements)
            rows += element.Properties.Count > 0 ? element.Count : 0;
        _oneRowALine = _text.Rest.Count((byte)'\n') + 1 >= rows || _text.Rest.Count((byte)'\r') + 1 >= rows;
    }

    /// <summary>Whether a line of this element held more values than the header describes.</summary>
    public bool HadSurplus { get; private set; }

    private static ReadOnlySpan<byte> SizeOfType => [1, 1, 2, 2, 4, 4, 4, 8, 8, 8];

    private readonly int BytesLeft => _encoding == PlyEncoding.Ascii ? _text.Rest.Length + 1 : _bytes.Length - _at;

    public readonly double this[int column] => _values[column];

    public readonly ReadOnlySpan<double> List(int column) => _values.AsSpan(_listStarts[column], (int)_values[column]);

    /// <summary>Starts on an element, if the rest of the file is long enough for as many rows as it claims.</summary>
    public void Begin(PlyElement element)
    {
        long leastRowBytes = 0;
        foreach (PlyProperty property in element.Properties)
            leastRowBytes += LeastBytes(property.CountType ?? property.Type);
        if (element.Count > 0 && leastRowBytes > BytesLeft / element.Count)
            throw _file.Error(Invariant($"the file is too short for {element.Count:N0} \"{element.Name}\" elements"));

        (_elementName, _properties, _row, HadSurplus) = (element.Name, [.. element.Properties], -1, false);
        (_values, _listStarts) = (new double[_properties.Length + 16], new int[_properties.Length]);
    }

    public void Next()
    {
        if (++_row % (1 << 16) == 0 && _encoding != PlyEncoding.Ascii)
            _context.Report(_file, _at);
        if (_encoding == PlyEncoding.Ascii)
            _text.SeekWord();

        int used = _properties.Length;
        for (int column = 0; column < _properties.Length; column++)
        {
            PlyProperty property = _properties[column];
            double value = _values[column] = ReadValue(property.CountType ?? property.Type);
            if (property.CountType is not null)
                used += ReadList(property.Type, value, _listStarts[column] = used);
        }

        for (; _oneRowALine && _text.HasWord(); _text.ReadWord())
            HadSurplus = true;
    }

    public readonly RasterFileException Error(string cause) =>
        _encoding == PlyEncoding.Ascii ? _text.Error(cause) : _file.Error(Invariant($"{_elementName} {_row}"), cause);

    private readonly int LeastBytes(PlyType type) => _encoding == PlyEncoding.Ascii ? 2 : SizeOfType[(int)type];

    private int ReadList(PlyType type, double claimedLength, int start)
    {
        int length = (int)claimedLength;
        if (length < 0 || length != claimedLength || (long)length * LeastBytes(type) > BytesLeft)
            throw Error(Invariant($"the file is truncated or damaged: a list claims {claimedLength} values"));

        if ((long)start + length > _values.Length)
        {
            double[] larger = _context.Allocate<double>(_file, 2L * start + length);
            _values.CopyTo(larger, 0);
            _values = larger;
        }

        foreach (ref double item in _values.AsSpan(start, length))
            item = ReadValue(type);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ReadValue(PlyType type)
    {
        // Nearly all of a large file is in these three types.
        if (_encoding == PlyEncoding.LittleEndian && _bytes.Length - _at >= 4
            && type is PlyType.Float32 or PlyType.Int32 or PlyType.UInt8)
        {
            int bits = BinaryPrimitives.ReadInt32LittleEndian(_bytes[_at..]);
            _at += type == PlyType.UInt8 ? 1 : 4;
            return type == PlyType.Float32 ? BitConverter.Int32BitsToSingle(bits)
                : (double)(type == PlyType.UInt8 ? bits & 0xFF : bits);
        }

        return _encoding == PlyEncoding.Ascii ? ReadText() : ReadBinary(type);
    }

    private double ReadText()
    {
        if (_text.TryReadNumber(out double value))
            return value;

        _text.SeekWord();
        return _text.ReadNumber();
    }

    private double ReadBinary(PlyType type)
    {
        int size = SizeOfType[(int)type];
        ulong bits = _bytes.Length - _at >= 8 ? BinaryPrimitives.ReadUInt64LittleEndian(_bytes[_at..]) : LastBits(size);
        _at += size;
        if (_encoding == PlyEncoding.BigEndian)
            bits = BinaryPrimitives.ReverseEndianness(bits) >> (64 - 8 * size);

        return type switch
        {
            PlyType.Int8 => (double)(sbyte)bits,
            PlyType.UInt8 => (byte)bits,
            PlyType.Int16 => (short)bits,
            PlyType.UInt16 => (ushort)bits,
            PlyType.Int32 => (int)bits,
            PlyType.UInt32 => (uint)bits,
            PlyType.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
            PlyType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            PlyType.Int64 => (long)bits,
            _ => bits,
        };
    }

    private readonly ulong LastBits(int size)
    {
        if (size > _bytes.Length - _at)
            throw Error("the file is truncated");

        Span<byte> padded = stackalloc byte[8];
        _bytes[_at..].CopyTo(padded);
        return BinaryPrimitives.ReadUInt64LittleEndian(padded);
    }
}
