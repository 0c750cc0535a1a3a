using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Raster.Formats.Draco;

/// <summary>A cursor over a Draco stream, which also accounts for the memory that decoding it takes.</summary>
internal ref struct DracoReader(ReadOnlySpan<byte> bytes, Action<long> reserve)
{
    /// <summary>
    /// Entropy coding gives a predictable element almost no bits, so the format itself puts no bound on counts. The best case
    /// among real meshes, a flat regular grid, has 2,500 faces a byte at two million faces.
    /// </summary>
    private const long MostElementsPerByte = 16_384;

    private readonly long _mostElements = Math.Min(bytes.Length * MostElementsPerByte, int.MaxValue / 4);
    private ReadOnlySpan<byte> _rest = bytes;

    public readonly ReadOnlySpan<byte> Rest => _rest;

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > Rest.Length)
            throw new InvalidDataException("the data ends too early");
        ReadOnlySpan<byte> taken = Rest[..(int)count];
        _rest = Rest[(int)count..];
        return taken;
    }

    public byte ReadByte() => Take(1)[0];

    public ushort ReadUInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

    public int ReadInt32() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    public float ReadSingle() => BinaryPrimitives.ReadSingleLittleEndian(Take(sizeof(float)));

    public uint ReadVarint() => Varint.Read(ref _rest);

    /// <summary>Reads a length and that many bytes.</summary>
    public ReadOnlySpan<byte> ReadBlock() => Take(ReadVarint());

    /// <summary>Reads a count that what came before has put a bound on.</summary>
    public int ReadCount(long most, string things)
    {
        uint count = ReadVarint();
        return count <= most
            ? (int)count
            : throw new InvalidDataException($"it claims {count} {things} where at most {most} fit");
    }

    /// <summary>Checks a claimed number of faces or points against the length of the stream.</summary>
    public readonly int Plausible(uint count, string things) => count <= _mostElements
        ? (int)count
        : throw new InvalidDataException($"it claims {count} {things}, more than its bytes can hold");

    public readonly T[] Allocate<T>(long length) where T : unmanaged
    {
        if (length > Array.MaxLength)
            throw new InvalidDataException($"it needs {length} values, more than an array can hold");
        reserve(length * Unsafe.SizeOf<T>());
        return new T[length];
    }
}
