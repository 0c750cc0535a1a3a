using Raster.Tests.Geometries;

namespace Raster.Tests.Animation;

public class ConstraintTests
{
    [Fact]
    public void Limits_clamp_each_axis_and_leave_the_rest_pose_alone()
    {
        var limit = new LimitTransformConstraint { MaxPosition = new(1, 1, 1), MinScale = new(0, 2, 0) };
        (limit.MinRotation, limit.MaxRotation) = (new(0, -2, 0), new(0, 2, 0));
        var node = new Object3D
        {
            Position = new(5, -5, 0),
            Quaternion = Quaternion.FromAxisAngle(Vector3.UnitY, 2.5),
            Constraints = { limit },
        };
        Pose(node);

        Assert.Equal((new Vector3(1, -5, 0), new Vector3(1, 2, 1)), (node.Position, node.Scale));
        Close.Equal(Quaternion.FromAxisAngle(Vector3.UnitY, 2), node.Quaternion);

        node.Constraints.Clear();
        Assert.Equal(new Vector3(5, -5, 0), Pose(node).Position);
    }

    [Fact]
    public void A_limit_in_the_world_is_a_floor_under_any_parent()
    {
        var floor = new LimitTransformConstraint { Space = ConstraintSpace.World, MinPosition = new(-99, 0, -99) };
        var ball = new Object3D { Position = new(-3, 1, 0), Constraints = { floor } };
        Pose(new Group { Rotation = new(0, 0, Math.PI / 2), Scale = new(2, 2, 2), Children = { ball } });

        Close.Equal(new Vector3(-2, 0, 0), ball.WorldPosition);
    }

    [Fact]
    public void A_copy_matches_its_target_in_the_world()
    {
        var target = new Object3D { Position = new(1, 2, 3), Rotation = new(0.1, 0.2, 0.3), Scale = new(1, 2, 3) };
        var copy = new Object3D { Constraints = { new CopyTransformConstraint { Target = target } } };
        Pose(new Group { Position = new(4, 0, 0), Rotation = new(1, 0, 1), Scale = new(2, 2, 2), Children = { copy } });

        Close.Equal(target.MatrixWorld, copy.MatrixWorld);
    }

    [Fact]
    public void A_copy_can_take_some_axes_with_offsets_and_influence()
    {
        var target = new Object3D { Position = new(4, 6, 8), Rotation = new(0.3, 1, 0.2), Scale = new(9, 9, 9) };
        var copy = new CopyTransformConstraint
        {
            Target = target,
            Position = Axes.X | Axes.Z,
            Rotation = Axes.Y,
            Scale = Axes.None,
        };
        (copy.PositionOffset, copy.Influence) = (new(2, 2, 2), 0.5);
        Object3D node = Pose(new() { Constraints = { copy } });

        Close.Equal(Matrix4.Translation(new(3, 0, 5)) * Matrix4.Rotation(Vector3.UnitY, 0.5), node.Matrix);
    }

    [Fact]
    public void Look_at_aims_the_chosen_axis_even_under_a_stretched_parent()
    {
        var gun = new Object3D { Constraints = { new LookAtConstraint { Point = new(3, 4, 12), FrontAxis = Vector3.UnitX } } };
        var camera = new PerspectiveCamera { Constraints = { new LookAtConstraint { Point = new(3, 4, 12) } } };
        var mount = new Group { Scale = new(1, 5, -2), Rotation = new(1, 2, 3), Children = { gun } };
        Pose(new Group { Children = { camera, mount } });

        Close.Equal(new Vector3(3, 4, 12) / 13, gun.MatrixWorld.TransformDirection(Vector3.UnitX));
        Close.Equal(new Vector3(3, 4, 12) / 13, camera.WorldDirection);
        Assert.Equal(0, camera.MatrixWorld.TransformDirection(Vector3.UnitX).Y, 1e-12);
    }

    [Fact]
    public void A_target_is_constrained_first_wherever_it_is_and_clones_follow_their_own()
    {
        var rider = new Object3D { Position = Vector3.UnitY };
        var cart = new Object3D
        {
            Children = { rider },
            Constraints = { new MotionPathConstraint { Path = new LineCurve3(default, new(8, 0, 0)) } },
        };
        var scene = new Group
        {
            Children = { new Object3D { Constraints = { new CopyTransformConstraint { Target = rider } } }, cart },
        };

        Close.Equal(new Vector3(2, 1, 0), Pose(scene, 0.25).Children[0].Position);
        Close.Equal(new Vector3(6, 1, 0), Pose(scene.Clone(), 0.75).Children[0].Position);
    }

    [Fact]
    public void Objects_that_face_each_other_both_turn()
    {
        Object3D a = new(), b = new() { Position = Vector3.UnitX, Constraints = { new LookAtConstraint { Target = a } } };
        a.Constraints.Add(new LookAtConstraint { Target = b });
        Pose(new Group { Children = { a, b } });

        Close.Equal(Vector3.UnitX, a.WorldDirection);
        Close.Equal(-Vector3.UnitX, b.WorldDirection);
    }

    [Theory]
    [InlineData(1.7, true, 0.07)]
    [InlineData(14.3, true, 0.33)]
    [InlineData(-1, true, 0.8)]
    [InlineData(14.3, false, 1)]
    [InlineData(-1, false, 0)]
    public void A_circle_is_travelled_at_even_speed_facing_along_it(double time, bool cyclic, double turns)
    {
        var path = new MotionPathConstraint
        {
            Path = NurbsCurveTests.Circle(3),
            Duration = 10,
            StartTime = 1,
            Cyclic = cyclic,
            Follow = true,
        };
        Object3D node = Pose(new() { Constraints = { path } }, time);
        (double sin, double cos) = Math.SinCos(turns * Math.Tau);

        Close.Equal(new Vector3(3 * cos, 0, 3 * sin), node.Position, 1e-5);
        Close.Equal(new Vector3(-sin, 0, cos), node.WorldDirection, 1e-3);
    }

    [Theory]
    [InlineData(1, 1.5, 0.4636476)]
    [InlineData(-1, 1.5, 0.4636476)]
    [InlineData(1, 0.2, 0.2)]
    public void Banking_leans_towards_the_centre_by_the_arctangent_of_scale_over_radius(double duration, double limit,
        double lean)
    {
        var path = new MotionPathConstraint
        {
            Path = NurbsCurveTests.Circle(4),
            Duration = duration,
            Cyclic = true,
            Follow = true,
        };
        (path.Bank, path.BankScale, path.BankLimit) = (true, 2, limit);
        Object3D node = Pose(new() { Constraints = { path } }, 0.1);

        Close.Equal(Vector3.UnitY * Math.Cos(lean) - node.Position / 4 * Math.Sin(lean), node.Quaternion * Vector3.UnitY, 1e-5);
    }

    [Fact]
    public void Tilts_blend_between_points_and_carry_the_offset_round()
    {
        var path = new MotionPathConstraint
        {
            Path = new NurbsCurve([default, new(0, 0, -8)]),
            Follow = true,
            Tilts = [0, Math.PI],
        };
        (path.FrontAxis, path.UpAxis, path.PositionOffset) = (Vector3.UnitY, Vector3.UnitZ, new(0, 0, 2));

        Close.Equal(new Vector3(2, 0, -4), Pose(new() { Constraints = { path } }, 0.5).Position);
    }

    [Fact]
    public void A_track_can_drive_the_progress()
    {
        var path = new MotionPathConstraint { Path = new LineCurve3(default, new(8, 0, 0)), Duration = 0 };
        var mixer = new AnimationMixer(new() { Constraints = { path } });
        mixer.ClipAction(new("", [new(".constraints[0].offset", [0, 4], [1, 0])])).Play();
        mixer.SetTime(1);

        Assert.Equal(6, mixer.Root.Position.X);
    }

    private static Object3D Pose(Object3D root, double time = 0)
    {
        new AnimationMixer(root).SetTime(time);
        return root;
    }
}
