namespace Raster.Tests.Objects;

public class RaycasterTests
{
    private readonly Raycaster _caster = new() { Ray = new(new(0.1, 0.2, 5), new(0, 0, -2)) };

    [Fact]
    public void Hits_on_a_stretched_knot_are_those_of_three_js()
    {
        var knot = new Mesh(new TorusKnotGeometry(), new MeshBasicMaterial { Side = Side.Double });
        (knot.Rotation, knot.Scale) = (new(0.3, 1.2, 0), new(1, 2, 1.5));
        _caster.SetFromCamera(new(0.05, 0.25), new PerspectiveCamera { Position = new(0, 0.5, 7) }, 1.5);

        Three.Agrees("raycast", _caster.IntersectObject(knot).SelectMany(hit =>
            (double[])[hit.Distance, hit.Index, .. hit.Point.Numbers(), hit.Uv!.Value.X, hit.Uv.Value.Y]), 1e-5);
    }

    [Theory]
    [InlineData(Side.Front, new[] { 4.0 })]
    [InlineData(Side.Back, new[] { 6.0 })]
    [InlineData(Side.Double, new[] { 4.0, 6.0 })]
    public void Only_the_drawn_sides_are_hit(Side side, double[] distances) =>
        Close.Equal(distances, Distances(new Mesh(new BoxGeometry(2, 2, 2), new MeshBasicMaterial { Side = side })));

    [Fact]
    public void Range_layers_and_groups_narrow_the_hits()
    {
        Material both = new MeshBasicMaterial { Side = Side.Double };
        var box = new Mesh(new BoxGeometry(2, 2, 2), [both, both, both, both, both]);
        Assert.Equal(4, Assert.Single(_caster.IntersectObject(box)).Face!.Value.MaterialIndex);

        _caster.Near = 4.5;
        Assert.Empty(Distances(box));
        (_caster.Near, box.Layers) = (0, Layers.Only(3));
        Assert.Empty(Distances(box));
    }

    [Fact]
    public void Instances_and_morphs_are_hit_where_they_are_drawn()
    {
        var plane = new PlaneGeometry();
        var instances = new InstancedMesh(plane, null, 2);
        instances.SetMatrixAt(0, Matrix4.Translation(new(9, 0, 0)));
        Assert.Equal(1, Assert.Single(_caster.IntersectObject(instances)).InstanceId);

        (plane.MorphAttributes["position"], plane.MorphTargetsRelative) = ([new([0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1], 3)], true);
        Close.Equal([2], Distances(new Mesh(plane) { MorphTargetInfluences = [3] }));
    }

    [Fact]
    public void Lines_and_points_are_hit_within_their_thresholds()
    {
        BufferGeometry corner = BufferGeometry.FromPoints(new(-3, 0, 1), new(0, 9, 0), new(3, 0, 1));
        (_caster.LineThreshold, _caster.PointsThreshold) = (0.21, 3);

        Assert.Empty(Distances(new Line(corner)));
        Close.Equal(new Vector3(0.1, 0, 1), Assert.Single(_caster.IntersectObject(new LineLoop(corner))).Point);
        Assert.Equal(2, Assert.Single(_caster.IntersectObject(new Points(corner))).Index);
    }

    [Fact]
    public void A_turned_sprite_is_hit_in_its_own_coordinates()
    {
        var sprite = new Sprite(new SpriteMaterial { Rotation = Math.PI / 2 }) { Scale = new(2, 1, 1) };
        _caster.Camera = new PerspectiveCamera { Position = new(0, 0, 5) };

        Assert.Equal(0, Assert.Single(_caster.IntersectObject(sprite)).Uv!.Value.DistanceTo(new(0.6, 0.4)), 1e-12);
    }

    [Fact]
    public void Only_the_shown_level_of_detail_is_hit()
    {
        var lod = new Lod();
        lod.AddLevel(new Mesh(new BoxGeometry(4, 4, 4)));
        lod.AddLevel(new Mesh(new BoxGeometry(2, 2, 2)), 3);

        Close.Equal([4], Distances(lod));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_ray_through_a_points_pixel_passes_through_it(bool perspective)
    {
        Camera camera = perspective ? new PerspectiveCamera() : new OrthographicCamera(-4, 4, 3, -3);
        (camera.Position, camera.Rotation) = (new(1, 2, 8), new(-0.2, 0.1, 0.3));
        _caster.SetFromScreen(camera.ProjectToScreen(Vector3.One, 640, 480)!.Value, camera, 640, 480);

        Assert.Equal(0, _caster.Ray.DistanceToPoint(Vector3.One), 1e-9);
    }

    private IEnumerable<double> Distances(Object3D target) => _caster.IntersectObject(target).Select(hit => hit.Distance);
}
