using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Raster.Formats;

/// <summary>Reads bit fields that are packed from each byte's least significant bit upwards, as in Deflate.</summary>
internal ref struct LowBitFirstReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private long _position;

    /// <summary>The bytes read so far, counting a partly read one.</summary>
    public readonly int BytesRead => (int)((_position + 7) >> 3);

    /// <summary>Reads up to 32 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int count)
    {
        int value = Peek(count);
        Skip(count);
        return value;
    }

    /// <summary>The next bits, up to 32, with zeros beyond the end of the data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Peek(int count)
    {
        ReadOnlySpan<byte> rest = _bytes[(int)(_position >> 3)..];
        ulong window = rest.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64LittleEndian(rest) : ReadShortWindow(rest);
        return (int)((window >> (int)(_position & 7)) & ((1UL << count) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(int count)
    {
        _position += count;
        if (_position > _bytes.Length * 8L)
            ThrowEndsEarly();
    }

    private static ulong ReadShortWindow(ReadOnlySpan<byte> rest)
    {
        ulong window = 0;
        for (int i = 0; i < rest.Length; i++)
            window |= (ulong)rest[i] << (8 * i);
        return window;
    }

    private static void ThrowEndsEarly() => throw new InvalidDataException("a bit stream ends too early");
}
