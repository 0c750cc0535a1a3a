using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Rendering;

/// <summary>Where each kind of object lands in the image, against ray casts and plain geometry.</summary>
public class ObjectTests
{
    private static readonly Texture Coordinates = Tabulate(2, 2, (u, v) => new(2 * u - 0.5, 2 * v - 0.5, 1));

    [Theory]
    [InlineData("plain")]
    [InlineData("morphed")]
    [InlineData("skinned")]
    [InlineData("instanced")]
    [InlineData("near plane")]
    [InlineData("zoom and offset")]
    public void A_pixel_shows_the_texture_coordinates_that_its_ray_hits(string kind)
    {
        // Between its texels' centres this map is the identity.
        Texture map = Coordinates.Clone();
        (map.Repeat, map.Offset) = (new(0.5, 0.5), new(0.25, 0.25));
        Mesh mesh = Shape(kind, new MeshBasicMaterial { Map = map });
        mesh.Rotation = new(-0.9, 0.2, 0.3);
        PerspectiveCamera camera = new(60, near: 0.01) { Position = new(0, 0, kind == "near plane" ? 0.4 : 2.2) };
        if (kind == "zoom and offset")
            (camera.Zoom, camera.View) = (1.3, new(100, 100, 30, 10, 60, 60));

        RenderedImage image = Draw(SceneOf(mesh), camera, Settings with { Width = 32, Height = 32 });
        Raycaster caster = new();
        (int hits, int wrong) = (0, 0);
        foreach ((int x, int y) in image.Pixels())
        {
            caster.SetFromScreen(new(x + 0.5, y + 0.5), camera, 32, 32);
            Vector3 expected = caster.IntersectObject(mesh) is [{ Uv: { } uv }, ..] ? new(uv.X, uv.Y, 1) : default;
            hits += (int)expected.Z;
            wrong += expected.DistanceTo(image.At(x, y).Xyz) < 2e-3 ? 0 : 1;
        }

        // Corners snap to 1/256 of a pixel, which can move an outline over a sample or two.
        Assert.True(hits > 150 && wrong <= 2, $"{wrong} pixels are wrong, and {hits} rays hit.");
    }

    [Fact]
    public void Multisampling_measures_area()
    {
        Mesh disc = new(new CircleGeometry(0.8, 7));
        double area = 4 * FromAbove(SceneOf(disc), 48, Settings with { Antialias = true }).Readings().Average(r => r.Value.X);
        Near(3.5 * 0.64 * Math.Sin(Math.Tau / 7), area, 3e-3);
    }

    [Fact]
    public void Each_group_and_each_instance_has_its_own_colour()
    {
        PlaneGeometry halves = new(2, 2, 2);
        halves.AddGroup(0, 6, 1);
        halves.AddGroup(6, 6, 0);
        Mesh grouped = new(halves, [new MeshBasicMaterial { Color = Grey(2) }, new MeshBasicMaterial { Color = Grey(3) }]);
        InstancedMesh instanced = new(new PlaneGeometry(1, 2), new MeshBasicMaterial(), 2);
        for (int i = 0; i < 2; i++)
        {
            instanced.SetMatrixAt(i, Matrix4.Translation(new(i - 0.5, 0, 0)));
            instanced.SetColorAt(i, Grey(3 - i));
        }
        Assert.All([grouped, instanced],
            mesh => Assert.Equal([3, 2, 3, 2], FromAbove(SceneOf(mesh), 2).Readings().Select(r => r.Value.X)));
    }

    [Fact]
    public void A_line_lights_the_nearest_pixel_of_each_column()
    {
        Line line = new(BufferGeometry.FromPoints(new(-2, -0.83, 0), new(2, 0.65, 0)));
        Vector3[] lit = Lit(line);
        Assert.Equal(32, lit.DistinctBy(point => point.X).Count());
        Assert.Equal(32, lit.Length);
        Assert.All(lit, point => Near(0.37 * point.X - 0.09, point.Y, 1.0 / 32));
    }

    [Fact]
    public void Dashes_follow_the_distance_along_a_line()
    {
        LineDashedMaterial material = new() { Scale = 4, DashSize = 1.5, GapSize = 0.5 };
        Line line = new(BufferGeometry.FromPoints(new(-1, 0.01, 0), new(1.5, 0.01, 0)), material);
        line.ComputeLineDistances();
        Assert.Equal(Enumerable.Range(0, 32).Where(x => x % 8 < 6), Lit(line).Select(point => (int)((point.X + 1) * 16)));
    }

    [Fact]
    public void Strips_loops_segments_and_wireframes_join_their_own_vertices()
    {
        const double Corner = 17 / 32.0;
        BufferGeometry square = BufferGeometry.FromPoints(
            new(-Corner, -Corner, 0), new(Corner, -Corner, 0), new(Corner, Corner, 0), new(-Corner, Corner, 0));
        Assert.Equal(
            (34, 51, 68), (Lit(new LineSegments(square)).Length, Lit(new Line(square)).Length, Lit(new LineLoop(square)).Length));
        Assert.Equal(
            68 + 16, Lit(new Mesh(new PlaneGeometry(2 * Corner, 2 * Corner), new MeshBasicMaterial { Wireframe = true })).Length);
    }

    /// <summary>An attenuated point is its size times half the image's height, over its depth, in pixels.</summary>
    [Theory]
    [InlineData(false, 6, 36)]
    [InlineData(true, 1, 16)]
    public void A_point_is_a_square_of_its_size(bool attenuates, double size, int pixels)
    {
        Points points = new(
            BufferGeometry.FromPoints(new Vector3(0, 0, -4)), new PointsMaterial { Size = size, SizeAttenuation = attenuates });
        Assert.Equal(pixels, Lit(points, new PerspectiveCamera()).Length);
    }

    [Fact]
    public void A_sprite_faces_the_camera_and_turns_about_its_centre()
    {
        Sprite sprite = new(new SpriteMaterial { Rotation = Math.PI / 2 })
        {
            Position = new(0, 0, -4),
            Rotation = new(1, 2, 3),
            Scale = new(2, 1, 1),
            Center = Vector2.Zero,
        };
        Vector3[] lit = Lit(sprite, new PerspectiveCamera(90));
        Assert.Equal(4 * 8, lit.Length);
        Assert.All(lit, point => Assert.True(point is { X: > -0.25 and < 0, Y: > 0 and < 0.5 }));
    }

    [Fact]
    public void Only_what_is_visible_on_the_cameras_layers_and_at_the_right_detail_is_drawn()
    {
        static Mesh Layer(double value) => Sheet(new MeshBasicMaterial { Color = Grey(value), Blending = Blending.Additive });
        Lod lod = new();
        lod.AddLevel(Layer(1));
        lod.AddLevel(Layer(2), 8);
        lod.AddLevel(Layer(4), 12);
        Mesh elsewhere = Layer(8);
        elsewhere.Layers = Layers.Only(31);
        elsewhere.Add(Layer(16));
        Scene scene = SceneOf(lod, elsewhere, new Group { Visible = false, Children = { Layer(32) } });
        Assert.Equal(2 + 16, FromAbove(scene, 1).At(0, 0).X);
    }

    private static Vector3[] Lit(Object3D node, Camera? camera = null) =>
        [.. Draw(SceneOf(node), camera ?? Overhead, Settings with { Width = 32, Height = 32 }).Readings()
            .Where(r => r.Value.X > 0).Select(r => r.Point)];

    private static Mesh Shape(string kind, Material material)
    {
        Dice dice = new(1);
        PlaneGeometry geometry = new(2, 2, 2, 2);
        if (kind == "morphed")
        {
            geometry.MorphAttributes["position"] = dice.Many(2, () => new BufferAttribute(dice.Floats(27, -0.3, 0.3), 3));
            geometry.MorphTargetsRelative = true;
            return new(geometry, material) { MorphTargetInfluences = [0.7, -0.4] };
        }
        if (kind == "instanced")
        {
            InstancedMesh instanced = new(geometry, material, 3);
            for (int i = 0; i < 3; i++)
                instanced.SetMatrixAt(
                    i, Matrix4.Compose(dice.Point(0.8), Quaternion.FromAxisAngle(dice.Direction(), 0.4), new(0.7, 0.5, 1)));
            return instanced;
        }
        if (kind != "skinned")
            return new(geometry, material);

        geometry.SetAttribute("skinIndex", new(dice.Many(36, () => (float)dice.Whole(0, 1)), 4));
        geometry.SetAttribute("skinWeight", new(dice.Floats(36, 0, 1), 4));
        Bone tip = new() { Position = Vector3.UnitX }, root = new() { Children = { tip } };
        SkinnedMesh skinned = new(geometry, material) { Children = { root } };
        skinned.NormalizeSkinWeights();
        skinned.Bind(new([root, tip]));
        (root.Rotation, tip.Rotation) = (new(0.2, 0, 0), new(0, 0.5, 0.2));
        return skinned;
    }
}
