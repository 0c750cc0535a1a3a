using System.Runtime.CompilerServices;

namespace Raster.Formats.Draco;

/// <summary>Reads symbols coded by range asymmetric numeral systems (Duda 2013), from the end of their block backwards.</summary>
internal ref struct RansSymbolReader
{
    private readonly ReadOnlySpan<byte> _bytes;
    private readonly int[] _symbolOfSlot;
    private readonly (int First, int Count)[] _slotsOfSymbol;
    private readonly int _precision;
    private int _unread;
    private uint _state;

    private RansSymbolReader(ReadOnlySpan<byte> bytes, (int First, int Count)[] slotsOfSymbol, int precision)
    {
        _bytes = bytes;
        _slotsOfSymbol = slotsOfSymbol;
        _precision = precision;
        _state = ReadFinalState(bytes, out _unread) + (4u << precision);
        _symbolOfSlot = new int[1 << precision];
        for (int symbol = 0; symbol < slotsOfSymbol.Length; symbol++)
            _symbolOfSlot.AsSpan(slotsOfSymbol[symbol].First, slotsOfSymbol[symbol].Count).Fill(symbol);
    }

    /// <summary>Fills <paramref name="values"/>, which come in groups of <paramref name="components"/>.</summary>
    public static void ReadValues(ref DracoReader reader, int components, Span<int> values)
    {
        if (values.IsEmpty)
            return;

        byte scheme = reader.ReadByte();
        if (scheme == 0)
            ReadTagged(ref reader, components, values);
        else if (scheme == 1)
            ReadDirect(ref reader, values);
        else
            throw new InvalidDataException($"entropy coding {scheme} does not exist");
    }

    /// <summary>The encoder's last state ends the block. The top two bits give its length in bytes, less one.</summary>
    public static uint ReadFinalState(ReadOnlySpan<byte> bytes, out int unread)
    {
        unread = bytes.IsEmpty ? -1 : bytes.Length - 1 - (bytes[^1] >> 6);
        if (unread < 0)
            throw new InvalidDataException("an entropy-coded block is too short");

        uint state = bytes[^1] & 0x3fu;
        for (int i = bytes.Length - 2; i >= unread; i--)
            state = (state << 8) | bytes[i];
        return state;
    }

    /// <summary>Each symbol is the width of a group's values, which follow as plain bits.</summary>
    private static void ReadTagged(ref DracoReader reader, int components, Span<int> values)
    {
        RansSymbolReader widths = Open(ref reader, alphabetBits: 5);
        var bits = new LowBitFirstReader(reader.Rest);
        for (int i = 0; i < values.Length; i += components)
        {
            int width = widths.Read();
            if (width > 32)
                throw new InvalidDataException($"a value is {width} bits wide");
            for (int c = 0; c < components; c++)
                values[i + c] = bits.Read(width);
        }

        reader.Take(bits.BytesRead);
    }

    private static void ReadDirect(ref DracoReader reader, Span<int> values)
    {
        int alphabetBits = reader.ReadByte();
        if (alphabetBits is < 1 or > 18)
            throw new InvalidDataException($"an alphabet is {alphabetBits} bits wide");

        RansSymbolReader symbols = Open(ref reader, alphabetBits);
        foreach (ref int value in values)
            value = symbols.Read();
    }

    private static RansSymbolReader Open(scoped ref DracoReader reader, int alphabetBits)
    {
        // The encoder codes values of more than 18 bits as tagged ones.
        const int LongestGap = 64, MostSymbols = 1 << 20;
        int precision = Math.Clamp(3 * alphabetBits / 2, 12, 20);
        int symbolCount = reader.ReadCount(Math.Min((long)reader.Rest.Length * LongestGap, MostSymbols), "symbols");
        var slots = new (int First, int Count)[symbolCount];
        int total = 0;
        for (int symbol = 0; symbol < slots.Length && total <= 1 << precision; symbol++)
        {
            // The low two bits count the frequency's further bytes, or mark a gap of unused symbols.
            int first = reader.ReadByte(), count = first >> 2;
            if ((first & 3) == 3)
            {
                symbol += count;
                continue;
            }

            for (int i = 0; i < (first & 3); i++)
                count |= reader.ReadByte() << (6 + (8 * i));
            slots[symbol] = (total, count);
            total += count;
        }

        return total == 1 << precision
            ? new RansSymbolReader(reader.ReadBlock(), slots, precision)
            : throw new InvalidDataException("a table of symbol frequencies does not add up");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Read()
    {
        while (_state < 4u << _precision)
        {
            if (_unread == 0)
                ThrowExhausted();
            _state = (_state << 8) | _bytes[--_unread];
        }

        int slot = (int)(_state & ((1u << _precision) - 1));
        int symbol = _symbolOfSlot[slot];
        (int first, int count) = _slotsOfSymbol[symbol];
        _state = ((_state >> _precision) * (uint)count) + (uint)(slot - first);
        return symbol;
    }

    private static void ThrowExhausted() => throw new InvalidDataException("an entropy-coded block ends too early");
}
