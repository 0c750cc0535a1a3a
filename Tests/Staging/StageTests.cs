using FsCheck.Xunit;
using Raster.Formats;

namespace Raster.Tests;

public class StageTests
{
    [Property(MaxTest = 60, Replay = "(2026,7)")]
    public void A_model_fills_the_view_from_any_side_at_any_scale(
        short azimuth, sbyte elevation, sbyte magnitude, byte shape, bool orthographic)
    {
        double scale = PortableMath.Pow(10, magnitude % 13);
        Mesh mesh = new(new TorusKnotGeometry())
        {
            Scale = new Vector3(1, 0.5 + shape % 3, 1) * scale,
            Position = Vector3.One * (shape * scale * 50),
        };
        StageOptions options = new()
        {
            Azimuth = azimuth * 7,
            Elevation = elevation % 91,
            Width = 100 + shape % 7 * 100,
            Height = 300,
            Orthographic = orthographic,
        };

        Box3 seen = Projected(new Stage(new Model(mesh), options), mesh);

        Assert.True(new Box3(-Vector3.One, Vector3.One).Contains(seen), $"{seen}");
        Assert.Equal(0.88, Math.Max(seen.Size.X, seen.Size.Y) / 2, 0.001);
    }

    [Theory]
    [InlineData(UpAxis.Z, 0, 0, 1)]
    [InlineData(UpAxis.X, 1, 0, 0)]
    [InlineData(UpAxis.NegativeX, -1, 0, 0)]
    [InlineData(UpAxis.NegativeY, 0, -1, 0)]
    [InlineData(UpAxis.NegativeZ, 0, 0, -1)]
    public void The_up_axis_is_turned_up(UpAxis up, double x, double y, double z)
    {
        Model model = GltfBuilder.Square().Load();

        _ = new Stage(model, new() { Up = up });

        Assert.Equal(1, model.Root.MatrixWorld.TransformDirection(new(x, y, z)).Y, 1e-12);
    }

    [Fact]
    public void A_grounds_shadow_is_in_the_picture_and_clear_of_its_edges()
    {
        Model model = new(new Mesh(new BoxGeometry(4, 2, 1)) { Position = new(1, 3, 2) });
        Stage stage = new(model, new() { Width = 60, Height = 60, Ground = true, Elevation = 90 });
        stage.Scene.Background = default;
        using FastRenderer renderer = new();

        byte[] pixels = renderer.Render(stage.Scene, stage.Camera, stage.Settings with { ClearAlpha = 0 }).Bytes.ToArray();

        byte[][] rows = [.. pixels.Chunk(4).Select(pixel => pixel[3]).Chunk(60)];
        Assert.InRange(rows.Sum(row => row.Count(alpha => alpha is > 50 and < 60)), 100, 2000);
        Assert.Equal(0, rows.Max(row => row[0] + row[^1]) + rows[0].Max() + rows[^1].Max());
    }

    [Fact]
    public void The_camera_holds_still_while_an_animation_stays_in_view()
    {
        Model model = GltfSceneTests.Skinned().Load();
        (Stage early, Stage late) =
            (new(model.Clone(), new() { Time = 0 }), new(model, new() { Animation = "rise", Time = 0.95 }));
        Mesh mesh = (Mesh)model.Root.Children[0];

        Assert.Equal(early.Camera.Matrix, late.Camera.Matrix);
        Assert.Equal(2.9, mesh.GetVertexPosition(2).Y, 1e-6);
        Assert.InRange(Projected(late, mesh).Max.Y, 0.7, 1);

        late.Time = 0;
        Assert.Equal(early.Scene.Traverse().OfType<SkinnedMesh>().First().GetVertexPosition(2), mesh.GetVertexPosition(2));
    }

    [Theory]
    [InlineData(StageLighting.Auto, 4, true)]
    [InlineData(StageLighting.Studio, 0, true)]
    [InlineData(StageLighting.Model, 683, false)]
    public void A_models_own_light_is_dimmed_switched_off_or_left(StageLighting lighting, double intensity, bool hasStudio)
    {
        Model model = GltfBuilder.Square().Load();
        DirectionalLight sun = new() { Intensity = 683 };
        model.Root.Add(sun);

        Stage stage = new(model, new() { Lighting = lighting });

        Assert.Equal(intensity, sun.Intensity, 0.01);
        Assert.Equal(hasStudio, stage.Scene.Environment is not null);
    }

    [Fact]
    public void The_studios_main_soft_box_is_where_the_key_light_is()
    {
        (TextureImage image, Vector3 key) = (StudioEnvironment.Create().Image!, StudioEnvironment.KeyDirection);
        (double u, double v) = (Math.Atan2(key.Z, key.X) / (2 * Math.PI) + 0.5, Math.Asin(key.Y) / Math.PI + 0.5);

        Assert.InRange((float)image.Halves[4 * ((int)((1 - v) * image.Height) * image.Width + (int)(u * image.Width))], 4, 20);
    }

    [Fact]
    public void A_model_with_nothing_to_draw_still_gets_a_usable_camera()
    {
        Stage stage = new(new Model(new Group()));

        Assert.True(stage.IsEmpty);
        Assert.All(stage.Camera.GetProjectionMatrix(1).ToColumnMajor(), value => Assert.True(double.IsFinite(value)));
    }

    private static Box3 Projected(Stage stage, Mesh mesh) => Box3.FromPoints([.. mesh.GetVertexPositions().Select(
        point => stage.Camera.Project(mesh.LocalToWorld(point), (double)stage.Settings.Width / stage.Settings.Height))]);
}
