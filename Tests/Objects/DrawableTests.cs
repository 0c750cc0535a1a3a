namespace Raster.Tests.Objects;

public class DrawableTests
{
    /// <summary>Two vertices at (2, 0, 0): one on an elbow at (1, 0, 0), and one shared with the shoulder.</summary>
    private static SkinnedMesh Arm()
    {
        var shoulder = new Bone { Children = { new Bone { Name = "elbow", Position = Vector3.UnitX } } };
        BufferGeometry geometry = BufferGeometry.FromPoints(new(2, 0, 0), new(2, 0, 0))
            .SetAttribute("skinIndex", new([1, 0, 0, 0, 0, 1, 0, 0], 4))
            .SetAttribute("skinWeight", new([3, 0, 0, 0, 1, 1, 0, 0], 4));
        var arm = new SkinnedMesh(geometry) { Position = new(0, 0, 7), Children = { shoulder } };
        arm.Bind(new(shoulder.Traverse()));
        arm.NormalizeSkinWeights();
        return arm;
    }

    [Fact]
    public void A_skin_follows_its_joints_and_returns_to_rest()
    {
        SkinnedMesh arm = Arm();
        arm.GetObjectByName("elbow")!.Rotation = new(0, 0, Math.PI / 2);

        Close.Equal(new Vector3(1, 1, 0), arm.GetVertexPosition(0));
        Close.Equal(new Vector3(1.5, 0.5, 0), arm.GetVertexPosition(1));
        Close.Equal(new Vector3(1.5, 1, 7), arm.GetWorldBoundingBox().Max);
        Assert.True(arm.BoundingSphere.DistanceToPoint(arm.GetVertexPosition(0)) < 1e-12);

        arm.Skeleton!.Pose();
        Close.Equal(new Vector3(2, 0, 0), arm.GetVertexPosition(0));
    }

    [Fact]
    public void A_clone_has_its_own_bones_and_shares_its_geometry()
    {
        SkinnedMesh arm = Arm(), copy = (SkinnedMesh)arm.Clone();
        copy.GetObjectByName("elbow")!.Rotation = new(0, 0, Math.PI);

        Close.Equal(Vector3.Zero, copy.GetVertexPosition(0));
        Close.Equal(new Vector3(2, 0, 0), arm.GetVertexPosition(0));
        Assert.Same(arm.Geometry, copy.Geometry);
    }

    [Fact]
    public void Instances_are_bounded_as_they_move_and_clones_keep_their_own()
    {
        var mesh = new InstancedMesh(BufferGeometry.FromPoints(-Vector3.UnitY, Vector3.UnitY), null, 2);
        var copy = (InstancedMesh)mesh.Clone();
        Assert.Equal(1, mesh.BoundingSphere.Radius);

        mesh.SetMatrixAt(1, Matrix4.Translation(new(8, 0, 0)));
        mesh.SetColorAt(1, new(1, 0, 0));
        Assert.Equal((new Sphere(new(4, 0, 0), 5), Color.White), (mesh.BoundingSphere, mesh.GetColorAt(0)));
        Assert.Equal(Matrix4.Identity, copy.GetMatrixAt(1));

        mesh.Count = 1;
        Assert.Equal(1, mesh.BoundingSphere.Radius);
    }

    [Fact]
    public void Dashes_skip_the_gaps_between_segments()
    {
        Vector3[] points = [new(0, 0, 0), new(1, 0, 0), new(3, 0, 0), new(7, 0, 0)];
        Line strip = new(BufferGeometry.FromPoints(points)), pairs = new LineSegments(BufferGeometry.FromPoints(points));
        strip.ComputeLineDistances();
        pairs.ComputeLineDistances();

        Assert.Equal([0, 1, 3, 7], strip.Geometry.Attributes["lineDistance"].Array);
        Assert.Equal([0, 1, 1, 5], pairs.Geometry.Attributes["lineDistance"].Array);
    }

    [Fact]
    public void A_level_of_detail_lingers_by_its_hysteresis()
    {
        var lod = new Lod();
        lod.AddLevel(new Group { Name = "far" }, 10, hysteresis: 0.2);
        lod.AddLevel(new Group { Name = "near" });

        Assert.Equal(["near", "near", "far", "far", "near"], new[] { 1, 9, 11, 9, 7.9 }.Select(distance =>
        {
            lod.Update(new PerspectiveCamera { Position = new(0, 0, 2 * distance), Zoom = 2 });
            return lod.Children.Single(child => child.Visible).Name;
        }));
        var copy = (Lod)lod.Clone();
        copy.Remove(copy.Levels[0].Object);
        Assert.Equal((1, 2), (copy.Levels.Count, lod.Levels.Count));
    }
}
