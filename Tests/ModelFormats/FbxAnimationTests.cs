using Raster.Formats;
using static Raster.Tests.FbxBuilder;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class FbxAnimationTests
{
    /// <summary>
    /// A square at z = 5 with a blend shape. Its corner 1 follows a joint at (1, 0, 5), corner 2 half follows it, corner 0
    /// follows a joint that stays still, and corner 3 has no weights.
    /// </summary>
    internal static FbxBuilder Everything(string meshProperties = "Lcl Translation=0,0,5", bool relativeTransforms = true)
    {
        FbxBuilder file = new();
        long geometry = file.AddMesh(meshProperties).Geometry;
        long root = file.AddNode("rig:root", "Lcl Translation=0,0,5", type: "LimbNode");
        long tip = file.AddNode("rig:tip", "Lcl Translation=1,0,0", root, "LimbNode");
        long skin = file.Add("Deformer", "skin", "Skin", owner: geometry);
        foreach ((long joint, double x) in new[] { (root, 0.0), (tip, 1.0) })
        {
            string cluster = Numbers("Indexes", x, 2) + Numbers("Weights", 0.7, 0.25)
                + Shift("TransformLink", x, 5) + Shift("Transform", relativeTransforms ? -x : 0, 0);
            file.Connect(joint, file.Add("Deformer", "", "Cluster", cluster, skin));
        }

        long shapes = file.Add("Deformer", "", "BlendShape", owner: geometry);
        long channel = file.Add("Deformer", "smile", "BlendShapeChannel", owner: shapes);
        file.Add("Geometry", "", "Shape", Numbers("Indexes", 3) + Numbers("Vertices", 0, 4, 0), channel);
        file.Animate(file.AddClip("lift"), tip, "Lcl Translation", ("Z", [0, 1], [0, 4]));
        file.Animate(file.AddClip("grin"), channel, "DeformPercent", ("DeformPercent", [0, 1], [0, 100]));
        return file;

        static string Shift(string name, double x, double z) => Numbers(name, Matrix4.Translation(new(x, 0, z)).ToColumnMajor());
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(7500, true)]
    [InlineData(0, false)]
    public void A_skin_follows_its_joints(int version, bool relativeTransforms)
    {
        Model model = Posed(Everything(relativeTransforms: relativeTransforms).Load(version), 0.5);

        Assert.Equal(["lift", "grin"], model.Animations.Select(clip => clip.Name));
        AssertNear(new(0, 0, 5), Corner(model, 0));
        AssertNear(new(1, 0, 7), Corner(model, 1));
        AssertNear(new(1, 1, 6), Corner(model, 2));
        AssertNear(new(0, 1, 5), Corner(model, 3));
    }

    [Fact]
    public void Moving_a_mesh_after_binding_moves_only_its_loose_vertices()
    {
        Model model = Everything("Lcl Translation=0,0,9").Load();

        AssertNear(new(1, 0, 5), Corner(model, 1));
        AssertNear(new(0, 1, 9), Corner(model, 3));
    }

    [Fact]
    public void A_blend_shape_is_a_named_morph_target()
    {
        Model model = Posed(Everything().Load(), 0.25, clip: 1);

        Assert.Equal(0, model.Only<Mesh>().IndexOfMorphTarget("smile"));
        AssertNear(new(0, 2, 5), Corner(model, 3));
    }

    [Fact]
    public void Axes_with_different_keys_are_each_interpolated()
    {
        FbxBuilder file = new();
        long mesh = file.AddMesh("Lcl Translation=0,0,7").Model;
        file.Animate(file.AddClip("a"), mesh, "Lcl Translation", ("X", [0, 4], [0, 8]), ("Y", [0, 1, 4], [0, 1, 1]));

        AssertNear(new(2, 1, 7), Corner(Posed(file.Load(), 1), 0));
    }

    [Theory]
    [InlineData("", 0.25, 0, 1)]
    [InlineData("", 0.75, 0, -1)]
    [InlineData("RotationPivot=2,0,0", 0.5, 3, 0)]
    [InlineData("RotationPivot=2,0,0", 1 / 24.0, 1.0341, -0.2588)]
    public void A_whole_turn_between_two_keys_goes_round_the_pivot(string properties, double time, double x, double y)
    {
        FbxBuilder file = new();
        file.Animate(file.AddClip("a"), file.AddMesh(properties).Model, "Lcl Rotation", ("Z", [0, 1], [0, 360]));

        AssertNear(new(x, y, 0), Corner(Posed(file.Load(), time), 1), 1e-3);
    }

    [Theory]
    [InlineData(1, 4)]
    [InlineData(0.37, 2.11)]
    public void A_turned_child_that_ignores_its_parents_scale_does_so_as_it_changes(double time, double parentScale)
    {
        FbxBuilder file = new();

        // The parent has the mesh's name too, which must not confuse their tracks.
        long parent = file.AddNode("mesh");
        file.AddMesh("InheritType=2; Lcl Translation=1,0,0; Lcl Rotation=0,0,60", parent: parent);
        file.Animate(file.AddClip("a"), parent, "Lcl Scaling", ("X", [0, 1, 2], [1, 4, 1]));

        AssertNear(new(parentScale + 0.5, Math.Sqrt(0.75), 0), Corner(Posed(file.Load(), time), 1), 1e-4);
    }

    private static Model Posed(Model model, double time, int clip = 0)
    {
        AnimationMixer mixer = new(model.Root);
        mixer.ClipAction(model.Animations[clip]).Play();
        mixer.SetTime(time);
        Assert.Empty(mixer.Warnings);
        return model;
    }

    private static Vector3 Corner(Model model, int vertex) =>
        model.Only<Mesh>().LocalToWorld(model.Only<Mesh>().GetVertexPosition(vertex));
}
