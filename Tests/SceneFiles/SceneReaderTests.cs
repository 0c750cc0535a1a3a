using System.Text;
using Raster.Formats;
using static Raster.Tests.SceneText;

namespace Raster.Tests;

public class SceneReaderTests
{
    [Fact]
    public void Settings_and_camera_take_names_numbers_and_defaults()
    {
        SceneDocument document = Load("""
            // A comment, and trailing commas.
            {'version': 1, 'renderer': {'width': 64, 'toneMapping': 6, 'shadowMap': 'PCFSoftShadowMap',},
             'camera': {'fov': 30, 'aspect': 9, 'position': [0, 0, -4], 'lookAt': [0, 0, 0], 'layers': -1}, 'scene': {},}
            """);

        Assert.Equal(
            new RenderSettings { Width = 64, ToneMapping = ToneMapping.AgX, ShadowMap = ShadowMapType.Pcf }, document.Settings);
        var camera = Assert.IsType<PerspectiveCamera>(document.Camera);
        Assert.Equal((30, null, Layers.All), (camera.Fov, camera.Aspect, camera.Layers));
        Assert.Equal(1, camera.WorldDirection.Z, 12);
    }

    [Theory]
    [InlineData("'#ff8800'")]
    [InlineData("'#F80'")]
    [InlineData("'0xff8800'")]
    [InlineData("16746496")]
    [InlineData("' rgb(255, 136, 0)'")]
    [InlineData("[1, 0.2462, 0]")]
    public void A_colour_has_many_spellings(string color) =>
        Assert.Equal(0xff8800, Node<Light>($"{{'type': 'AmbientLight', 'color': {color}}}").Color.ToHex());

    [Fact]
    public void A_colour_name_may_have_spaces() =>
        Assert.Equal(Color.Parse("skyblue"), Load("{'scene': {'background': ' Sky Blue '}}").Scene.Background.Color);

    [Fact]
    public void A_nested_object_keeps_what_it_does_not_name()
    {
        var light = Node<DirectionalLight>("{'type': 'DirectionalLight', 'shadow': {'camera': {'far': 40}}}");
        Assert.Equal((-5, 0.5, 40, 512),
            (light.Shadow.Camera.Left, light.Shadow.Camera.Near, light.Shadow.Camera.Far, light.Shadow.MapSize.X));
    }

    [Fact]
    public void A_target_is_a_point_a_later_node_or_nothing()
    {
        Scene scene = Load(WithNodes("""
            {'type': 'SpotLight', 'target': [1, 2, 3], 'position': [5, 0, 0]}, {'type': 'SpotLight', 'target': 'ball'},
            {'type': 'DirectionalLight', 'target': null}, {'name': 'ball'}
            """)).Scene;

        Assert.Equal(new Vector3(1, 2, 3), ((SpotLight)scene.Children[0]).Target!.WorldPosition);
        Assert.Same(scene.Children[3], ((SpotLight)scene.Children[1]).Target);
        Assert.Null(((DirectionalLight)scene.Children[2]).Target);
    }

    [Fact]
    public void LookAt_is_a_world_point_whatever_the_order_of_the_keys()
    {
        var group = Node<Group>("{'children': [{'lookAt': [3, 0, 7]}], 'rotation': [0.3, 1, 0, 'ZYX'], 'position': [3, 0, 0]}");
        Assert.Equal(1, group.Children[0].WorldDirection.Z, 12);
    }

    [Fact]
    public void Instances_and_levels_are_read()
    {
        var mesh = Node<InstancedMesh>("{'type': 'InstancedMesh', 'instances': [{'position': [1, 2, 3]}, {'color': 'red'}]}");
        Assert.Equal(new Vector3(1, 2, 3), mesh.GetMatrixAt(0).Position);
        Assert.Equal((Color.White, new Color(1, 0, 0)), (mesh.GetColorAt(0), mesh.GetColorAt(1)));

        var lod =
            Node<Lod>("{'type': 'LOD', 'levels': [{'distance': 5, 'object': {'name': 'far'}}, {'object': {'name': 'near'}}]}");
        Assert.Equal(["near", "far"], lod.Levels.Select(level => level.Object.Name));
    }

    [Fact]
    public void Named_parts_are_shared()
    {
        Scene scene = Load("""
            {'scene': {'children': [{'type': 'Mesh', 'geometry': 'box', 'material': 'gold'},
                                    {'type': 'LineSegments', 'geometry': {'type': 'EdgesGeometry', 'geometry': 'box'},
                                        'material': 'gold'}]},
             'materials': {'gold': {'type': 'MeshBasicMaterial'}}, 'geometries': {'box': {'type': 'BoxGeometry'}}}
            """).Scene;

        Assert.Same(((Drawable)scene.Children[0]).Material, ((Drawable)scene.Children[1]).Material);
        Assert.Equal(24, ((Drawable)scene.Children[1]).Geometry.VertexCount);
    }

    [Fact]
    public void A_shape_can_be_a_list_of_corners()
    {
        var mesh = Node<Mesh>("""
            {'type': 'Mesh', 'geometry': {'type': 'ShapeGeometry',
             'shapes': {'points': [[0, 0], [4, 0], [0, 4]], 'holes': [[[1, 1], [2, 1], [1, 2]]]}}}
            """);
        Assert.Equal((6, 18), (mesh.Geometry.VertexCount, mesh.Geometry.Index!.Length));
    }

    [Fact]
    public void Textures_share_pixels_and_take_their_loaders_defaults()
    {
        using TemporaryFolder folder = new();
        folder.Write("a.png", TestImages.Png(4, 4));
        folder.Write("sky.hdr", TestImages.Radiance());
        Scene scene = LoadIn(folder, """
            {'scene': {'environment': {'file': 'sky.hdr'},
                'background': {'files': ['a.png', 'a.png', 'a.png', 'a.png', 'a.png', 'a.png']},
             'children': [{'type': 'SpotLight', 'map': {'file': 'a.png', 'flipY': false}},
                 {'type': 'SpotLight', 'map': {'file': 'a.png'}}]}}
            """).Scene;

        (Texture first, Texture second) = (((SpotLight)scene.Children[0]).Map!, ((SpotLight)scene.Children[1]).Map!);
        Assert.Same(first.Image, second.Image);
        Assert.Equal((false, true, ColorSpace.None), (first.FlipY, second.FlipY, second.ColorSpace));
        Assert.Equal(
            (Mapping.CubeReflection, ColorSpace.Srgb), (scene.Background.Texture!.Mapping, scene.Background.Texture.ColorSpace));
        Assert.Equal(TextureFilter.Linear, scene.Environment!.MinFilter);
    }

    [Fact]
    public void A_model_takes_shadows_and_a_material_without_changing_its_other_copy()
    {
        using TemporaryFolder folder = new();
        folder.Write("square.glb", GltfBuilder.Square().ToGlb());
        Mesh[] meshes = [.. LoadIn(folder, WithNodes("""
            {'type': 'Model', 'file': 'square.glb', 'castShadow': true, 'material': {'type': 'MeshToonMaterial'}},
            {'type': 'Mesh'}, {'type': 'Model', 'file': 'square.glb'}
            """)).Scene.Traverse().OfType<Mesh>()];

        Assert.True(meshes[0] is { CastShadow: true, Material: MeshToonMaterial });
        Assert.True(meshes[2] is { CastShadow: false, Material: MeshStandardMaterial });
        Assert.Same(meshes[0].Geometry, meshes[2].Geometry);
    }

    [Fact]
    public void Materials_are_ordered_by_the_file_even_when_a_model_comes_from_a_cache()
    {
        using TemporaryFolder folder = new();
        LoadOptions options = new() { Cache = new() };
        folder.Write("square.glb", GltfBuilder.Square().ToGlb());
        for (int load = 0; load < 2; load++)
        {
            Scene scene = LoadIn(folder, WithNodes("{'type': 'Mesh'}, {'type': 'Model', 'file': 'square.glb'}"), options).Scene;
            int[] ids = [.. scene.Traverse().OfType<Mesh>().Select(mesh => mesh.Material.Id)];
            Assert.True(ids[0] < ids[1]);
        }
    }

    [Fact]
    public void An_export_can_be_a_model_and_a_scene_file_cannot()
    {
        using TemporaryFolder folder = new();
        folder.Write("export.json", File.ReadAllBytes(ExportPath));
        SceneDocument document = LoadIn(
            folder, "{'time': 0.5, 'scene': {'children': [{'type': 'Model', 'file': 'export.json', 'animation': 'kick'}]}}");
        Assert.False(document.Scene.GetObjectByName("lamp")!.Visible);

        var error =
            Assert.Throws<RasterFileException>(() => LoadIn(folder, WithNodes("{'type': 'Model', 'file': 'scene.json'}")));
        Assert.Contains("not a scene file", error.Message);
    }

    [Fact]
    public void The_pose_depends_on_the_time_alone_and_clips_loop()
    {
        SceneDocument document = Load("""
            {'time': 5, 'scene': {'children': [{'animation': 'slide', 'animations': [
              {'name': 'rise', 'tracks': [{'name': '.position[y]', 'times': [0, 1], 'values': [0, 4]}]},
              {'name': 'slide', 'tracks': [{'name': '.position[x]', 'times': [0, 2], 'values': [0, 6]}]}]}]}}
            """);
        Object3D node = document.Scene.Children[0];
        Assert.Equal(new Vector3(3, 0, 0), node.Position);

        document.Time = 0.5;
        Assert.Equal(new Vector3(1.5, 0, 0), node.Position);
        document.Play("rise");
        Assert.Equal(new Vector3(0, 2, 0), node.Position);
        Assert.Contains("\"slide\"", Assert.Throws<ArgumentException>(() => document.Play("run")).Message);
    }

    [Fact]
    public void A_file_in_UTF_16_reads_the_same()
    {
        byte[] bytes = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("{\"scene\":\r\n{\"name\": \"Kugel ü\"}}")];
        Assert.Equal("Kugel ü", Loader.LoadScene(bytes).Scene.Name);
    }

    private static SceneDocument LoadIn(TemporaryFolder folder, string json, LoadOptions? options = null) =>
        Loader.LoadScene(folder.Write("scene.json", json.Replace('\'', '"')), options);
}
