using System.Buffers.Binary;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Reads Truevision TGA 2.0: true colour, grey and colour-mapped images, plain or run-length encoded.</summary>
internal static class TgaReader
{
    private const int HeaderBytes = 18;
    private const int LongestRun = 128;
    private const uint Opaque = 0xFF000000;

    private enum ImageKind { Mapped = 1, TrueColor = 2, Grey = 3 }

    /// <summary>The format has no signature, so this asks whether every field of the header has a legal value.</summary>
    public static bool Recognises(SourceFile file) => file.Length >= HeaderBytes && new Header(file.Span).IsLegal;

    public static Texture Read(SourceFile file, LoadContext context)
    {
        if (!Recognises(file))
            throw file.Error("the TGA header is truncated or damaged");

        Header header = new(file.Span);
        int pixelCount = (int)Math.Min((long)header.Width * header.Height, int.MaxValue);
        long leastBytes = header.HasRuns
            ? (pixelCount + LongestRun - 1L) / LongestRun * (1 + header.PixelBytes)
            : (long)pixelCount * header.PixelBytes;
        if (leastBytes > file.Length - header.PixelStart)
        {
            throw file.Error(
                Invariant($"the file is truncated: {file.Length:N0} bytes cannot hold {header.Width}x{header.Height} pixels"));
        }

        context.ReserveImage(file, header.Width, header.Height, 4);
        byte[] bytes = new byte[4 * pixelCount];
        Span<uint> pixels = MemoryMarshal.Cast<byte, uint>(bytes.AsSpan());
        ReadPixels(file, header, pixels);

        // Many writers leave the alpha bits of an opaque image at zero.
        if (header.AlphaBits == 0 && !pixels.ContainsAnyExceptInRange(0u, ~Opaque))
        {
            foreach (ref uint pixel in pixels)
                pixel |= Opaque;
        }

        // Reversing all pixels turns the image by half a turn, which leaves only rows to mirror.
        if (!header.IsTopFirst)
            pixels.Reverse();
        for (int y = 0; header.IsRightFirst == header.IsTopFirst && y < header.Height; y++)
            pixels.Slice(y * header.Width, header.Width).Reverse();
        return new(new TextureImage(header.Width, header.Height, bytes));
    }

    private static void ReadPixels(SourceFile file, Header header, Span<uint> pixels)
    {
        uint[] palette = new uint[header.Kind == ImageKind.Mapped ? header.MapLength : 0];
        for (int entry = 0; entry < palette.Length; entry++)
            palette[entry] = ColorOf(file.Span.Slice(header.MapStart + entry * header.EntryBytes, header.EntryBytes), header);

        ReadOnlySpan<byte> data = file.Span[header.PixelStart..];
        int size = header.PixelBytes;
        while (!pixels.IsEmpty)
        {
            int count = pixels.Length, stored = count;
            if (header.HasRuns && !data.IsEmpty)
            {
                count = Math.Min(count, (data[0] & 0x7F) + 1);
                stored = data[0] >= 0x80 ? 1 : count;
                data = data[1..];
            }

            if (data.Length / size < stored)
                throw file.Error("the file is truncated: it ends before the last pixel");

            for (int index = 0; index < stored; index++)
                pixels[index] = Decode(data.Slice(index * size, size));
            pixels[stored..count].Fill(pixels[0]);
            data = data[(stored * size)..];
            pixels = pixels[count..];
        }

        uint Decode(ReadOnlySpan<byte> value)
        {
            if (header.Kind == ImageKind.TrueColor)
                return ColorOf(value, header);
            if (header.Kind == ImageKind.Grey)
                return value[0] * 0x010101u | (size == 2 ? (uint)value[1] << 24 : Opaque);

            int entry = (size == 2 ? BinaryPrimitives.ReadUInt16LittleEndian(value) : value[0]) - header.FirstEntry;
            return (uint)entry < palette.Length
                ? palette[entry]
                : throw file.Error(Invariant($"colour {entry + header.FirstEntry} is not in the colour map"));
        }
    }

    /// <summary>Blue, green, red and perhaps alpha, in five bits or eight each, as RGBA bytes.</summary>
    private static uint ColorOf(ReadOnlySpan<byte> value, in Header header)
    {
        if (value.Length > 2)
            return (uint)(value[2] | value[1] << 8 | value[0] << 16) | (value.Length == 4 ? (uint)value[3] << 24 : Opaque);

        uint packed = BinaryPrimitives.ReadUInt16LittleEndian(value);
        uint alpha = header.AlphaBits == 0 || packed >= 0x8000 ? Opaque : 0;
        return Widen(packed >> 10) | Widen(packed >> 5) << 8 | Widen(packed) << 16 | alpha;

        static uint Widen(uint fiveBits) => ((fiveBits & 31) * 255 + 15) / 31;
    }

    private readonly struct Header(ReadOnlySpan<byte> bytes)
    {
        private readonly byte _mapType = bytes[1], _imageType = bytes[2], _entryBits = bytes[7], _pixelBits = bytes[16];
        private readonly byte _descriptor = bytes[17];

        public int MapStart { get; } = HeaderBytes + bytes[0];

        public int FirstEntry { get; } = BinaryPrimitives.ReadUInt16LittleEndian(bytes[3..]);

        public int MapLength { get; } = BinaryPrimitives.ReadUInt16LittleEndian(bytes[5..]);

        public int Width { get; } = BinaryPrimitives.ReadUInt16LittleEndian(bytes[12..]);

        public int Height { get; } = BinaryPrimitives.ReadUInt16LittleEndian(bytes[14..]);

        public ImageKind Kind => (ImageKind)(_imageType & ~8);

        public bool HasRuns => (_imageType & 8) != 0;

        public int EntryBytes => (_entryBits + 7) / 8;

        public int PixelBytes => (_pixelBits + 7) / 8;

        public int PixelStart => MapStart + _mapType * MapLength * EntryBytes;

        public int AlphaBits => _descriptor & 15;

        public bool IsRightFirst => (_descriptor & 0x10) != 0;

        public bool IsTopFirst => (_descriptor & 0x20) != 0;

        public bool IsLegal => Width > 0 && Height > 0 && _descriptor < 0x40
            && (_mapType == 0 || (_mapType == 1 && _entryBits is 15 or 16 or 24 or 32))
            && Kind switch
            {
                ImageKind.Mapped => _mapType == 1 && _pixelBits is 8 or 16,
                ImageKind.TrueColor => _pixelBits is 15 or 16 or 24 or 32,
                ImageKind.Grey => _pixelBits is 8 or 16,
                _ => false,
            };
    }
}
