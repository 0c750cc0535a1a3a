namespace Raster.Formats.Draco;

/// <summary>Decodes Draco bitstreams of version 2.2, which glTF prescribes, and point clouds of version 2.3.</summary>
internal static class DracoDecoder
{
    private const int PointCloud = 0;
    private const int TriangleMesh = 1;
    private const int HasMetadata = 0x8000;

    /// <remarks><paramref name="reserve"/> is told each array's size before it is allocated, and throws to refuse it.</remarks>
    /// <exception cref="InvalidDataException">The data is damaged or of another version.</exception>
    public static DracoGeometry Decode(ReadOnlySpan<byte> bytes, Action<long> reserve)
    {
        if (!bytes.StartsWith("DRACO"u8))
            throw new InvalidDataException("the data does not begin with Draco's signature");

        var reader = new DracoReader(bytes[5..], reserve);
        int major = reader.ReadByte(), minor = reader.ReadByte(), kind = reader.ReadByte(), method = reader.ReadByte();
        if (kind > TriangleMesh || method > 1)
            throw new InvalidDataException($"geometry type {kind} with method {method} does not exist");

        // Version 2.3 changed nothing but the k-d tree.
        bool isSequential = method == 0;
        if (major != 2 || !(kind == PointCloud ? minor == 3 || (minor == 2 && isSequential) : minor == 2))
            throw new InvalidDataException($"bitstream version {major}.{minor} is not supported; use Draco 1.3 or later");

        if ((reader.ReadUInt16() & HasMetadata) != 0)
            SkipMetadata(ref reader);

        if (kind == PointCloud)
        {
            int pointCount = reader.Plausible((uint)reader.ReadInt32(), "points");
            return new DracoGeometry(pointCount, null, isSequential
                ? AttributeGroup.ReadAll(ref reader, pointCount, null)
                : KdTreeAttributes.ReadAll(ref reader, pointCount));
        }

        if (isSequential)
        {
            int[] indices = ReadSequentialIndices(ref reader, out int pointCount);
            return new DracoGeometry(pointCount, indices, AttributeGroup.ReadAll(ref reader, pointCount, null));
        }

        var mesh = EdgebreakerMesh.Read(ref reader);
        return new DracoGeometry(mesh.PointCount, mesh.PointOfCorner, AttributeGroup.ReadAll(ref reader, mesh.PointCount, mesh));
    }

    /// <summary>Metadata is a tree of named values for some attributes, and one for the whole. None of it is drawn.</summary>
    private static void SkipMetadata(ref DracoReader reader)
    {
        for (long attributes = reader.ReadVarint(); attributes >= 0; attributes--)
        {
            if (attributes > 0)
                reader.ReadVarint();

            for (long children = SkipMetadataNode(ref reader); children > 0; children--)
            {
                reader.Take(reader.ReadByte());
                children += SkipMetadataNode(ref reader);
            }
        }
    }

    private static uint SkipMetadataNode(ref DracoReader reader)
    {
        for (uint entries = reader.ReadVarint(); entries > 0; entries--)
        {
            reader.Take(reader.ReadByte());
            reader.ReadBlock();
        }

        return reader.ReadVarint();
    }

    private static int[] ReadSequentialIndices(ref DracoReader reader, out int pointCount)
    {
        int indexCount = 3 * reader.Plausible(reader.ReadVarint(), "faces");
        pointCount = reader.Plausible(reader.ReadVarint(), "points");
        bool areDifferences = reader.ReadByte() == 0;
        if (!areDifferences && indexCount > reader.Rest.Length)
            throw new InvalidDataException($"it claims {indexCount / 3} faces, more than its bytes can hold");

        int[] indices = reader.Allocate<int>(indexCount);
        if (areDifferences)
            RansSymbolReader.ReadValues(ref reader, 1, indices);

        int previous = 0;
        foreach (ref int index in indices.AsSpan())
        {
            // A difference has its sign in the lowest bit.
            previous = index = areDifferences ? previous + ((index & 1) == 0 ? index >>> 1 : -(index >>> 1)) : pointCount switch
            {
                < 1 << 8 => reader.ReadByte(),
                < 1 << 16 => reader.ReadUInt16(),
                < 1 << 21 => (int)reader.ReadVarint(),
                _ => reader.ReadInt32(),
            };
            if ((uint)index >= pointCount)
                throw new InvalidDataException($"index {index} is out of range for {pointCount} points");
        }

        return indices;
    }
}
