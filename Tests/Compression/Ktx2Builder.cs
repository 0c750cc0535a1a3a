namespace Raster.Tests.Compression;

/// <summary>Writes a KTX2 file around levels that are given as stored.</summary>
internal sealed record Ktx2Builder(int VulkanFormat, int Width, int Height, params byte[][] Levels)
{
    public int Depth { get; init; }

    public int Layers { get; init; }

    public int? LevelCount { get; init; }

    public int Supercompression { get; init; }

    public byte ColorModel { get; init; } = 1;

    public byte Primaries { get; init; } = 1;

    public byte Transfer { get; init; } = 1;

    /// <summary>Each a key, a NUL, a value and a NUL.</summary>
    public string[] Metadata { get; init; } = [];

    public byte[] ToBytes()
    {
        byte[] descriptor = [28, 0, 0, 0, 0, 0, 0, 0, 2, 0, 24, 0, ColorModel, Primaries, Transfer, .. new byte[13]];
        byte[] metadata = [.. Metadata.SelectMany(Entry)];
        int descriptorOffset = 80 + (24 * Levels.Length), metadataOffset = descriptorOffset + descriptor.Length;

        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([0xAB, .. "KTX 20"u8, 0xBB, .. "\r\n\u001a\n"u8]);
        Array.ForEach([VulkanFormat, 1, Width, Height, Depth, Layers, 1, LevelCount ?? Levels.Length], writer.Write);
        Array.ForEach([Supercompression, descriptorOffset, descriptor.Length, metadataOffset, metadata.Length], writer.Write);
        writer.Write(new byte[16]);

        long offset = metadataOffset + metadata.Length;
        foreach (byte[] level in Levels)
        {
            Array.ForEach([offset, level.LongLength, level.LongLength], writer.Write);
            offset += level.Length;
        }

        writer.Write([.. descriptor, .. metadata, .. Levels.SelectMany(level => level)]);
        return stream.ToArray();
    }

    private static byte[] Entry(string text) =>
        [.. BitConverter.GetBytes(text.Length), .. System.Text.Encoding.ASCII.GetBytes(text), .. new byte[-text.Length & 3]];
}
