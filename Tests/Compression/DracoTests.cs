using Raster.Formats.Draco;

namespace Raster.Tests.Compression;

public class DracoTests
{
    [Theory]
    [InlineData("torus-standard.drc")]
    [InlineData("torus-valence-constrained.drc")]
    [InlineData("torus-sequential.drc")]
    [InlineData("cloud-kd-tree-6.drc")]
    public void Points_and_normals_lie_on_the_torus_that_was_encoded(string name)
    {
        DracoGeometry torus = Decode(PackedFixtures.Read(name));

        for (int point = 0; point < torus.PointCount; point++)
        {
            // One step against the normal leads to the circle in the middle of the tube.
            Vector3 middle = VectorOf(torus, 0, point) - VectorOf(torus, 1, point);
            Assert.Equal(2, Math.Sqrt((middle.X * middle.X) + (middle.Y * middle.Y)), 0.02);
            Assert.Equal(0, middle.Z, 0.02);
        }
    }

    [Fact]
    public void A_torus_is_closed_and_wound_consistently()
    {
        DracoGeometry torus = Decode(PackedFixtures.Read("torus-positions-only.drc"));

        HashSet<(int From, int To)> edges =
            [.. torus.Indices!.Chunk(3).SelectMany(face => new[] { (face[0], face[1]), (face[1], face[2]), (face[2], face[0]) })];
        Assert.Equal((36, 3 * 72), (torus.PointCount, edges.Count));
        Assert.All(edges, edge => Assert.Contains((edge.To, edge.From), edges));
    }

    [Theory]
    [InlineData(new byte[] { 2, 2, 1, 0, 0, 0, 0xff, 0xff, 0xff, 0x7f, 3, 0 }, "268435455 faces")]
    [InlineData(new byte[] { 2, 2, 1, 0, 0, 0, 0xff, 0x7f, 3, 1 }, "16383 faces")]
    [InlineData(new byte[] { 2, 2, 1, 1, 0, 0, 0, 3, 0xff, 0xff, 0xff, 0x7f }, "268435455 faces")]
    [InlineData(new byte[] { 2, 2, 1, 1, 0, 0, 0, 3, 0xff, 0x7f, 0, 0xff, 0x7f, 0, 0, 1, 7 }, "fewer connectivity symbols")]
    [InlineData(new byte[] { 2, 3, 0, 1, 0, 0, 0, 0, 0, 0x40 }, "1073741824 points")]
    [InlineData(new byte[] { 1, 1, 1, 1, 0, 0 }, "version 1.1")]
    [InlineData(new byte[] { 2, 2, 1, 1, 0, 0, 1 }, "Edgebreaker coding 1")]
    public void A_false_claim_is_refused_before_allocating(byte[] afterSignature, string cause)
    {
        byte[] bytes = [.. "DRACO"u8, .. afterSignature];

        var error = Assert.Throws<InvalidDataException>(() => DracoDecoder.Decode(bytes, size => Assert.Fail($"{size} bytes")));

        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData(300, new byte[] { 0, 0, 1, 0, 0x2b, 1 })]
    [InlineData(70_000, new byte[] { 0, 1, 0xef, 0xa2, 4 })]
    [InlineData(1 << 21, new byte[] { 0, 0, 0, 0, 1, 0, 0, 0, 0xff, 0xff, 0x1f, 0 })]
    public void The_width_of_plain_indices_follows_the_number_of_points(int pointCount, byte[] indices)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([.. "DRACO"u8, 2, 2, 1, 0, 0, 0, 1]);
        writer.Write7BitEncodedInt(pointCount);

        // No attributes, and enough padding to make the number of points plausible.
        writer.Write([1, .. indices, .. new byte[256]]);

        Assert.Equal([0, 1, pointCount - 1], Decode(stream.ToArray()).Indices!);
    }

    [Fact]
    public void An_index_beyond_the_points_is_refused()
    {
        var error = Assert.Throws<InvalidDataException>(() => Decode([.. "DRACO"u8, 2, 2, 1, 0, 0, 0, 1, 3, 1, 0, 1, 3, 0]));

        Assert.Equal("index 3 is out of range for 3 points", error.Message);
    }

    private static DracoGeometry Decode(byte[] bytes) => DracoDecoder.Decode(bytes, _ => { });

    private static Vector3 VectorOf(DracoGeometry geometry, int id, int point)
    {
        float[] values = geometry.Attributes.Single(attribute => attribute.Header.Id == id).Values;
        return new Vector3(values[3 * point], values[(3 * point) + 1], values[(3 * point) + 2]);
    }
}
