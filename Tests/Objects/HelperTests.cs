namespace Raster.Tests.Objects;

public class HelperTests
{
    [Fact]
    public void Axes_and_grids_stay_in_their_own_space()
    {
        var grid = new GridHelper(4, 2) { Position = new(0, 1, 0) };
        grid.Update();

        AssertSpans(new(-2, 1, -2), new(2, 1, 2), grid);
        Assert.Equal(12, grid.Geometry.VertexCount);
        Assert.Equal(4, grid.Geometry.Attributes["color"].Array.Count(x => x == (float)grid.Color1.R) / 3);
        AssertSpans(default, new(3, 3, 3), new AxesHelper(3));
    }

    [Fact]
    public void A_box_follows_an_animated_object_wherever_the_helper_hangs()
    {
        var mesh = new Mesh(new BoxGeometry(2, 2, 2)) { Scale = new(1, 2, 3) };
        var helper = new BoxHelper(mesh);
        mesh.Add(helper);
        var mixer = new AnimationMixer(mesh);
        mixer.ClipAction(new("", [new(".position.x", [0, 2], [0, 10])])).Play();
        mixer.SetTime(1);

        AssertSpans(new(4, -2, -3), new(6, 2, 3), helper);
        Assert.Equal(24, helper.Geometry.VertexCount);
        Assert.NotSame(mesh, ((BoxHelper)mesh.Clone().Children[0]).Object);
    }

    [Fact]
    public void A_camera_is_drawn_out_to_its_far_corners() =>
        AssertSpans(new(-20, -10, -7), new(20, 10, 3),
            new CameraHelper(new PerspectiveCamera(90, null, 1, 10) { Position = new(0, 0, 3) }, 2));

    [Fact]
    public void Each_light_shows_its_shape()
    {
        AssertSpans(new(-2, 0, -2), new(2, 5, 2), new LightHelper(new DirectionalLight { Position = new(0, 5, 0) }, 2));
        AssertSpans(new(-1, 0, -1), new(1, 1, 1), new LightHelper(new SunLight()));
        AssertSpans(new(-2, -3, -2), new(2, 1, 2), new LightHelper(new SpotLight { Angle = Math.PI / 6, Distance = 4 }));
        AssertSpans(new(-5, -5, -5), new(5, 5, 5), new LightHelper(new PointLight { Distance = 5 }));
        AssertSpans(new(-2, -1, -1), new(2, 1, 0), new LightHelper(new RectAreaLight { Width = 4, Height = 2 }));
    }

    [Fact]
    public void A_hemisphere_light_shows_sky_above_and_ground_below()
    {
        BufferGeometry lines = new LightHelper(new HemisphereLight { Color = new(0, 0, 1), GroundColor = new(0, 1, 0) }).Geometry;
        int top = Enumerable.Range(0, lines.VertexCount).MaxBy(i => lines.Attributes["position"].GetVector3(i).Y);
        int bottom = Enumerable.Range(0, lines.VertexCount).MinBy(i => lines.Attributes["position"].GetVector3(i).Y);

        Assert.Equal((Vector3.UnitZ, Vector3.UnitY),
            (lines.Attributes["color"].GetVector3(top), lines.Attributes["color"].GetVector3(bottom)));
    }

    [Fact]
    public void Shadow_frusta_follow_their_lights()
    {
        AssertSpans(new(-5, -5, -490), new(5, 10, 10), new ShadowHelper(new DirectionalLight { Position = new(0, 0, 10) }));
        AssertSpans(new(-8, -8, -7), new(8, 8, 1),
            new ShadowHelper(new SpotLight { Position = Vector3.UnitZ, Angle = Math.PI / 4, Distance = 8 }));
        AssertSpans(new(-3, -3, -3), new(3, 3, 3), new ShadowHelper(new PointLight { Distance = 3 }));
    }

    [Theory]
    [InlineData(CsmMode.Uniform, 50.5)]
    [InlineData(CsmMode.Logarithmic, 10)]
    [InlineData(CsmMode.Practical, 30.25)]
    [InlineData(CsmMode.Custom, 20)]
    public void Cascades_meet_at_their_splits(CsmMode mode, double split)
    {
        var csm = new Csm { Cascades = 2, MaxFar = 100, Mode = mode, Breaks = [0.2, 1] };
        var helper = new CascadeHelper(csm, new PerspectiveCamera(near: 1)) { DisplayShadowBounds = false };
        helper.Update();
        BufferAttribute ends = helper.Geometry.Attributes["position"];

        Assert.Equal([1, split, 100],
            Enumerable.Range(0, ends.Count).Select(i => Math.Round(-ends.GetVector3(i).Z, 3)).Distinct().Order());
    }

    [Fact]
    public void A_skeleton_joins_bones_to_bones_only()
    {
        var hip = new Bone
        {
            Position = Vector3.UnitY,
            Children = { new Bone { Position = Vector3.UnitX }, new Group { Position = Vector3.One } },
        };
        var helper = new SkeletonHelper(new Group { Children = { hip } });

        Assert.Equal([1, 1, 0, 0, 1, 0], helper.Geometry.Attributes["position"].Array);
    }

    private static void AssertSpans(Vector3 min, Vector3 max, Helper helper)
    {
        Box3 box = helper.GetWorldBoundingBox(precise: true);
        Close.Equal(min, box.Min, 1e-3);
        Close.Equal(max, box.Max, 1e-3);
    }
}
