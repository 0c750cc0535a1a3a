using System.Text;
using Raster.Formats;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class StlReaderTests
{
    internal const string Solid = """
        solid a part
          facet normal 0 0 1
            outer loop
              vertex 0 0 0
              vertex 2.5e+0 0 0
              vertex 0 1 0
            endloop
          endfacet
        endsolid a part

        """;

    private static readonly Vector3[] Triangle = [new(0, 0, 0), new(2.5, 0, 0), new(0, 1, 0)];

    internal static byte[] Binary(string title, uint count, params ushort[] facetBits) =>
    [
        .. Encoding.Latin1.GetBytes(title.PadRight(80)), .. BitConverter.GetBytes(count),
        .. facetBits.SelectMany(bits =>
            new[] { 0, 0, 0, 0, 0, 0, 2.5f, 0, 0, 0, 1, 0 }
                .SelectMany(BitConverter.GetBytes).Concat(BitConverter.GetBytes(bits))),
    ];

    public static TheoryData<byte[]> Spellings =>
    [
        Utf8(Solid),
        Utf8("\uFEFF" + Solid.ToUpperInvariant().ReplaceLineEndings("\r\n")),
        Utf8(Solid.ReplaceLineEndings("\r").Replace("2.5", "2,5")),
        Utf8(Solid.ReplaceLineEndings(" ").Replace("0 0 1", "-1.#IND00 nan 0")),
        Encoding.Unicode.GetBytes(Solid),
        Binary("solid, yet binary", 1, 0),
        Binary("streamed, so never counted", 0, 0),
    ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_spelling_gives_the_same_triangle(byte[] file)
    {
        Model model = Load("a.stl", file);

        Assert.Equal(Triangle, model.Only<Mesh>().Corners());
        Assert.All(model.Only<Mesh>().Corners("normal"), normal => Assert.Equal(Vector3.UnitZ, normal));
        Assert.False(Assert.IsType<MeshStandardMaterial>(model.Only<Mesh>().Material).VertexColors);
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void Each_solid_is_a_group() =>
        Assert.Equal([new(0, 3, 0), new(3, 3, 1)], Load("a", Solid + Solid).Only<Mesh>().Geometry.Groups);

    [Fact]
    public void A_facet_has_its_own_colour_or_the_titles()
    {
        Mesh mesh = Load("a", Binary("COLOR=\0\0\u00FF\u00FF", 2, 31, 0x8000)).Only<Mesh>();

        Assert.True(mesh.Material.VertexColors);
        AssertNear(Vector3.UnitX, mesh.Corners("color")[0]);
        AssertNear(Vector3.UnitZ, mesh.Corners("color")[3]);
    }

    [Fact]
    public void Damage_is_named()
    {
        Assert.Contains("claims 4,000,000,000 triangles", Refusal(() => Load("a.stl", Binary("solid", 4_000_000_000, 0))));
        Assert.Contains("line 5: expected a number, not \"x\"", Refusal(() => Load("a", Solid.Replace("2.5e+0", "x"))));
        Assert.Contains("truncated", Refusal(() => Load("a", Solid[..Solid.IndexOf("endloop", StringComparison.Ordinal)])));
        Assert.Contains("endsolid", Assert.Single(Load("a", Solid.Replace("endsolid a part", "")).Warnings).Cause);
    }
}
