using System.Text;
using Raster.Formats;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class PlyReaderTests
{
    private const string Vertices = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n";
    private const string Face = "element face 1\nproperty list uchar int vertex_indices\n";
    private const string Square = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";

    internal static string Textured { get; } = Ascii(
        $"comment TextureFile my map.tga\n{Vertices}{Face}property list uchar float texcoord\n",
        Square + "4 0 1 2 3 8 0 0 0.5 0 0.5 0.5 0 0.5\n");

    /// <summary>A coloured square in mixed types. Its first byte of data is a line feed in one byte order.</summary>
    internal static byte[] Binary(bool bigEndian, string lineEnd = "\n")
    {
        string header = $"""
            ply
            format binary_{(bigEndian ? "big" : "little")}_endian 1.0
            element vertex 4
            property ushort spare
            property short x
            property double y
            property float z
            property uchar red
            property uchar green
            property uchar blue
            element face 1
            property list uchar uint vertex_index
            end_header

            """;
        byte[] Ordered(byte[] bytes) => bigEndian ? [.. bytes.Reverse()] : bytes;
        byte[] Vertex(short x, double y) =>
        [
            .. Ordered([10, 0]), .. Ordered(BitConverter.GetBytes(x)), .. Ordered(BitConverter.GetBytes(y)),
            .. Ordered(BitConverter.GetBytes(0.5f)), 255, 128, 0,
        ];
        return
        [
            .. Utf8(header.ReplaceLineEndings(lineEnd)), .. Vertex(-1, 0), .. Vertex(0, 0), .. Vertex(0, 1), .. Vertex(-1, 1),
            4, .. Enumerable.Range(0, 4).SelectMany(index => Ordered(BitConverter.GetBytes(index))),
        ];
    }

    [Theory]
    [InlineData(false, "\n")]
    [InlineData(false, "\r\n")]
    [InlineData(false, "\r")]
    [InlineData(true, "\n")]
    public void Binary_files_are_read_in_either_byte_order(bool bigEndian, string lineEnd)
    {
        Mesh mesh = Load("a", Binary(bigEndian, lineEnd)).Only<Mesh>();

        Assert.Equal([0.5, 0.5], mesh.Areas());
        Assert.Equal(new(-1, 0, 0.5), mesh.Corners()[0]);
        Assert.Equal(Vector3.UnitZ, mesh.Corners("normal")[0]);
        AssertNear(new(1, 55 / 255.0, 0), mesh.Corners("color")[0]);
        Assert.True(Assert.IsType<MeshStandardMaterial>(mesh.Material).VertexColors);
    }

    [Theory]
    [InlineData(Vertices + Face, Square + "4 0 1 2 3")]
    [InlineData(Face + Vertices, "4 0 1 2 3\n" + Square)]
    [InlineData(Vertices + Face, "0 0 0 1 0 0 1 1 0 0 1 0 4 0 1 2 3")]
    [InlineData(Vertices + "element other 1\nproperty list int int a\n" + Face, Square + "2 7 7\n\n4 0 1\n2 3\n")]
    [InlineData(Vertices + "element tristrips 1\nproperty list int int vertex_indices\n", Square + "5 0 1 3 2 -1\n")]
    public void Every_layout_gives_the_square(string elements, string rows)
    {
        Assert.Equal([0.5, 0.5], Load("a", Ascii(elements, rows)).Only<Mesh>().Areas());
        Assert.Equal([0.5, 0.5], Load("a", Encoding.BigEndianUnicode.GetBytes(Ascii(elements, rows))).Only<Mesh>().Areas());
    }

    [Fact]
    public void Without_faces_there_are_lines_or_points()
    {
        string edges = "element edge 1\nproperty int vertex1\nproperty int vertex2\n";
        LineSegments lines = Load("a", Ascii(Vertices + edges, Square + "1 3")).Only<LineSegments>();

        Assert.Equal(4, Load("a", Ascii(Vertices + Face.Replace('1', '0'), Square)).Only<Points>().Corners().Length);
        Assert.Equal([new(1, 0, 0), new(0, 1, 0)], lines.Corners());
    }

    [Fact]
    public void Faces_may_carry_texture_coordinates_for_a_named_image()
    {
        Mesh mesh = Load("a", Textured, ("my map.tga", Pixel(1, 2, 3))).Only<Mesh>();

        Assert.Equal(mesh.Corners().Select(corner => corner / 2), mesh.Corners("uv"));
        Assert.Equal(ColorSpace.Srgb, ((MeshStandardMaterial)mesh.Material).Map!.ColorSpace);
    }

    [Fact]
    public void Face_colours_are_used_unless_their_lines_disagree_with_the_header()
    {
        string elements = Vertices + Face + "property uchar red\nproperty uchar green\nproperty uchar blue\n";
        Model surplus = Load("a", Ascii(elements, Square + "3 0 1 2 9 1 1 1 1\n"));

        AssertNear(Vector3.UnitY, Load("a", Ascii(elements, Square + "3 0 1 2 0 255 0\n")).Only<Mesh>().Corners("color")[2]);
        Assert.False(surplus.Only<Mesh>().Material.VertexColors);
        Assert.Contains("more values", Assert.Single(surplus.Warnings).Cause);
    }

    [Theory]
    [InlineData(Vertices + Face, Square + "3 0 1 4\n", "line 14: there is no vertex 4")]
    [InlineData(Vertices + Face, Square + "3 0 1 -1\n", "no vertex -1")]
    [InlineData(Vertices + Face, Square + "2000000000 0 1 2\n", "a list claims 2000000000")]
    [InlineData(Vertices + "element face 2000000000\nproperty list int int vertex_index\n", Square, "too short")]
    [InlineData("element vertex 1\nproperty quad x\n", "", "line 4: the type \"quad\"")]
    [InlineData("element vertex 1\nproperty float x\n", "1", "no x, y and z")]
    public void Damage_is_named(string elements, string rows, string message) =>
        Assert.Contains(message, Refusal(() => Load("a", Ascii(elements, rows))));

    private static string Ascii(string elements, string rows) => $"ply\nformat ascii 1.0\n{elements}end_header\n{rows}";
}
