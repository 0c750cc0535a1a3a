using System.Buffers.Binary;

namespace Raster.Formats.Ktx2;

/// <summary>How the levels of a KTX2 file are compressed, on top of their pixel format.</summary>
internal enum Supercompression : uint
{
    None,
    BasisLZ,
    Zstandard,
    Zlib,
}

/// <summary>The header, level index and descriptors of a KTX 2.0 file that holds a 2D image or a cube.</summary>
internal readonly ref struct Ktx2Container
{
    private const int HeaderLength = 80;
    private const int LevelEntryLength = 24;
    private const int DescriptorLength = 16;

    private readonly ReadOnlySpan<byte> _bytes;
    private readonly ReadOnlySpan<byte> _descriptor;

    public Ktx2Container(ReadOnlySpan<byte> bytes)
    {
        _bytes = bytes;
        if (bytes.Length < HeaderLength)
            throw new InvalidDataException("the file is truncated in its KTX2 header");

        (uint width, uint height, uint depth, uint layers, uint faces) = (Word(20), Word(24), Word(28), Word(32), Word(36));
        if (depth > 1 || layers > 1)
            throw new InvalidDataException($"KTX2 {(depth > 1 ? "3D" : "array")} textures are not supported");
        if (width is 0 or > int.MaxValue || height > int.MaxValue || !(faces == 1 || (faces == 6 && width == height)))
            throw new InvalidDataException($"a KTX2 texture cannot have {faces} faces of {width}x{height} pixels");

        (Width, Height, FaceCount) = ((int)width, Math.Max((int)height, 1), (int)faces);
        if (Word(40) > int.Log2(Math.Max(Width, Height)) + 1)
            throw new InvalidDataException($"an image of {Width}x{Height} pixels cannot have {Word(40)} mip levels");

        LevelCount = Math.Max((int)Word(40), 1);
        Range(HeaderLength, (ulong)LevelCount * LevelEntryLength, "the level index");
        _descriptor = Range(Word(48), Word(52), "the data format descriptor");
        if (_descriptor.Length < DescriptorLength)
            throw new InvalidDataException("the data format descriptor is missing");
    }

    public static ReadOnlySpan<byte> Signature => [0xAB, 0x4B, 0x54, 0x58, 0x20, 0x32, 0x30, 0xBB, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Vulkan's number for the pixel format; 0 for the Basis formats.</summary>
    public uint VulkanFormat => Word(12);

    public int Width { get; }

    public int Height { get; }

    public int FaceCount { get; }

    public int LevelCount { get; }

    /// <summary>Whether the file has only its base level, and asks the loader to make the rest.</summary>
    public bool AsksForMipmaps => Word(40) == 0;

    public Supercompression Supercompression => (Supercompression)Word(44);

    public int ColorModel => _descriptor[12];

    public int ColorPrimaries => _descriptor[13];

    public bool HasSrgbCurve => _descriptor[14] == 2;

    public ReadOnlySpan<byte> GlobalData => Range(LongWord(64), LongWord(72), "the supercompression data");

    public (int Width, int Height) SizeOf(int level) => (Math.Max(Width >> level, 1), Math.Max(Height >> level, 1));

    /// <summary>All faces of a level, as stored.</summary>
    public ReadOnlySpan<byte> Level(int level)
    {
        int entry = HeaderLength + (level * LevelEntryLength);
        return Range(LongWord(entry), LongWord(entry + 8), $"mip level {level}");
    }

    /// <summary>The value of a metadata key, given with its closing NUL; empty if there is none.</summary>
    public ReadOnlySpan<byte> Metadata(ReadOnlySpan<byte> key)
    {
        ReadOnlySpan<byte> rest = Range(Word(56), Word(60), "the metadata");
        while (rest.Length >= sizeof(uint))
        {
            int length = (int)Math.Min(BinaryPrimitives.ReadUInt32LittleEndian(rest), (uint)rest.Length - sizeof(uint));
            ReadOnlySpan<byte> entry = rest.Slice(sizeof(uint), length);
            if (entry.StartsWith(key))
                return entry[key.Length..].TrimEnd((byte)0);
            rest = rest[Math.Min(sizeof(uint) + length + (-length & 3), rest.Length)..];
        }

        return [];
    }

    private uint Word(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(_bytes[offset..]);

    private ulong LongWord(int offset) => BinaryPrimitives.ReadUInt64LittleEndian(_bytes[offset..]);

    private ReadOnlySpan<byte> Range(ulong offset, ulong length, string name) =>
        offset <= (ulong)_bytes.Length && length <= (ulong)_bytes.Length - offset
            ? _bytes.Slice((int)offset, (int)length)
            : throw new InvalidDataException($"{name} lies beyond the file's {_bytes.Length} bytes; is it truncated?");
}
