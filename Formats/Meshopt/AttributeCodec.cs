using System.Buffers.Binary;
using System.Numerics;

namespace Raster.Formats.Meshopt;

/// <summary>
/// Mode 0. Elements come in blocks. A block holds one plane of differences for each byte of the element, bit-packed in
/// groups of 16; four neighbouring planes form a channel, which chooses how differences are taken.
/// </summary>
internal static class AttributeCodec
{
    private const int GroupLength = 16;
    private const int PlaneCapacity = 256;
    private const int ChannelBytes = 4;

    private const int ZeroPlane = 2;
    private const int LiteralPlane = 3;

    /// <summary>The header, the shortest tail, and the control bytes of blocks in which nothing changes.</summary>
    public static long LeastLength(int count, int stride) =>
        1 + 24 + ((long)count / BlockLength(stride) * (stride / ChannelBytes));

    public static void Decode(ReadOnlySpan<byte> source, int stride, Span<byte> target)
    {
        int version = MeshoptStream.VersionOf(source, 0xa0);
        int channelCount = stride / ChannelBytes;
        int tailLength = version == 0 ? stride : stride + channelCount;
        int paddedTailLength = Math.Max(tailLength, version == 0 ? 32 : 24);
        if (source.Length <= paddedTailLength)
            throw new InvalidDataException("the data ends too early");

        ReadOnlySpan<byte> previous = source[^tailLength..][..stride];
        ReadOnlySpan<byte> channelModes = source[^tailLength..][stride..];
        var stream = new MeshoptStream(source[1..^paddedTailLength]);
        Span<byte> planes = stackalloc byte[ChannelBytes * PlaneCapacity];

        while (!target.IsEmpty)
        {
            int count = Math.Min(BlockLength(stride), target.Length / stride);
            Span<byte> block = target[..(count * stride)];
            ReadOnlySpan<byte> controls = stream.Take(version == 0 ? 0 : channelCount);
            for (int channel = 0; channel < channelCount; channel++)
            {
                for (int plane = 0; plane < ChannelBytes; plane++)
                {
                    int? control = version == 0 ? null : (controls[channel] >> (2 * plane)) & 3;
                    ReadPlane(ref stream, control, count, planes.Slice(plane * PlaneCapacity, PlaneCapacity));
                }

                int offset = channel * ChannelBytes;
                uint start = BinaryPrimitives.ReadUInt32LittleEndian(previous[offset..]);
                Accumulate(planes, count, version == 0 ? 0 : channelModes[channel], start, block[offset..], stride);
            }

            previous = block[^stride..];
            target = target[block.Length..];
        }

        stream.ExpectEnd();
    }

    private static int BlockLength(int stride) => Math.Min(8192 / stride / GroupLength * GroupLength, PlaneCapacity);

    private static void ReadPlane(ref MeshoptStream stream, int? control, int count, scoped Span<byte> plane)
    {
        if (control == ZeroPlane)
        {
            plane.Clear();
            return;
        }

        if (control == LiteralPlane)
        {
            stream.Take(count).CopyTo(plane);
            return;
        }

        ReadOnlySpan<byte> widths = control switch { null => [0, 2, 4, 8], 0 => [0, 1, 2, 4], _ => [1, 2, 4, 8] };
        int groupCount = (count + GroupLength - 1) / GroupLength;
        ReadOnlySpan<byte> choices = stream.Take((groupCount + 3) / 4);
        for (int group = 0; group < groupCount; group++)
        {
            int width = widths[(choices[group / 4] >> (2 * (group % 4))) & 3];
            ReadGroup(ref stream, width, plane.Slice(group * GroupLength, GroupLength));
        }
    }

    private static void ReadGroup(ref MeshoptStream stream, int width, scoped Span<byte> group)
    {
        ReadOnlySpan<byte> packed = stream.Take(width * GroupLength / 8);
        if (width == 0)
        {
            group.Clear();
        }
        else if (width == 8)
        {
            packed.CopyTo(group);
        }
        else
        {
            // A field of all ones stands for a whole byte that follows the group. Only 1-bit fields start at the low bit.
            int escape = (1 << width) - 1;
            for (int i = 0, bit = 0; i < group.Length; i++, bit += width)
            {
                int field = (packed[bit >> 3] >> (width == 1 ? bit & 7 : 8 - width - (bit & 7))) & escape;
                group[i] = field == escape ? stream.ReadByte() : (byte)field;
            }
        }
    }

    private static void Accumulate(ReadOnlySpan<byte> planes, int count, int mode, uint value, Span<byte> target, int stride)
    {
        if (mode > 1 && (mode & 0x0f) != 2)
            throw new InvalidDataException($"channel mode {mode} does not exist");

        // Modes 0 and 1 add four 8-bit or two 16-bit zigzag differences side by side in one word.
        int laneBits = mode == 0 ? 8 : 16;
        uint lowBits = mode == 0 ? 0x01010101u : 0x00010001u;
        uint highBits = lowBits << (laneBits - 1);
        uint laneMask = (1u << laneBits) - 1;
        for (int i = 0; i < count; i++)
        {
            uint word = (uint)(planes[i] | (planes[PlaneCapacity + i] << 8)
                | (planes[(2 * PlaneCapacity) + i] << 16) | (planes[(3 * PlaneCapacity) + i] << 24));
            if (mode > 1)
            {
                value ^= BitOperations.RotateRight(word, mode >> 4);
            }
            else
            {
                uint difference = ((word >> 1) & ~highBits) ^ ((word & lowBits) * laneMask);
                value = ((value & ~highBits) + (difference & ~highBits)) ^ ((value ^ difference) & highBits);
            }

            BinaryPrimitives.WriteUInt32LittleEndian(target[(i * stride)..], value);
        }
    }
}
