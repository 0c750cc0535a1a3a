using System.Globalization;

namespace Raster;

/// <summary>Reads colours as CSS writes them, with commas or with spaces.</summary>
internal static class CssColor
{
    public static Color? Parse(string text)
    {
        if (text.StartsWith('#'))
            return ParseHex(text.AsSpan(1));

        int open = text.IndexOf('(');
        if (open < 0)
            return ColorNames.Find(text) is int named ? Color.FromHex(named) : null;
        if (!text.EndsWith(')'))
            return null;

        string[] parts = text[(open + 1)..^1].Split([',', ' ', '\t', '/'], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length is not (3 or 4) || (parts.Length == 4 && Fraction(parts[3], 1) is null))
            return null;
        return text[..open].ToLowerInvariant() switch
        {
            "rgb" or "rgba" when (Fraction(parts[0], 255), Fraction(parts[1], 255), Fraction(parts[2], 255)) is
                (double r, double g, double b) => Color.FromSrgb(r, g, b),
            "hsl" or "hsla" when (Degrees(parts[0]), Fraction(parts[1], 100), Fraction(parts[2], 100)) is
                (double hue, double saturation, double lightness) => Color.FromHsl(hue / 360, saturation, lightness, srgb: true),
            _ => null,
        };
    }

    private static Color? ParseHex(ReadOnlySpan<char> digits)
    {
        if (!int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int hex))
            return null;
        return digits.Length switch
        {
            3 => Color.FromHex(((hex & 0xF00) << 8 | (hex & 0xF0) << 4 | hex & 0xF) * 0x11),
            6 => Color.FromHex(hex),
            _ => null,
        };
    }

    private static double? Degrees(string text) => Number(text.EndsWith("deg", StringComparison.Ordinal) ? text[..^3] : text);

    /// <summary>A percentage, or a number out of <paramref name="whole"/>, held between 0 and 1.</summary>
    private static double? Fraction(string text, double whole) =>
        (text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text) / whole) is double value ? Math.Clamp(value, 0, 1) : null;

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : null;
}
