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

    public ReadOnlySpan<byte> Take(int count)
    {
        if (count > _rest.Length)
            throw new InvalidDataException("the data ends too early");
        ReadOnlySpan<byte> taken = _rest[..count];
        _rest = _rest[count..];
        return taken;
    }

    public byte ReadByte() => Take(1)[0];

    public uint ReadVarint() => Varint.Read(ref _rest);

    public readonly void ExpectEnd()
    {
        if (!_rest.IsEmpty)
            throw new InvalidDataException($"{_rest.Length} bytes are left over after the last element");
    }
}
