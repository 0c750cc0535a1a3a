using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Raster.Formats;

/// <summary>Inflates zlib streams (RFC 1950) whose size is known.</summary>
internal static class Zlib
{
    /// <summary>Deflate's best case: a match of 258 bytes in two bits. A larger claim is false whatever the data.</summary>
    public const int MostExpansion = 1032;

    /// <summary>Fills <paramref name="output"/>; false when the stream is damaged or too short.</summary>
    public static bool TryInflate(ReadOnlyMemory<byte> packed, Span<byte> output)
    {
        if (!MemoryMarshal.TryGetArray(packed, out ArraySegment<byte> bytes))
            bytes = packed.ToArray();

        try
        {
            using ZLibStream stream = new(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), CompressionMode.Decompress);

            // Asking for one byte more makes the stream verify its checksum.
            return stream.ReadAtLeast(output, output.Length, throwOnEndOfStream: false) == output.Length && stream.ReadByte() < 0;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }
}
