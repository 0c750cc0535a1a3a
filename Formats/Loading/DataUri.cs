using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace Raster.Formats;

/// <summary>Decodes <c>data:</c> URIs (RFC 2397).</summary>
internal static class DataUri
{
    public static bool Is(string reference) => reference.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="InvalidDataException">The URI is malformed.</exception>
    public static ReadOnlyMemory<byte> Decode(string uri)
    {
        int comma = uri.IndexOf(',');
        if (comma < 0)
            throw new InvalidDataException("the data URI has no comma before its data");

        byte[] data = Encoding.UTF8.GetBytes(uri, comma + 1, uri.Length - comma - 1);
        int length = Unescape(data);
        if (!uri.AsSpan(0, comma).TrimEnd().EndsWith(";base64", StringComparison.OrdinalIgnoreCase))
            return data.AsMemory(0, length);

        // The URL-safe decoder is the one that does without padding; writers use either alphabet.
        Span<byte> text = data.AsSpan(0, length);
        text.Replace((byte)'+', (byte)'-');
        text.Replace((byte)'/', (byte)'_');
        byte[] bytes = new byte[Base64Url.GetMaxDecodedLength(length)];
        if (Base64Url.DecodeFromUtf8(text, bytes, out _, out int written) != OperationStatus.Done)
            throw new InvalidDataException("the data URI is not valid base64");
        return bytes.AsMemory(0, written);
    }

    private static int Unescape(Span<byte> text)
    {
        int length = text.IndexOf((byte)'%');
        if (length < 0)
            return text.Length;

        for (int at = length; at < text.Length; at++)
        {
            bool escaped = text[at] == '%' && at + 2 < text.Length && IsHex(text[at + 1]) && IsHex(text[at + 2]);
            text[length++] = escaped ? (byte)(HexValue(text[++at]) << 4 | HexValue(text[++at])) : text[at];
        }

        return length;
    }

    private static bool IsHex(byte digit) => char.IsAsciiHexDigit((char)digit);

    private static int HexValue(byte digit) => digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
}
