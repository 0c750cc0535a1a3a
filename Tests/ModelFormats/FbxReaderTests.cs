using Raster.Formats;
using static Raster.Tests.FbxBuilder;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class FbxReaderTests
{
    /// <summary>Two triangles with every kind of layer, two materials and an embedded image.</summary>
    internal static FbxBuilder Textured()
    {
        FbxBuilder file = new();
        (long mesh, _) = file.AddMesh(geometry: Numbers("Vertices", 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0)
            + Numbers("PolygonVertexIndex", 0, 1, ~2, 0, 2, ~3)
            + Layer("Normal", "ByVertice", Numbers("Normals", 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0.6, 0.8))
            + Layer("UV", "AllSame", Numbers("UV", 0, 0), "first")
            + Layer("UV", "ByPolygonVertex", Numbers("UV", 0.25, 0.5, 1, 1) + Numbers("UVIndex", 0, 1, 1, -1, 1, 1), "second")
            + Layer("Color", "AllSame", Numbers("Colors", 1, 0.2, 0, 1))
            + Layer("Material", "ByPolygon", Numbers("Materials", 1, 0)));
        string lambert = "ShadingModel: \"Lambert\"\n" + Properties("DiffuseColor=0.5,0,0; TransparencyFactor=0.25");
        file.Add("Material", "matt", "", lambert, mesh);
        long shiny = file.Add("Material", "tëxtured", "", Properties("Shininess=7; TransparencyFactor=1; Opacity=1"), mesh);
        string placement = Properties("WrapModeU=1; Scaling=2,3,1; UVSet=\"second\"");
        long texture = file.Add("Texture", "t", "", placement, shiny, "DiffuseColor");
        file.Add("Video", "v", "Clip", "RelativeFilename: \"c:\\a.tga\"\nContent: ,", texture);
        string image = Convert.ToBase64String(Pixel(1, 2, 3));
        file.Add("Video", "w", "Clip", $"RelativeFilename: \"c:\\a.tga\"\nContent: ,\n \"{image}\"");
        return file;
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7400)]
    [InlineData(7500)]
    public void Every_encoding_gives_the_same_layers_and_materials(int version)
    {
        Model model = Textured().Load(version);
        Mesh mesh = model.Only<Mesh>();

        Assert.Empty(model.Warnings);
        Assert.Equal([0.5, 0.5], mesh.Areas());
        Assert.Equal(("mesh", 5), (mesh.Name, mesh.Geometry.VertexCount));
        AssertNear(new(0, 0.6, 0.8), mesh.Corners("normal")[5]);
        AssertNear(new(1, 0.0331048, 0), mesh.Corners("color")[4]);
        Assert.Equal([new(0.25, 0.5, 0), new(1, 1, 0), new(1, 1, 0), default], mesh.Corners("uv1")[..4]);
        Assert.Equal([new(0, 3, 1), new(3, 3, 0)], mesh.Geometry.Groups);

        MeshLambertMaterial matt = Assert.IsType<MeshLambertMaterial>(mesh.Materials![0]);
        Assert.Equal((Color.FromSrgb(0.5, 0, 0), 0.75), (matt.Color, matt.Opacity));
        Assert.True(matt.Transparent && matt.VertexColors);
        MeshPhongMaterial shiny = Assert.IsType<MeshPhongMaterial>(mesh.Materials[1]);
        Assert.Equal(("tëxtured", 7, false), (shiny.Name, shiny.Shininess, shiny.Transparent));
        Texture map = shiny.Map!;
        Assert.Equal([1, 2, 3, 255], map.Image!.Bytes);
        Assert.Equal((Wrapping.ClampToEdge, Wrapping.Repeat, new(2, 3), 1), (map.WrapS, map.WrapT, map.Repeat, map.Channel));
    }

    [Fact]
    public void An_image_is_looked_for_beside_the_file()
    {
        FbxBuilder file = new();
        long material = file.Add("Material", "m", "", owner: file.AddMesh().Model);
        file.Add("Texture", "t", "", "FileName: \"D:\\art\\bumps.tga\"", material, "Bump");

        Assert.NotNull(((MeshPhongMaterial)file.Load(0, ("bumps.tga", Pixel(0, 0, 0))).Only<Mesh>().Material).BumpMap);
        Assert.Contains("bumps.tga", Assert.Single(file.Load().Warnings).Cause);
    }

    /// <summary>Where the square's corner (1, 0, 0) ends up in the world.</summary>
    [Theory]
    [InlineData("", "Lcl Translation=1,2,3; Lcl Scaling=2,1,1; Lcl Rotation=0,0,90", 1, 4, 3)]
    [InlineData("", "Lcl Rotation=90,0,90", 0, 1, 0)]
    [InlineData("", "Lcl Rotation=90,0,90; RotationOrder=5", 0, 0, 1)]
    [InlineData("", "PreRotation=90,0,0; Lcl Rotation=0,0,90", 0, 0, 1)]
    [InlineData("", "PostRotation=0,0,90", 0, -1, 0)]
    [InlineData("", "RotationPivot=2,0,0; RotationOffset=0,0,5; Lcl Rotation=0,0,90", 2, -1, 5)]
    [InlineData("", "ScalingPivot=2,0,0; ScalingOffset=0,1,0; Lcl Scaling=3,3,3", -1, 1, 0)]
    [InlineData("GeometricTranslation=9,9,9", "GeometricTranslation=0,0,1; Lcl Scaling=2,2,2", 2, 0, 2)]
    [InlineData("Lcl Scaling=2,3,1", "InheritType=1; Lcl Rotation=0,0,90", 0, 3, 0)]
    [InlineData("Lcl Scaling=2,3,1", "InheritType=0; Lcl Rotation=0,0,90", 0, 2, 0)]
    [InlineData("Lcl Scaling=2,3,1", "InheritType=2; Lcl Rotation=0,0,90; Lcl Translation=1,0,0", 2, 1, 0)]
    public void Transforms_follow_the_sdks_formula(string parent, string child, double x, double y, double z)
    {
        FbxBuilder file = new();
        file.AddMesh(child, parent: file.AddNode("parent", parent));
        Mesh mesh = file.Load().Only<Mesh>();

        AssertNear(new(x, y, z), mesh.LocalToWorld(mesh.Corners()[1]));
    }

    [Fact]
    public void Models_share_a_geometry_unless_their_geometric_transforms_differ()
    {
        FbxBuilder file = new();
        long geometry = file.AddMesh().Geometry;
        file.Connect(geometry, file.AddNode("hidden", "Visibility=0", type: "Mesh"));
        file.Connect(geometry, file.AddNode("mirrored", "GeometricScaling=-2,1,1", type: "Mesh"));
        Mesh[] meshes = [.. file.Load().Root.Children.Cast<Mesh>()];

        Assert.Same(meshes[0].Geometry, meshes[1].Geometry);
        Assert.Equal([true, false, true], meshes.Select(mesh => mesh.Visible));
        Assert.Equal([1, 1], meshes[2].Areas());
    }

    [Fact]
    public void Z_up_is_turned_to_y_up()
    {
        FbxBuilder file = new() { Settings = "UpAxis=2; UpAxisSign=1" };
        file.AddMesh("Lcl Translation=1,2,3");

        AssertNear(new(1, 3, -2), file.Load().Only<Mesh>().WorldPosition);
    }

    [Fact]
    public void Lights_shine_along_minus_y_and_cameras_look_along_x()
    {
        FbxBuilder file = new();
        string spot = Properties("LightType=2; Intensity=250; InnerAngle=45; OuterAngle=60");
        file.Add("NodeAttribute", "", "Light", spot, file.AddNode("lamp", "Lcl Translation=5,0,0", type: "Light"));
        file.Add("NodeAttribute", "", "Camera", Properties("FieldOfView=30; NearPlane=2"), file.AddNode("eye", type: "Camera"));
        Model model = file.Load();
        (SpotLight light, PerspectiveCamera camera) = (model.Only<SpotLight>(), model.Only<PerspectiveCamera>());

        AssertNear(new(5, 0, 0), light.WorldPosition);
        AssertNear(-Vector3.UnitY, light.WorldDirection);
        AssertNear(new(2.5, Math.PI / 6, 0.25), new(light.Intensity, light.Angle, light.Penumbra));
        AssertNear(Vector3.UnitX, camera.WorldDirection);
        Assert.Equal((30, 2), (camera.Fov, camera.Near));
    }

    [Fact]
    public void A_rational_curve_traces_its_arc()
    {
        FbxBuilder file = new();
        string arc = "Order: 3\n" + Numbers("KnotVector", 0, 0, 0, 1, 1, 1)
            + Numbers("Points", 1, 0, 0, 1, 1, 1, 0, Math.Sqrt(0.5), 0, 1, 0, 1);
        file.Add("Geometry", "", "NurbsCurve", arc, file.AddNode("arc", type: "NurbsCurve"));
        Vector3[] points = file.Load().Only<Line>().Corners();

        Assert.Equal((Vector3.UnitX, Vector3.UnitY), (points[0], points[^1]));
        Assert.All(points, point => Assert.Equal(1, point.Length, 1e-6));
    }

    [Fact]
    public void A_long_chain_of_models_needs_no_stack()
    {
        FbxBuilder file = new();
        long parent = 0;
        for (int level = 0; level < 20_000; level++)
            parent = file.AddNode("link", "Lcl Translation=1,0,0", parent);
        file.AddMesh(parent: parent);

        Assert.Equal(20_000, file.Load().Only<Mesh>().WorldPosition.X);
    }

    [Fact]
    public void Fbx_6_is_refused_by_name()
    {
        string text = new FbxBuilder().Text.Replace("7400", "6100");

        Assert.Contains("FBX 6 (version 6100) is not supported", Refusal(() => Load("a", text)));
        Assert.Contains("FBX 6 (version 6100) is not supported", Refusal(() => new FbxBuilder().Load(6100)));
    }

    [Fact]
    public void Damage_is_named()
    {
        FbxBuilder circle = new();
        circle.AddNode("second", parent: circle.AddNode("first", parent: 2));
        string text = Textured().Text;

        Assert.Contains("not an FBX file", Refusal(() => Load("a.fbx", "hello")));
        Assert.Contains("runs in a circle", Refusal(() => circle.Load()));
        Assert.Contains("no vertex 9", Refusal(() => Load("a", text.Replace("0,1,-3", "0,9,-3"))));
        Assert.Contains("claims 2,000,000,000 numbers", Refusal(() => Load("a", text.Replace("*12", "*2000000000"))));
        Assert.Contains("nesting", Refusal(() => Load("a", text + string.Concat(Enumerable.Repeat("a: {", 100_000)))));
        Assert.Contains("truncated", Refusal(() => Load("a", text[..^20])));
        Assert.Contains("truncated", Refusal(() => Load("a", Textured().ToBinary(7500)[..^99])));
    }
}
