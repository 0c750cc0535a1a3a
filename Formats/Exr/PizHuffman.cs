using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Raster.Formats;

/// <summary>Decodes PIZ's canonical Huffman code of 16-bit words. One instance serves block after block.</summary>
internal sealed class PizHuffman
{
    private const int HeaderBytes = 20;
    private const int SymbolCount = 65537; // Every word, and one symbol more that repeats the word before it.
    private const int LongestCode = 58;
    private const int ShortGap = 59, LongGap = 63; // Code lengths that stand for runs of unused symbols.
    private const int TableBits = 13;

    private readonly byte[] _lengths = new byte[SymbolCount];
    private readonly int[] _symbolsByCode = new int[SymbolCount];
    private readonly int[] _table = new int[1 << TableBits]; // symbol << 6 | length, or 0 where the code is longer.
    private readonly int[] _countOfLength = new int[LongestCode + 1];
    private readonly int[] _startOfLength = new int[LongestCode + 1];
    private readonly ulong[] _firstCodeOfLength = new ulong[LongestCode + 1];

    /// <summary>Fills <paramref name="words"/>; false when the data is damaged.</summary>
    public bool TryDecode(ReadOnlySpan<byte> data, Span<ushort> words)
    {
        if (data.Length < HeaderBytes)
            return false;

        uint firstSymbol = BinaryPrimitives.ReadUInt32LittleEndian(data);
        uint lastSymbol = BinaryPrimitives.ReadUInt32LittleEndian(data[4..]);
        long bitCount = BinaryPrimitives.ReadUInt32LittleEndian(data[12..]);
        if (firstSymbol > lastSymbol || lastSymbol >= SymbolCount)
            return false;

        data = data[HeaderBytes..];
        long tableBytes = (ReadLengths(data, (int)firstSymbol, (int)lastSymbol) + 7) / 8;
        return tableBytes + (bitCount + 7) / 8 <= data.Length
            && TryAssignCodes((int)firstSymbol, (int)lastSymbol)
            && TryReadWords(data[(int)tableBytes..], bitCount, (int)lastSymbol, words);
    }

    private long ReadLengths(ReadOnlySpan<byte> data, int firstSymbol, int lastSymbol)
    {
        Array.Clear(_lengths, firstSymbol, lastSymbol - firstSymbol + 1);
        long bit = 0;
        for (int symbol = firstSymbol; symbol <= lastSymbol;)
        {
            ulong window = Window(data, bit);
            int length = (int)(window >> 58);
            bit += length == LongGap ? 14 : 6;
            if (length == LongGap)
                symbol += (byte)(window >> 50) + 6;
            else if (length >= ShortGap)
                symbol += length - ShortGap + 2;
            else
                _lengths[symbol++] = (byte)length;
        }

        return bit;
    }

    private bool TryAssignCodes(int firstSymbol, int lastSymbol)
    {
        Array.Clear(_countOfLength);
        Array.Clear(_table);
        foreach (byte length in _lengths.AsSpan(firstSymbol..(lastSymbol + 1)))
            _countOfLength[length]++;

        // The longest codes take the smallest numbers.
        ulong code = 0;
        for (int length = LongestCode, start = 0; length >= 1; start += _countOfLength[length--])
        {
            _firstCodeOfLength[length] = code;
            _startOfLength[length] = start;
            code += (ulong)_countOfLength[length];
            if (code > 1UL << length)
                return false;
            code >>= 1;
        }

        Span<int> assigned = stackalloc int[LongestCode + 1];
        for (int symbol = firstSymbol; symbol <= lastSymbol; symbol++)
        {
            int length = _lengths[symbol];
            if (length == 0)
                continue;

            int rank = assigned[length]++, spareBits = TableBits - length;
            _symbolsByCode[_startOfLength[length] + rank] = symbol;
            if (spareBits >= 0)
                _table.AsSpan(((int)_firstCodeOfLength[length] + rank) << spareBits, 1 << spareBits).Fill(symbol << 6 | length);
        }

        return true;
    }

    private bool TryReadWords(ReadOnlySpan<byte> data, long bitCount, int repeatSymbol, Span<ushort> words)
    {
        int written = 0;
        for (long bit = 0; written < words.Length;)
        {
            ulong window = Window(data, bit);
            int entry = _table[window >> (64 - TableBits)];
            if (entry == 0)
                entry = FindLongCode(window);

            bit += entry & 63;
            if (entry == 0 || bit > bitCount)
                return false;

            if (entry >> 6 != repeatSymbol)
            {
                words[written++] = (ushort)(entry >> 6);
                continue;
            }

            int repeats = (int)(Window(data, bit) >> 56);
            bit += 8;
            if (written == 0 || repeats > words.Length - written)
                return false;
            words.Slice(written, repeats).Fill(words[written - 1]);
            written += repeats;
        }

        return true;
    }

    private int FindLongCode(ulong window)
    {
        for (int length = TableBits + 1; length <= LongestCode; length++)
        {
            ulong rank = (window >> (64 - length)) - _firstCodeOfLength[length];
            if (rank < (ulong)_countOfLength[length])
                return _symbolsByCode[_startOfLength[length] + (int)rank] << 6 | length;
        }

        return 0;
    }

    /// <summary>The 64 bits that start at <paramref name="bit"/>, first bit highest, with zeros beyond the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Window(ReadOnlySpan<byte> data, long bit)
    {
        int at = (int)(bit >> 3), shift = (int)bit & 7;
        return at < data.Length - 8
            ? BinaryPrimitives.ReadUInt64BigEndian(data[at..]) << shift | (uint)data[at + 8] >> (8 - shift)
            : LastWindow(data[Math.Min(at, data.Length)..]) << shift;
    }

    private static ulong LastWindow(ReadOnlySpan<byte> rest)
    {
        Span<byte> padded = stackalloc byte[8];
        rest.CopyTo(padded);
        return BinaryPrimitives.ReadUInt64BigEndian(padded);
    }
}
