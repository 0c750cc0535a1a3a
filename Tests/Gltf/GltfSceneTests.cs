using System.Text;
using Raster.Formats;

namespace Raster.Tests;

public class GltfSceneTests
{
    /// <summary>The square skinned to two unnamed joints, the second of which rises by 2 in a second.</summary>
    internal static GltfBuilder Skinned()
    {
        GltfBuilder gltf = GltfBuilder.TexturedSquare();
        int joints = gltf.Floats("VEC4", 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0);
        int weights = gltf.Floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 3, 3, 0, 0);
        (int times, int places) = (gltf.Floats("SCALAR", 0, 1), gltf.Floats("VEC3", 0, 0, 0, 0, 2, 0));
        return gltf.SetPrimitive("attributes/JOINTS_0", joints).SetPrimitive("attributes/WEIGHTS_0", weights)
            .Set("nodes", "[{'mesh': 0, 'skin': 0}, {'children': [2]}, {}]").Set("scenes/0/nodes", "[0, 1]")
            .Set("skins", "[{'joints': [1, 2]}]")
            .Set("animations", $"[{{'name': 'Rise', 'samplers': [{{'input': {times}, 'output': {places}}}]}}]")
            .Set("animations/0/channels", "[{'sampler': 0, 'target': {'node': 2, 'path': 'translation'}}]");
    }

    [Theory]
    [InlineData("[0, 1]")]
    [InlineData("[0]")]
    public void A_clip_moves_a_cloned_skin_whether_or_not_the_scene_lists_its_joints(string roots)
    {
        Model model = Skinned().Set("scenes/0/nodes", roots).Load().Clone();
        AnimationMixer mixer = new(model.Root);
        mixer.ClipAction(model.Animations[0]).Play();

        mixer.SetTime(0.5);

        SkinnedMesh mesh = Assert.IsType<SkinnedMesh>(model.Root.Children[0]);
        Assert.Equal(
            [new(1, 0, 0), new(1, 2, 0), new Vector3(0, 1.5, 0)], [.. Enumerable.Range(1, 3).Select(mesh.GetVertexPosition)]);
    }

    [Fact]
    public void Weights_animate_every_primitive_of_a_node()
    {
        GltfBuilder gltf = GltfBuilder.Square();
        string primitive = "{'attributes': {'POSITION': 0}, 'targets': [{'POSITION': 1}, {'POSITION': 1}]}";
        gltf.Set("meshes/0/primitives", $"[{primitive}, {primitive}]").Set("animations", $$$"""
            [{'samplers': [{'input': {{{gltf.Floats("SCALAR", 0, 2)}}}, 'output': {{{gltf.Floats("SCALAR", 0, 1, 1, 0)}}}}],
              'channels': [{'sampler': 0, 'target': {'node': 0, 'path': 'weights'}}]}]
            """);
        Model model = gltf.Load();
        AnimationMixer mixer = new(model.Root);
        mixer.ClipAction(model.Animations[0]).Play();

        mixer.SetTime(0.5);

        Assert.Equal(
            [0.25, 0.75, 0.25, 0.75], model.Root.Traverse().OfType<Mesh>().SelectMany(mesh => mesh.MorphTargetInfluences));
    }

    [Fact]
    public void Names_are_unique_and_safe_for_tracks()
    {
        GltfBuilder gltf = GltfBuilder.Square().Set("scenes", "null")
            .Set("nodes", "[{'name': 'Arm.L x', 'extras': {'mass': 3}}, {'name': 'ArmL_x_1'}, {'name': 'ArmL_x'}, {'mesh': 0}]");

        Object3D root = gltf.Load().Root;

        Assert.Equal(["ArmL_x", "ArmL_x_1", "ArmL_x_2", "mesh_0"], root.Children.Select(child => child.Name));
        Assert.Equal(3.0, root.Children[0].UserData["mass"]);
    }

    [Fact]
    public void Lights_and_cameras_follow_their_nodes()
    {
        GltfBuilder gltf = GltfBuilder.Square()
            .Set("extensions/KHR_lights_punctual/lights",
                "[{'type': 'spot', 'intensity': 5, 'spot': {'innerConeAngle': 0.1, 'outerConeAngle': 0.4}}]")
            .Set("cameras", "[{'type': 'perspective', 'perspective': {'yfov': 1.5707963267948966, 'znear': 0.5}}]")
            .Set("nodes/0", "{'camera': 0, 'extensions': {'KHR_lights_punctual': {'light': 0}}}")
            .Set("nodes/0/matrix", "[2,0,0,0, 0,2,0,0, 0,0,2,0, 1,2,3,1]");

        (SpotLight light, PerspectiveCamera camera) = (gltf.LoadFirst<SpotLight>(), gltf.LoadFirst<PerspectiveCamera>());

        Assert.Equal((5, 0.4, 0.75, null, new Vector3(1, 2, 3)),
            (light.Intensity, light.Angle, light.Penumbra, light.Target, light.WorldPosition));
        Assert.Equal((90, 0.5, 2e6, new Vector3(2, 2, 2)), (camera.Fov, camera.Near, camera.Far, camera.WorldScale));
    }

    [Theory]
    [InlineData(null, "b")]
    [InlineData("First", "a")]
    public void One_of_several_scenes_is_loaded(string? scene, string node)
    {
        GltfBuilder gltf = GltfBuilder.Square().Set("nodes", "[{'name': 'a'}, {'name': 'b'}]")
            .Set("scenes", "[{'name': 'First', 'nodes': [0]}, {'nodes': [1]}]").Set("scene", "1");

        Assert.Equal(node, Assert.Single(gltf.Load(new() { Scene = scene }).Root.Children).Name);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_graph_may_be_very_deep_or_very_wide(bool isDeep)
    {
        const int Count = 50_000;
        IEnumerable<int> others = Enumerable.Range(1, Count - 1);
        string nodes = isDeep ? string.Concat(others.Select(child => $"{{\"name\":\"n\",\"children\":[{child}]}},")) + "{}"
            : $"{{\"children\":[{string.Join(',', others)}]}}" + string.Concat(others.Select(_ => ",{\"name\":\"n\"}"));

        Model model = Loader.LoadModel(Encoding.UTF8.GetBytes($"{{\"asset\":{{}},\"nodes\":[{nodes}]}}"));

        Assert.Equal(Count + 1, model.Root.Traverse().Count);
    }
}
