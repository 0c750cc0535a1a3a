namespace Raster.Formats.Ktx2;

/// <summary>A quantization of colour values: low bits under a leading digit in base 3 or 5 (base 1 for none).</summary>
internal sealed class UastcRange
{
    private readonly int _base;
    private readonly int _lowBits;
    private readonly byte[] _levels;

    public UastcRange(int digitBase, int lowBits)
    {
        (_base, _lowBits) = (digitBase, lowBits);
        _levels = new byte[digitBase << lowBits];
        for (int code = 0; code < _levels.Length; code++)
            _levels[code] = (byte)(digitBase == 1 ? (code << (8 - lowBits)) | (code >> ((2 * lowBits) - 8)) : Unquantize(code));
    }

    /// <summary>Reads all leading digits, five trits or three quints to a number, then all low bits.</summary>
    public void Read(ref LowBitFirstReader bits, scoped Span<int> values)
    {
        ReadOnlySpan<byte> widthOfDigits = _base switch { 3 => [0, 2, 4, 5, 7, 8], _ => [0, 3, 5, 7] };
        values.Clear();
        for (int i = 0; i < values.Length && _base > 1;)
        {
            int count = Math.Min(widthOfDigits.Length - 1, values.Length - i), digits = bits.Read(widthOfDigits[count]);
            for (; count > 0; count--)
                (digits, values[i++]) = Math.DivRem(digits, _base);
        }

        foreach (ref int value in values)
            value = _levels[(value << _lowBits) | bits.Read(_lowBits)];
    }

    /// <summary>ASTC's endpoint unquantization. The lowest bit mirrors the level; the other bits are spread over nine.</summary>
    private int Unquantize(int code)
    {
        int rest = (code & ((1 << _lowBits) - 1)) >> 1;
        (int step, int spread) = (_base, _lowBits) switch
        {
            (3, 2) => (93, rest * 0b100010110),
            (3, 4) => (22, (rest << 6) | rest),
            (3, _) => (5, (rest << 4) | (rest >> 4)),
            (_, 3) => (26, (rest << 7) | (rest << 1) | (rest >> 1)),
            _ => (6, (rest << 5) | (rest >> 3)),
        };
        int level = (((code >> _lowBits) * step) + spread) >> 2;
        return (code & 1) == 0 ? level : byte.MaxValue - level;
    }
}
