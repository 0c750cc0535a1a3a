namespace Raster.Formats.Meshopt;

/// <summary>The part of a meshopt stream between its header and its tail, which must be used up exactly.</summary>
internal ref struct MeshoptStream(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    /// <summary>Checks a stream's first byte, which holds the codec's signature and a version of 0 or 1.</summary>
    public static int VersionOf(ReadOnlySpan<byte> source, int signature)
    {
        if ((source[0] & 0xf0) != signature)
            throw new InvalidDataException("the data does not begin with the signature of its mode");
        int version = source[0] & 0x0f;
        return version <= 1 ? version : throw new InvalidDataException($"codec version {version} is not supported");
    }

    /// <summary>Maps 0, 1, 2, 3… to 0, -1, 1, -2… in wrapping arithmetic.</summary>
    public static uint Unzigzag(uint value) => (value >> 1) ^ (0 - (value & 1));

    public ReadOnlySpan<byte> Take(int count)
    {
        if (count > _rest.Length)
            throw new InvalidDataException("the data ends too early");
        ReadOnlySpan<byte> taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }

    public byte ReadByte() => Take(1)[0];

    public uint ReadVarint()
    {
        uint value = 0;
        for (int shift = 0; shift < 35; shift += 7)
        {
            uint part = ReadByte();
            value |= (part & 0x7f) << shift;
            if (part < 0x80)
                return value;
        }

        throw new InvalidDataException("an index is longer than five bytes");
    }

    public readonly void ExpectEnd()
    {
        if (!_rest.IsEmpty)
            throw new InvalidDataException($"{_rest.Length} bytes are left over after the last element");
    }
}
