using System.Runtime.InteropServices;
using Raster.Formats.Meshopt;

namespace Raster.Tests.Compression;

public class MeshoptTests
{
    [Fact]
    public void Decodes_the_example_group_of_the_specification()
    {
        // One plane of 4-bit differences with two escapes, three planes of zeros, and a tail with a baseline of zero.
        byte[] source = [0xa0, 2, 0x17, 0x5f, 0xf0, 0xbc, 0x77, 0xa9, 0x21, 0x00, 0x34, 0xb5, 0, 0, 0, .. new byte[32]];

        byte[] decoded = MeshoptDecoder.Decode(source, 16, 4, MeshoptMode.Attributes, MeshoptFilter.None, _ => { });

        int[] values = [0, .. decoded.Chunk(4).Select(element => (int)element[0])];
        int[] differences = [.. values.Zip(values[1..], (before, after) => (int)(sbyte)(after - before))];
        Assert.Equal([-1, -4, -3, 26, -91, 0, -6, 6, -4, -4, 5, -5, 1, -1, 0, 0], differences);
    }

    [Theory]
    [InlineData(0xe0, 1)]
    [InlineData(0xe1, -1)]
    public void Code_13_is_an_age_in_triangle_version_0_and_a_step_back_in_version_1(byte header, int expected)
    {
        // Five triangles of fresh vertices, then one on the latest edge.
        byte[] source = [header, 0xf0, 0xf0, 0xf0, 0xf0, 0xf0, 0x0d, .. new byte[16]];

        byte[] decoded = MeshoptDecoder.Decode(source, 18, 4, MeshoptMode.Triangles, MeshoptFilter.None, _ => { });

        Assert.Equal([.. Enumerable.Range(0, 15), 12, 14, expected], MemoryMarshal.Cast<byte, int>(decoded).ToArray());
    }

    [Theory]
    [InlineData(100_000_000, 12, "Attributes", "None", "cannot hold")]
    [InlineData(300_000_000, 2, "Triangles", "None", "cannot hold")]
    [InlineData(300_000_000, 4, "Indices", "None", "cannot hold")]
    [InlineData(4, 2, "Triangles", "None", "count of 4")]
    [InlineData(3, 6, "Attributes", "None", "byteStride of 6")]
    [InlineData(3, 0, "Attributes", "None", "byteStride of 0")]
    [InlineData(3, 8, "Indices", "None", "byteStride of 8")]
    [InlineData(3, 4, "Attributes", "Quaternion", "filter Quaternion")]
    [InlineData(3, 12, "Attributes", "Color", "filter Color")]
    [InlineData(3, 4, "Indices", "Exponential", "filter Exponential")]
    public void A_false_claim_is_refused_before_allocating(int count, int stride, string mode, string filter, string cause)
    {
        var error = Assert.Throws<InvalidDataException>(() => MeshoptDecoder.Decode(
            new byte[100], count, stride, Enum.Parse<MeshoptMode>(mode), Enum.Parse<MeshoptFilter>(filter), _ => Assert.Fail()));

        Assert.Contains(cause, error.Message);
    }
}
