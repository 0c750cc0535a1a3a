using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Raster.Formats;

/// <summary>
/// Decompresses blocks of an OpenEXR image, one at a time, into rows in which each channel's samples follow those of the
/// channel before.
/// </summary>
internal sealed class ExrBlockDecoder(ExrHeader header)
{
    private readonly byte[] _rows = new byte[header.BlockWidth * header.BlockHeight * header.BytesPerPixel];
    private readonly byte[] _scratch = new byte[header.BlockWidth * header.BlockHeight * header.BytesPerPixel];
    private PizHuffman? _huffman;
    private ushort[]? _usedWords;

    /// <summary>The rows, valid until the next call; empty when the block is damaged.</summary>
    public ReadOnlySpan<byte> Decode(ReadOnlyMemory<byte> packed, int width, int height)
    {
        Span<byte> rows = _rows.AsSpan(0, width * height * header.BytesPerPixel);
        Span<byte> scratch = _scratch.AsSpan(0, rows.Length);

        // A block that compression would not have shrunk is stored as it is.
        if (packed.Length == rows.Length)
            return packed.Span;

        bool decoded = header.Compression switch
        {
            ExrCompression.Rle => TryExpandRuns(packed.Span, scratch),
            ExrCompression.Zip or ExrCompression.Zips => Zlib.TryInflate(packed, scratch),
            ExrCompression.Piz => TryDecodePiz(packed.Span, MemoryMarshal.Cast<byte, ushort>(scratch), rows, width, height),
            ExrCompression.Pxr24 => TryDecodePxr24(packed, scratch, rows, width, height),
            _ => false,
        };
        if (decoded && header.Compression < ExrCompression.Piz)
            UndoPrediction(scratch, rows);
        return decoded ? rows : default;
    }

    private static bool TryExpandRuns(ReadOnlySpan<byte> packed, Span<byte> output)
    {
        while (packed.Length >= 2)
        {
            int header = (sbyte)packed[0];
            int count = header < 0 ? -header : header + 1, stored = header < 0 ? count : 1;
            if (count > output.Length || stored >= packed.Length)
                return false;

            if (header < 0)
                packed.Slice(1, count).CopyTo(output);
            else
                output[..count].Fill(packed[1]);
            packed = packed[(1 + stored)..];
            output = output[count..];
        }

        return output.IsEmpty;
    }

    /// <summary>RLE and ZIP store all even bytes and then all odd ones, each as its difference from the last, plus 128.</summary>
    private static void UndoPrediction(ReadOnlySpan<byte> differences, Span<byte> rows)
    {
        int value = 128, read = 0;
        for (int parity = 0; parity < 2; parity++)
        {
            for (int at = parity; at < rows.Length; at += 2)
                rows[at] = (byte)(value += differences[read++] - 128);
        }
    }

    private bool TryDecodePiz(ReadOnlySpan<byte> packed, Span<ushort> planes, Span<byte> rows, int width, int height)
    {
        ushort[] usedWords = _usedWords ??= new ushort[1 << 16];
        int largest = ReadUsedWords(ref packed, usedWords);
        if (largest < 0 || packed.Length < 4 || !(_huffman ??= new()).TryDecode(packed[4..], planes))
            return false;

        Span<ushort> output = MemoryMarshal.Cast<byte, ushort>(rows);
        foreach (ExrChannel channel in header.Channels)
        {
            int words = channel.Size / 2, rowLength = width * words;
            Span<ushort> plane = planes.Slice(channel.Offset / 2 * width * height, rowLength * height);
            for (int word = 0; word < words; word++)
                PizWavelet.Invert(plane[word..], width, height, words, largest);

            for (int y = 0; y < height; y++)
            {
                Span<ushort> from = plane.Slice(y * rowLength, rowLength);
                Span<ushort> to = output.Slice((y * header.BytesPerPixel + channel.Offset) / 2 * width, rowLength);
                for (int x = 0; x < from.Length; x++)
                    to[x] = usedWords[from[x]];
            }
        }

        return true;
    }

    /// <summary>PIZ numbers the words that occur, which a bitmap lists. Returns the largest number, or -1 on damage.</summary>
    private static int ReadUsedWords(ref ReadOnlySpan<byte> packed, Span<ushort> usedWords)
    {
        if (packed.Length < 4)
            return -1;

        int firstByte = BinaryPrimitives.ReadUInt16LittleEndian(packed);
        int lastByte = BinaryPrimitives.ReadUInt16LittleEndian(packed[2..]);
        int length = Math.Max(0, lastByte - firstByte + 1);
        if (lastByte >= usedWords.Length / 8 || length > packed.Length - 4)
            return -1;

        usedWords.Clear();
        int largest = 0; // Zero is always taken to occur.
        for (int index = 0; index < length; index++)
        {
            for (int bits = packed[4 + index]; bits != 0; bits &= bits - 1)
            {
                int word = 8 * (firstByte + index) + int.TrailingZeroCount(bits);
                if (word != 0)
                    usedWords[++largest] = (ushort)word;
            }
        }

        packed = packed[(4 + length)..];
        return largest;
    }

    /// <summary>
    /// PXR24 drops a float's lowest byte, and stores differences along a row in planes of bytes, highest first.
    /// </summary>
    private bool TryDecodePxr24(ReadOnlyMemory<byte> packed, Span<byte> planes, Span<byte> rows, int width, int height)
    {
        int floats = header.Channels.FindAll(channel => channel.Type == ExrSampleType.Float).Count;
        if (!Zlib.TryInflate(packed, planes[..^(floats * width * height)]))
            return false;

        for (int y = 0; y < height; y++)
        {
            foreach (ExrChannel channel in header.Channels)
            {
                int stored = channel.Type == ExrSampleType.Float ? 3 : channel.Size;
                uint sample = 0;
                for (int x = 0; x < width; x++)
                {
                    for (int plane = 0; plane < stored; plane++)
                        sample += (uint)planes[plane * width + x] << (8 * (channel.Size - 1 - plane));
                    for (int place = 0; place < channel.Size; place++)
                        rows[x * channel.Size + place] = (byte)(sample >> (8 * place));
                }

                planes = planes[(stored * width)..];
                rows = rows[(channel.Size * width)..];
            }
        }

        return true;
    }
}
