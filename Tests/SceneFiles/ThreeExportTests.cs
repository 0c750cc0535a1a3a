using System.Text.Json.Nodes;
using Raster.Formats;
using static Raster.Tests.SceneText;

namespace Raster.Tests;

public class ThreeExportTests
{
    [Theory]
    [InlineData("skin")]
    [InlineData("pivoted")]
    [InlineData("extruded")]
    [InlineData("tube")]
    public void Posed_vertices_are_where_three_js_puts_them(string name)
    {
        SceneDocument document = Loader.LoadScene(ExportPath, new() { Strict = true });
        document.Play("kick");
        document.Time = 0.5;

        var mesh = (Mesh)document.Scene.GetObjectByName(name)!;
        Vector3[] ours = [.. mesh.GetVertexPositions().Select(mesh.LocalToWorld)];
        Vector3[] theirs = [.. JsonNode.Parse(File.ReadAllText(ExportPath))!["object"]!["userData"]![name]!.AsArray()
            .Select(corner => new Vector3((double)corner![0]!, (double)corner[1]!, (double)corner[2]!))];
        Assert.All(theirs, corner => Assert.Contains(ours, vertex => vertex.DistanceTo(corner) < 1e-5));
        Assert.All(ours, vertex => Assert.Contains(theirs, corner => vertex.DistanceTo(corner) < 1e-5));
    }

    [Fact]
    public void References_by_uuid_are_followed()
    {
        SceneDocument document = Loader.LoadScene(ExportPath);
        Scene scene = document.Scene;
        var (skin, lamp, lod) =
            ((Mesh)scene.Children[0], (SpotLight)scene.GetObjectByName("lamp")!, (Lod)scene.GetObjectByName("lod")!);

        Assert.Same(skin, lamp.Target);
        Assert.Equal((2, 0xffeedd), (lamp.Shadow.Camera.Near, lamp.Color.ToHex()));
        Assert.Equal(new LodLevel(lod.Children[1], 9, 0.1), lod.Levels[1]);
        Assert.Equal("eye", document.Camera!.Name);
        Assert.Equal((0x203040, 0.05), (scene.Background.Color!.Value.ToHex(), ((FogExp2)scene.Fog!).Density));

        var material = Assert.IsType<MeshPhysicalMaterial>(skin.Material);
        Assert.Same(material, ((Mesh)scene.GetObjectByName("tube")!).Material);
        Assert.Equal(1.8, material.Ior, 12);
        Assert.Equal(double.PositiveInfinity, material.AttenuationDistance);
        Assert.Equal((Wrapping.Repeat, Wrapping.MirroredRepeat), (material.Map!.WrapS, material.Map.WrapT));
        Assert.Equal([0.25f, 0, 0, 1, 2, 0, 0, 1], material.Map.Image!.Halves.Select(value => (float)value));
    }

    [Fact]
    public void The_editors_export_gives_settings_and_an_embedded_image_and_runs_no_script()
    {
        SceneDocument document = Load($$$"""
            {'metadata': {'type': 'App'},
                'project': {'shadows': true, 'shadowType': 3, 'toneMapping': 4, 'toneMappingExposure': 2},
             'camera': {'object': {'type': 'PerspectiveCamera', 'fov': 20, 'aspect': 3}},
             'scene': {'images': [{'uuid': 'i',
                 'url': 'data:image/png;base64,{{{Convert.ToBase64String(TestImages.Png(3, 2))}}}'}],
               'textures': [{'uuid': 't', 'image': 'i', 'encoding': 3001}], 'object': {'type': 'Scene', 'background': 't'}},
             'scripts': {'a': [{'source': 'scene.clear()'}]}}
            """);

        Assert.Equal(new() { ShadowMap = ShadowMapType.Vsm, ToneMapping = ToneMapping.AcesFilmic, ToneMappingExposure = 2 },
            document.Settings);
        Assert.True(document.Camera is PerspectiveCamera { Fov: 20, Aspect: null });
        Assert.True(document.Scene.Background.Texture is { Image.Width: 3, ColorSpace: ColorSpace.Srgb });
        Assert.Contains("never run", Assert.Single(document.Warnings).Cause);
    }

    [Theory]
    [InlineData("'object': {'type': 'Group', 'later': false, 'userData': {'a': 1}}", null)]
    [InlineData("'object': {'type': 'Audio'}, 'textures': [{'uuid': 't', 'image': 'gone'}]", null)]
    [InlineData("'object': {'type': 'Group', 'later': 3}", "\"later\" of Group")]
    [InlineData("'object': {'type': 'GridHelper', 'geometry': 'g'}", "GridHelper")]
    [InlineData("'object': {'type': 'Mesh', 'material': 'm'}", "no material \"m\"")]
    [InlineData("'object': {}, 'geometries': [{'uuid': 'g', 'type': 'TeapotGeometry'}]", "TeapotGeometry")]
    [InlineData("'object': {}, 'materials': [{'uuid': 'm', 'type': 'MeshPhongNodeMaterial'}]", "as a MeshPhongMaterial")]
    [InlineData("'object': {'type': 'Scene', 'environment': 't'}, 'textures': [{'uuid': 't', 'image': {'url': {}}}]",
        "no pixels")]
    public void What_is_unknown_is_a_warning_only_where_it_could_change_the_image(string members, string? cause)
    {
        IReadOnlyList<LoadWarning> warnings = Load($"{{{members}}}").Warnings;
        if (cause is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(cause, Assert.Single(warnings).Cause);
    }

    [Fact]
    public void A_glTF_spline_that_lost_its_interpolation_is_recognised()
    {
        SceneDocument document = Load("""
            {'object': {'animations': ['c']}, 'animations': [{'uuid': 'c', 'tracks': [
              {'name': '.position', 'type': 'vector', 'times': [0], 'values': [0, 0, 0, 1, 2, 3, 0, 0, 0]}]}]}
            """);
        Assert.Equal(Interpolation.CubicSpline, document.Animations[0].Clip.Tracks[0].Interpolation);
    }

    [Fact]
    public void A_batched_mesh_becomes_instances_of_its_parts()
    {
        Object3D batch = Load("""
            {'geometries': [{'uuid': 'g', 'type': 'PlaneGeometry'}], 'materials': [{'uuid': 'm', 'type': 'MeshToonMaterial'}],
             'textures': [{'uuid': 't', 'image': {'width': 8, 'height': 1, 'type': 'Float32Array', 'data':
               [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 7, 8, 9, 1]}}],
             'object': {'type': 'BatchedMesh', 'geometry': 'g', 'material': 'm', 'matricesTexture': {'uuid': 't'},
               'geometryInfo': [{'start': 0, 'count': 3}, {'start': 3, 'count': 3}],
               'instanceInfo': [{'visible': false, 'geometryIndex': 0}, {'visible': true, 'geometryIndex': 1}]}}
            """).Scene.Children[0];

        var mesh = Assert.IsType<InstancedMesh>(Assert.Single(batch.Children));
        Assert.Equal((new DrawRange(3, 3), new Vector3(7, 8, 9)), (mesh.Geometry.DrawRange, mesh.GetMatrixAt(0).Position));
        Assert.IsType<MeshToonMaterial>(mesh.Material);
    }
}
