using System.Text;
using Raster.Formats;
using static System.FormattableString;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class ObjReaderTests
{
    private const string Square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

    [Theory]
    [InlineData(Square + "f 1 2 3 4")]
    [InlineData(Square + "f -4 -3 -2 -1 # a comment\n")]
    [InlineData(Square + "vt 0 0\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1\nf 1//1 3/1 4/0/0\n")]
    [InlineData(Square + "vn 0 0 0\nf 1//1 2//1 3//1 4//1\n")]
    [InlineData("\uFEFF# 四角\r\nv\t0  0 0\r\nv +1.0E+00 0 0 1\r\nv 10e-1 1, 0\rv .0 1,0 0\rf 1 2 \\\r\n 3\u00A04  \r\n")]
    public void Every_spelling_gives_the_same_square(string text)
    {
        Mesh clean = Load("a", Square + "f 1 2 3\nf 1 3 4\n").Only<Mesh>();
        foreach (byte[] file in new[] { Utf8(text), Encoding.Unicode.GetBytes(text) })
        {
            Model model = Load("no extension", file);

            Assert.Equal(clean.Corners(), model.Only<Mesh>().Corners());
            Assert.All(model.Only<Mesh>().Corners("normal"), normal => Assert.Equal(Vector3.UnitZ, normal));
            Assert.Empty(model.Warnings);
        }
    }

    [Theory]
    [InlineData("0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3", 7)]
    [InlineData("0 0, 2 1, 4 0, 2 3", 4)]
    [InlineData("0 0, 4 0, 4 4, 0 4, 0 0, 1 1, 1 3, 3 3, 3 1, 1 1", 12)]
    public void Concave_faces_are_covered_exactly_once(string outline, double area)
    {
        string[] corners = outline.Split(", ");
        for (int first = 0; first < corners.Length; first++)
        {
            string face = string.Join(' ', corners.Select((_, at) => (at + first) % corners.Length + 1));
            string vertices = string.Concat(corners.Select(corner => $"v {corner} 0\n"));
            double[] areas = Load("a", $"{vertices}f {face}").Only<Mesh>().Areas();

            Assert.Equal(area, areas.Sum());
            Assert.All(areas, each => Assert.True(each >= 0));
        }
    }

    [Fact]
    public void A_hopelessly_tangled_face_is_given_up_with_a_warning()
    {
        Random random = new(1);
        IEnumerable<int> corners = Enumerable.Range(1, 20_000);
        string text = string.Concat(corners.Select(_ => Invariant($"v {random.NextSingle()} {random.NextSingle()} 0\n")));
        Model model = Load("a", text + "f " + string.Join(' ', corners));

        Assert.Equal(19_998, model.Only<Mesh>().Areas().Length);
        Assert.Contains("tangled", Assert.Single(model.Warnings).Cause);
    }

    [Fact]
    public void Equal_corners_share_a_vertex_within_an_object_only()
    {
        string faces = "f 1//1 2//1 3//1\nf 1//1 3//2 4//1\n";
        Model model = Load("a", $"{Square}vn 0 0 1\nvn 0 1 0\no first\n{faces}g second one\nf 4//1 3//1 2//1\n{faces}");
        Mesh[] meshes = [.. model.Root.Children.Cast<Mesh>()];

        Assert.Equal([("first", 5), ("second one", 5)], meshes.Select(mesh => (mesh.Name, mesh.Geometry.VertexCount)));
        Assert.Equal(meshes[0].Corners(), meshes[1].Corners()[3..]);
        Assert.Equal(meshes[0].Corners("normal"), meshes[1].Corners("normal")[3..]);
    }

    [Fact]
    public void Faces_lines_and_points_may_be_mixed()
    {
        Model model = Load("a", Square + "l 1 2 3\np 4\nf 1 2 3\n");

        Assert.Equal([0.5], model.Only<Mesh>().Areas());
        Assert.Equal([new(0, 0, 0), new(1, 0, 0), new(1, 0, 0), new(1, 1, 0)], model.Only<LineSegments>().Corners());
        Assert.Equal([new Vector3(0, 1, 0)], model.Only<Points>().Corners());
        Assert.Equal(4, Load("a", Square).Only<Points>().Corners().Length);
    }

    [Theory]
    [InlineData("v 0 0 0 1 0.2 0\nv 1 0 0\nv 0 1 0 1 1 1\n")]
    [InlineData("v 0 0 0 255 51 0\nv 1 0 0\nv 0 1 0 255 255 255\n")]
    [InlineData("v 0 0 0\nv 1 0 0\nv 0 1 0\n#MRGB 00ff3300ffffffff\n")]
    public void Vertex_colours_are_srgb(string vertices)
    {
        Mesh mesh = Load("a", vertices + "f 1 2 3").Only<Mesh>();

        Assert.True(mesh.Material.VertexColors);
        AssertNear(new(1, 0.0331048, 0), mesh.Corners("color")[0]);
        AssertNear(Vector3.One, mesh.Corners("color")[1]);
    }

    [Fact]
    public void Smoothing_off_shades_flat() =>
        Assert.True(Assert.IsType<MeshPhongMaterial>(Load("a", Square + "s off\nf 1 2 3").Only<Mesh>().Material).FlatShading);

    [Theory]
    [InlineData(2, 4)]
    [InlineData(500, 2)]
    public void Faces_are_sorted_by_material_only_when_it_changes_very_often(int repeats, int groups)
    {
        string faces = string.Concat(Enumerable.Repeat("usemtl front\nf 1 2 3\nusemtl back\nf 3 2 1\n", repeats));
        Mesh mesh = Load("a", Square + faces).Only<Mesh>();

        Assert.Equal(groups, mesh.Geometry.Groups.Count);
        Assert.Equal(6 * repeats, mesh.Geometry.Groups.Sum(group => group.Count));
        Assert.All(mesh.Geometry.Groups, group => Assert.All(
            mesh.Areas().Skip(group.Start / 3).Take(group.Count / 3),
            area => Assert.Equal(area > 0 ? "front" : "back", mesh.Materials![group.MaterialIndex].Name)));
    }

    [Theory]
    [InlineData("f 1 2 99", "line 5: there is no vertex 99")]
    [InlineData("f 0 1 2", "no vertex 0")]
    [InlineData("f 1 2 -5", "no vertex -5")]
    [InlineData("vn 0 0 1\r\nf 1//2 2//1 3//1", "line 6: there is no normal 2")]
    [InlineData("f 1 2 3.5", "not \".5\"")]
    [InlineData("v 1 2\nv 1 2 3", "line 5: expected a number before the end of the line")]
    [InlineData("v 1 2", "truncated")]
    public void Damage_is_named(string text, string message) =>
        Assert.Contains(message, Refusal(() => Load("a.obj", Square + text)));

    [Theory]
    [InlineData("surf 0 1 0 1 1 2 3 4", "free-form")]
    [InlineData("f 1 2", "fewer than three")]
    [InlineData("call other.obj", "\"call\"")]
    [InlineData("mtllib gone.mtl", "gone.mtl")]
    public void What_is_left_out_is_a_warning(string text, string cause) =>
        Assert.Contains(cause, Assert.Single(Load("a", $"{Square}{text}\n{text}\nf 1 2 3").Warnings).Cause);
}
