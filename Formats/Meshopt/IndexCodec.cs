using System.Buffers.Binary;

namespace Raster.Formats.Meshopt;

/// <summary>Mode 2. Each index is a difference from one of two running values.</summary>
internal static class IndexCodec
{
    private const int TailLength = 4;

    public static long LeastLength(int count) => 1L + count + TailLength;

    public static void Decode(ReadOnlySpan<byte> source, int stride, Span<byte> target)
    {
        MeshoptStream.VersionOf(source, 0xd0);
        var stream = new MeshoptStream(source[1..^TailLength]);
        Span<uint> baselines = [0, 0];
        for (int offset = 0; offset < target.Length; offset += stride)
        {
            uint code = stream.ReadVarint();
            Write(baselines[(int)(code & 1)] += Varint.Unzigzag(code >> 1), target.Slice(offset, stride));
        }

        stream.ExpectEnd();
    }

    /// <summary>Fills a target of two or four bytes.</summary>
    public static void Write(uint index, Span<byte> target)
    {
        if (target.Length == sizeof(ushort))
            BinaryPrimitives.WriteUInt16LittleEndian(target, (ushort)index);
        else
            BinaryPrimitives.WriteUInt32LittleEndian(target, index);
    }
}
