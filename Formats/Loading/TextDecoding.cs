using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Raster.Formats;

/// <summary>Turns text as people save it into UTF-8, the same way on every machine.</summary>
internal static class TextDecoding
{
    private const int WesternCodePage = 1252;

    /// <summary>
    /// Japanese, both Chinese, Korean, Cyrillic, Central European, Greek, Turkish, Hebrew, Arabic, Thai, Mac, DOS.
    /// </summary>
    private static ReadOnlySpan<int> OtherCodePages => [932, 936, 950, 949, 1251, 1250, 1253, 1254, 1255, 1256, 874, 10000, 850];

    /// <summary>
    /// Understands UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. A line that is none of them is read as
    /// Windows-1252, which loses no byte. Padding at the end (NUL, Ctrl-Z) is dropped. Clean UTF-8 is not copied.
    /// </summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        if (WideEncodingOf(bytes.Span) is { } wide)
            bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes.Span));
        while (bytes.Span.StartsWith("\uFEFF"u8))
            bytes = bytes[3..];
        bytes = bytes[..bytes.Span.TrimEnd("\0\u001A"u8).Length];
        return Utf8.IsValid(bytes.Span) ? bytes : RepairLines(bytes.Span);
    }

    /// <summary>The start of a file as UTF-8, for recognising a format without converting all of it.</summary>
    public static ReadOnlySpan<byte> Beginning(ReadOnlyMemory<byte> bytes, int length = 4096) =>
        ToUtf8(bytes[..Math.Min(bytes.Length, length)]).Span;

    /// <summary>A name or a line inside a binary file: UTF-8 if it is valid, otherwise Windows-1252.</summary>
    public static string ToText(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePage(WesternCodePage)).GetString(bytes);

    /// <summary>
    /// What a name read as Windows-1252 would be in the other legacy code pages. A file does not say which it uses, but only
    /// the right one gives a name that exists.
    /// </summary>
    public static List<string> OtherReadings(string name)
    {
        List<string> readings = [];
        if (Ascii.IsValid(name))
            return readings;

        Encoding western = CodePage(WesternCodePage);
        byte[] bytes = western.GetBytes(name);
        if (western.GetString(bytes) != name)
            return readings;

        readings.Add(Encoding.UTF8.GetString(bytes));
        foreach (int page in OtherCodePages)
            readings.Add(CodePage(page).GetString(bytes));
        return readings;
    }

    private static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number)!;

    // Without a mark, the zero bytes of the first two characters tell: every format read here starts in ASCII.
    private static Encoding? WideEncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, 0, 0, 0, not 0, ..] =>
            new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Line by line, so that one stray byte in a comment does not garble the UTF-8 names elsewhere.
    private static ReadOnlyMemory<byte> RepairLines(ReadOnlySpan<byte> text)
    {
        ArrayBufferWriter<byte> repaired = new((int)Math.Min(text.Length + 1024L, Array.MaxLength));
        Encoding western = CodePage(WesternCodePage);
        while (!text.IsEmpty)
        {
            int end = text.IndexOfAny((byte)'\n', (byte)'\r');
            ReadOnlySpan<byte> line = end < 0 ? text : text[..(end + 1)];
            repaired.Write(Utf8.IsValid(line) ? line : Encoding.UTF8.GetBytes(western.GetString(line)));
            text = text[line.Length..];
        }

        return repaired.WrittenMemory;
    }
}
