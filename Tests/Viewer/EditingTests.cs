using Raster.Formats;
using Raster.Viewer;

namespace Raster.Tests.Viewer;

public class EditingTests
{
    [Fact]
    public void A_run_of_changes_is_one_step_and_a_new_edit_ends_redo()
    {
        (int value, History history) = (0, new());
        Property<int> property = new("Value", () => value, v => value = v);
        history.Set(property, 1);
        history.Set(property, 2);
        history.Seal();
        history.Set(property, 3);
        history.Undo();
        Assert.Equal(2, value);
        history.Undo();
        Assert.Equal((0, false), (value, history.IsModified));
        history.Redo();
        Assert.Equal(2, value);
        history.Set(property, 9);
        history.Redo();
        Assert.Equal((9, true), (value, history.IsModified));
    }

    [Fact]
    public void Every_slider_sets_its_own_number_and_no_other()
    {
        Object3D[] nodes =
        [
            new Mesh(null, new MeshPhysicalMaterial()), new Mesh(null, new MeshPhongMaterial()), new Points(), new SpotLight(),
            new PointLight(), new RectAreaLight(), new Csm(), new PerspectiveCamera(),
        ];
        NumberProperty[] numbers =
        [
            .. nodes.SelectMany(node => ObjectProperties.Of(node, 1))
                .Concat(SceneProperties.Of(new SceneDocument(new Scene { Fog = new Fog() })))
                .SelectMany(group => group.Properties).OfType<NumberProperty>(),
        ];
        double[] wanted =
            [.. numbers.Select((number, i) => double.Lerp(number.Min, number.Max, (i + 1.0) / (numbers.Length + 1)))];
        foreach ((NumberProperty number, double value) in numbers.Zip(wanted))
            number.Value = value;
        Close.Equal(wanted, numbers.Select(number => number.Value), 1e-9);
    }

    [Fact]
    public void The_tree_folds_filters_and_dims_what_is_hidden()
    {
        (Scene scene, Group arm) = (new(), new() { Name = "Arm", Visible = false });
        arm.Add(new Mesh { Name = "Hand" });
        scene.Add(arm, new PointLight());
        SceneOutline outline = new(scene);
        Assert.Equal([(0, true), (1, true), (0, false)], outline.Rows().Select(row => (row.Depth, row.IsDimmed)));
        outline.Toggle(arm);
        Assert.Equal(["Arm", "PointLight"], outline.Rows().Select(row => SceneOutline.NameOf(row.Node)));
        outline.Filter = "han";
        Assert.Equal("Hand", Assert.Single(outline.Rows()).Node.Name);
    }

    [Fact]
    public void The_timeline_loops_at_its_speed_and_poses_the_scene()
    {
        (Scene scene, Mesh mesh) = (new(), new() { Name = "Box" });
        scene.Add(mesh);
        SceneDocument document = new(scene);
        document.Animations.Add(new(scene, new("slide", [new KeyframeTrack("Box.position[x]", [0, 2], [0, 8])])));
        Timeline timeline = new(document) { Speed = 0.5, IsPlaying = true };
        timeline.Choose(0);
        timeline.Advance(5);
        timeline.Pose(wasEdited: false);
        Assert.Equal((0, 2, 0.5, 2), (timeline.Clip, timeline.Duration, timeline.Time, mesh.Position.X));
    }

    [Fact]
    public void Drafts_shrink_until_they_are_quick_and_grow_again()
    {
        DraftScale scale = new();
        for (int frame = 0; frame < 50; frame++)
            scale.Record(90 * scale.Value * scale.Value);
        Assert.Equal(0.5, scale.Value);
        for (int frame = 0; frame < 50; frame++)
            scale.Record(10 * scale.Value * scale.Value);
        Assert.Equal(1, scale.Value);
    }

    [Fact]
    public void A_comparison_counts_and_magnifies_differences()
    {
        RenderedImage cpu = new(2, 2), gpu = new(2, 2);
        gpu.Bytes[5] = 3;
        Comparison comparison = Comparison.Of(cpu, gpu, new(2, 2));
        Assert.Equal((0.25, 3), (comparison.DifferingShare, comparison.Largest));
        Assert.Equal([0, 3 * Comparison.Gain, 0, 255], comparison.Difference.Bytes[4..8].ToArray());
    }
}
