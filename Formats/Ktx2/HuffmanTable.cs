using System.Runtime.CompilerServices;

namespace Raster.Formats.Ktx2;

/// <summary>A canonical prefix code (RFC 1951, 3.2.2), stored as the KTX 2.0 specification's BasisLZ appendix says.</summary>
internal sealed class HuffmanTable
{
    private const int LongestCode = 16;

    // Indexed by the next bits of the stream. A length of 0 means that no code begins so.
    private readonly (ushort Symbol, ushort Length)[] _entries;
    private readonly int _indexBits;

    private HuffmanTable(ReadOnlySpan<byte> lengths)
    {
        foreach (byte length in lengths)
            _indexBits = Math.Max(_indexBits, length);
        _entries = new (ushort, ushort)[1 << _indexBits];

        int code = 0;
        for (int length = 1; length <= _indexBits; length++, code <<= 1)
        {
            for (int symbol = 0; symbol < lengths.Length; symbol++)
            {
                if (lengths[symbol] != length)
                    continue;
                if (code >> length != 0)
                    throw Damaged();
                for (int index = Reverse(code++, length); index < _entries.Length; index += 1 << length)
                    _entries[index] = ((ushort)symbol, (ushort)length);
            }
        }
    }

    private static ReadOnlySpan<byte> LengthCodeOrder =>
        [17, 18, 19, 20, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15, 16];

    /// <summary>Reads the code lengths, which are run-length coded with a small prefix code of their own.</summary>
    public static HuffmanTable Read(ref LowBitFirstReader bits)
    {
        byte[] lengths = new byte[bits.Read(14)];
        if (lengths.Length == 0)
            return new HuffmanTable([]);

        byte[] lengthCodeLengths = new byte[LengthCodeOrder.Length];
        int stored = bits.Read(5);
        if (stored > lengthCodeLengths.Length)
            throw Damaged();
        foreach (byte symbol in LengthCodeOrder[..stored])
            lengthCodeLengths[symbol] = (byte)bits.Read(3);

        var lengthCode = new HuffmanTable(lengthCodeLengths);
        for (int filled = 0; filled < lengths.Length;)
        {
            int symbol = lengthCode.Decode(ref bits);
            (int length, int run) = symbol switch
            {
                <= LongestCode => (symbol, 1),
                17 => (0, 3 + bits.Read(3)),
                18 => (0, 11 + bits.Read(7)),
                _ when filled == 0 => throw Damaged(),
                19 => (lengths[filled - 1], 3 + bits.Read(2)),
                _ => (lengths[filled - 1], 7 + bits.Read(7)),
            };
            if (run > lengths.Length - filled)
                throw Damaged();
            lengths.AsSpan(filled, run).Fill((byte)length);
            filled += run;
        }

        return new HuffmanTable(lengths);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Decode(ref LowBitFirstReader bits)
    {
        (ushort symbol, ushort length) = _entries[bits.Peek(_indexBits)];
        bits.Skip(length);
        return length > 0 ? symbol : throw Damaged();
    }

    private static int Reverse(int code, int length)
    {
        int reversed = 0;
        for (int i = 0; i < length; i++)
            reversed = (reversed << 1) | ((code >> i) & 1);
        return reversed;
    }

    private static InvalidDataException Damaged() => new("a Huffman code in its ETC1S data is damaged");
}
