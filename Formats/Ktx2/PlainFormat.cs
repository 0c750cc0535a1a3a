using System.Runtime.InteropServices;

namespace Raster.Formats.Ktx2;

/// <summary>The uncompressed formats. As on a GPU, a missing colour channel is 0 and missing alpha is 1.</summary>
internal sealed class PlainFormat : FixedRateDecoder
{
    private readonly Storage _storage;
    private readonly int _channels;

    private PlainFormat(Storage storage, int channels) => (_storage, _channels) = (storage, channels);

    private enum Storage
    {
        Bytes,
        BytesBlueFirst,
        Shorts,
        Halves,
        Floats,
        SmallFloats,
        SharedExponent,
    }

    public override int BytesPerPixel => _storage switch
    {
        Storage.Bytes or Storage.BytesBlueFirst => 4,
        Storage.Shorts or Storage.Floats => 16,
        _ => 8,
    };

    /// <summary>Looks up a VkFormat. The 8-bit ones come in pairs, UNORM and SRGB.</summary>
    public static PlainFormat? Find(uint vulkanFormat) => vulkanFormat switch
    {
        9 or 15 => new(Storage.Bytes, 1),
        16 or 22 => new(Storage.Bytes, 2),
        23 or 29 => new(Storage.Bytes, 3),
        37 or 43 => new(Storage.Bytes, 4),
        30 or 36 => new(Storage.BytesBlueFirst, 3),
        44 or 50 => new(Storage.BytesBlueFirst, 4),
        70 or 77 or 84 or 91 => new(Storage.Shorts, 1 + (((int)vulkanFormat - 70) / 7)),
        76 or 83 or 90 or 97 => new(Storage.Halves, 1 + (((int)vulkanFormat - 76) / 7)),
        100 or 103 or 106 or 109 => new(Storage.Floats, 1 + (((int)vulkanFormat - 100) / 3)),
        122 => new(Storage.SmallFloats, 3),
        123 => new(Storage.SharedExponent, 3),
        _ => null,
    };

    protected override long LengthOf(int width, int height) => (long)width * height * _storage switch
    {
        Storage.Bytes or Storage.BytesBlueFirst => _channels,
        Storage.Shorts or Storage.Halves => 2 * _channels,
        Storage.Floats => 4 * _channels,
        _ => 4,
    };

    protected override TextureImage DecodeImage(ReadOnlySpan<byte> bytes, int width, int height) => _storage switch
    {
        Storage.Bytes => new(width, height, ToRgba(bytes, byte.MaxValue)),
        Storage.BytesBlueFirst => new(width, height, SwapRedAndBlue(ToRgba(bytes, byte.MaxValue))),
        Storage.Shorts => new(width, height, Array.ConvertAll(ToRgba(bytes, ushort.MaxValue), value => value / 65535f)),
        Storage.Halves => new(width, height, ToRgba(bytes, Half.One)),
        Storage.Floats => new(width, height, ToRgba(bytes, 1f)),
        _ => new(width, height, UnpackFloats(MemoryMarshal.Cast<byte, int>(bytes))),
    };

    private static byte[] SwapRedAndBlue(byte[] pixels)
    {
        for (int i = 0; i < pixels.Length; i += 4)
            (pixels[i], pixels[i + 2]) = (pixels[i + 2], pixels[i]);
        return pixels;
    }

    private T[] ToRgba<T>(ReadOnlySpan<byte> bytes, T opaque) where T : unmanaged
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(bytes);
        if (_channels == 4)
            return values.ToArray();

        var pixels = new T[values.Length / _channels * 4];
        for (int from = 0, to = 0; to < pixels.Length; to += 4)
        {
            for (int channel = 0; channel < _channels; channel++)
                pixels[to + channel] = values[from++];
            pixels[to + 3] = opaque;
        }

        return pixels;
    }

    /// <summary>Both packed formats have a half's exponent range and fewer digits, so halves hold them exactly.</summary>
    private Half[] UnpackFloats(ReadOnlySpan<int> words)
    {
        var pixels = new Half[words.Length * 4];
        for (int i = 0; i < words.Length; i++)
        {
            int word = words[i];
            Span<Half> pixel = pixels.AsSpan(4 * i, 4);
            pixel[3] = Half.One;
            if (_storage == Storage.SmallFloats)
            {
                pixel[0] = BitConverter.Int16BitsToHalf((short)((word & 0x7ff) << 4));
                pixel[1] = BitConverter.Int16BitsToHalf((short)(((word >> 11) & 0x7ff) << 4));
                pixel[2] = BitConverter.Int16BitsToHalf((short)((word >>> 22) << 5));
                continue;
            }

            for (int channel = 0; channel < 3; channel++)
                pixel[channel] = (Half)MathF.ScaleB((word >> (9 * channel)) & 0x1ff, (word >>> 27) - 24);
        }

        return pixels;
    }
}
