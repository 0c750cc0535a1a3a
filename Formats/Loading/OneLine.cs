namespace Raster.Formats;

/// <summary>Makes text that quotes a file safe for one line of a terminal or a log.</summary>
internal static class OneLine
{
    private const int LongestPart = 600;

    public static string Of(string file, string? place, string cause) =>
        string.IsNullOrEmpty(place) ? $"{Of(file)}: {Of(cause)}" : $"{Of(file)}: {Of(place)}: {Of(cause)}";

    public static string Of(string text)
    {
        // The middle goes, because a cause often follows the text that it quotes.
        if (text.Length > LongestPart)
            text = string.Concat(text.AsSpan(0, LongestPart / 2), "...", text.AsSpan(text.Length - LongestPart / 2));

        char[] line = text.ToCharArray();
        for (int i = 0; i < line.Length; i++)
        {
            if (char.IsControl(line[i]) || line[i] is '\u2028' or '\u2029')
                line[i] = ' ';
        }

        return new string(line);
    }
}
