using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>
/// Reads Radiance pictures (Ward, "Real Pixels", Graphics Gems II) to the 16-bit floats that three.js makes of them.
/// </summary>
internal static class RadianceReader
{
    // A run of 127 values takes two bytes in each of four channels.
    private const int MostPixelsPerByte = 16;

    public static Texture Read(SourceFile file, LoadContext context)
    {
        ReadOnlySpan<byte> data = file.Span;
        (int width, int height, bool bottomUp, bool rightToLeft) = ReadHeader(ref data);
        context.ReserveImage(file, width, height, 8);
        if ((long)width * height > (long)data.Length * MostPixelsPerByte)
            throw file.Error(Invariant($"the image is truncated: {data.Length:N0} bytes cannot hold {width}x{height} pixels"));

        Half[] pixels = new Half[width * height * 4];
        byte[] row = new byte[width * 4];
        for (int y = 0; y < height; y++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            bool hasRuns = width is >= 8 and <= 0x7FFF && data is [2, 2, < 0x80, _, ..];
            data = data[(hasRuns ? ReadRuns(data, row) : ReadFlat(data, row))..];
            Convert(row, pixels.AsSpan((bottomUp ? height - 1 - y : y) * row.Length, row.Length), rightToLeft);
        }

        return new DataTexture(pixels, width, height)
        {
            ColorSpace = ColorSpace.LinearSrgb,
            MinFilter = TextureFilter.Linear,
            MagFilter = TextureFilter.Linear,
            FlipY = true,
        };
    }

    private static (int Width, int Height, bool BottomUp, bool RightToLeft) ReadHeader(ref ReadOnlySpan<byte> data)
    {
        while (data.IndexOf((byte)'\n') is >= 0 and int end)
        {
            ReadOnlySpan<byte> line = data[..end].Trim(" \t\r"u8);
            data = data[(end + 1)..];
            if (line.StartsWith("FORMAT="u8) && !line.EndsWith("32-bit_rle_rgbe"u8))
                throw new InvalidDataException($"the Radiance {Encoding.Latin1.GetString(line)} is not supported, only RGBE");
            if (line is not [(byte)'-' or (byte)'+', (byte)'X' or (byte)'Y', ..])
                continue;

            string[] words = Encoding.Latin1.GetString(line).Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is ["-Y" or "+Y", var rows, "-X" or "+X", var columns]
                && int.TryParse(rows, CultureInfo.InvariantCulture, out int height)
                && int.TryParse(columns, CultureInfo.InvariantCulture, out int width))
            {
                return (width, height, words[0] == "+Y", words[2] == "-X");
            }

            throw new InvalidDataException(
                $"the resolution \"{string.Join(' ', words)}\" is not of the form \"-Y rows +X columns\"");
        }

        throw new InvalidDataException("the Radiance header ends without giving a resolution");
    }

    /// <summary>Each channel in turn, as runs and literals. Returns the bytes used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ReadRuns(ReadOnlySpan<byte> data, Span<byte> row)
    {
        int width = row.Length / 4, at = 4;
        if ((data[2] << 8 | data[3]) != width)
            throw new InvalidDataException("a row's width differs from the image's");

        for (int channel = 0; channel < 4; channel++)
        {
            for (int x = 0; x < width;)
            {
                int code = at < data.Length ? data[at++] : throw Truncated();
                (int count, int step) = code > 128 ? (code - 128, 0) : (code, 1);
                int used = step == 0 ? 1 : count;
                if (count == 0 || count > width - x)
                    throw new InvalidDataException("a run of pixels does not fit its row");
                if (used > data.Length - at)
                    throw Truncated();

                for (int i = 0; i < count; i++)
                    row[4 * x++ + channel] = data[at + i * step];
                at += used;
            }
        }

        return at;
    }

    private static int ReadFlat(ReadOnlySpan<byte> data, Span<byte> row)
    {
        if (data.Length < row.Length)
            throw Truncated();
        data[..row.Length].CopyTo(row);
        return row.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert(ReadOnlySpan<byte> row, Span<Half> pixels, bool rightToLeft)
    {
        for (int at = 0; at < row.Length; at += 4)
        {
            // Like three.js, divide by 255 where Radiance adds a half and divides by 256.
            double scale = BitConverter.Int64BitsToDouble((long)(row[at + 3] - 128 + 1023) << 52) / 255;
            Span<Half> pixel = pixels.Slice(rightToLeft ? row.Length - 4 - at : at, 4);
            for (int channel = 0; channel < 3; channel++)
                pixel[channel] = TowardZero((float)Math.Min(row[at + channel] * scale, 65504));
            pixel[3] = Half.One;
        }
    }

    /// <summary>Drops the bits that do not fit, as three.js does, rather than rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Half TowardZero(float value)
    {
        const float SmallestNormal = 1f / (1 << 14);
        int bits = value < SmallestNormal
            ? (int)(value * (1 << 24))
            : (BitConverter.SingleToInt32Bits(value) >> 13) - ((127 - 15) << 10);
        return BitConverter.UInt16BitsToHalf((ushort)bits);
    }

    private static InvalidDataException Truncated() => new("the image is truncated");
}
