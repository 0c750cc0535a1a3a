using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Raster.Formats;

/// <summary>Reads numbers from UTF-8 text, correctly rounded, in the spellings that exporters use.</summary>
internal static class DecimalText
{
    private const int MostExactDigits = 19;
    private const ulong LargestExactInteger = 1UL << 53;

    private static ReadOnlySpan<double> ExactPowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
        1e21, 1e22,
    ];

    /// <summary>
    /// Reads the plain decimal at the start of <paramref name="text"/> and returns its length, or 0 if it needs
    /// <see cref="TryParse"/>. An exact integer times an exact power of ten is rounded once, so correctly (Clinger 1990).
    /// </summary>
    public static int ReadPlain(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        bool negative = text is [(byte)'-', ..];
        int at = negative || text is [(byte)'+', ..] ? 1 : 0;
        ulong mantissa = 0;
        int digits = ReadDigits(text, ref at, ref mantissa), exponent = 0;
        if (at < text.Length && text[at] == '.')
        {
            at++;
            exponent = -ReadDigits(text, ref at, ref mantissa);
            digits -= exponent;
        }

        if (digits is 0 or > MostExactDigits || mantissa > LargestExactInteger)
            return 0;

        if (at < text.Length && (text[at] | 0x20) == 'e')
        {
            int length = ReadInteger(text[(at + 1)..], out long written);
            if (length == 0 || Math.Abs(written) > 99)
                return 0;
            at += 1 + length;
            exponent += (int)written;
        }

        if (Math.Abs(exponent) >= ExactPowersOfTen.Length)
            return 0;

        double size = exponent < 0 ? (long)mantissa / ExactPowersOfTen[-exponent] : (long)mantissa * ExactPowersOfTen[exponent];
        value = negative ? -size : size;
        return at;
    }

    /// <summary>Reads the integer of up to 18 digits at the start of <paramref name="text"/>; returns its length or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadInteger(ReadOnlySpan<byte> text, out long value)
    {
        bool negative = text is [(byte)'-', ..];
        int at = negative || text is [(byte)'+', ..] ? 1 : 0;
        ulong size = 0;
        int digits = ReadDigits(text, ref at, ref size);
        value = negative ? -(long)size : (long)size;
        return digits is 0 or >= MostExactDigits ? 0 : at;
    }

    /// <summary>Reads a whole word, which may also have a decimal comma, Fortran's exponent, or be NaN or infinite.</summary>
    public static bool TryParse(ReadOnlySpan<byte> word, out double value)
    {
        if (word.Length > 1 && word[^1] == ',')
            word = word[..^1];
        if (!word.IsEmpty && ReadPlain(word, out value) == word.Length)
            return true;

        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            || TryParseRare(word, out value);
    }

    private static bool TryParseRare(ReadOnlySpan<byte> word, out double value)
    {
        value = double.NaN;
        if (word.Length > 400)
            return false;

        string text = Encoding.UTF8.GetString(word).ToUpperInvariant().Replace('\u2212', '-').Replace(',', '.');
        ReadOnlySpan<char> unsigned = text.AsSpan().TrimStart("+-");
        if (unsigned is "INF" || unsigned.StartsWith("1.#INF"))
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        // Microsoft's C library prints NaN as "nan(ind)", "1.#IND00" or "1.#QNAN0".
        return unsigned.StartsWith("NAN(") || unsigned.StartsWith("1.#")
            || double.TryParse(text.Replace('D', 'E'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits(ReadOnlySpan<byte> text, ref int at, ref ulong number)
    {
        (int start, int end, ulong value) = (at, at, number);
        for (; (uint)end < (uint)text.Length && (uint)(text[end] - '0') <= 9; end++)
            value = value * 10 + (uint)(text[end] - '0');
        (at, number) = (end, value);
        return end - start;
    }
}
