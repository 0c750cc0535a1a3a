using Raster.Tests.Examples;
using static Raster.Tests.Shaders.Bench;

namespace Raster.Tests.Shaders;

public class EffectTests
{
    private static readonly Euler Flat = new(-Math.PI / 2, 0, 0);

    private readonly Bench _bench = new();

    [Fact]
    public void A_mirror_shows_a_point_where_its_image_is_and_nothing_from_behind()
    {
        _bench.Camera = new PerspectiveCamera { Position = new(1, 2, 6) };
        _bench.Camera.LookAt(Vector3.Zero);
        _bench.Settings = _bench.Settings with { Width = 96, Height = 64 };
        _bench.Card(new ShaderMaterial(new Mirror()), y: 0.25, width: 20, height: 20).Rotation = Flat;
        _bench.Scene.Add(
            new Mesh(new SphereGeometry(0.3), Paint(1, 0, 0)) { Position = new(-1.5, 1.25, 0) },
            new Mesh(new BoxGeometry(30, 1, 30), Paint(0, 1, 0)) { Position = new(0, -0.5, 0) });
        RenderedImage image = _bench.Render();

        Vector2 expected = _bench.Camera.ProjectToScreen(new(-1.5, -0.75, 0), 96, 64)!.Value, sum = default;
        int[] red = [.. Enumerable.Range(96 * 32, 96 * 32).Where(pixel => image.Floats[4 * pixel] > 0.5)];
        foreach (int pixel in red)
            sum += new Vector2(pixel % 96 + 0.5, pixel / 96 + 0.5);
        Assert.InRange((sum / red.Length).DistanceTo(expected), 0, 0.3);
        image.Shows(48, 10, [0, 0, 0]);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(1.2)]
    public void Still_water_follows_Fresnel_and_Beer(double angle)
    {
        _bench.Camera.Position = new(0, 10 * Math.Cos(angle), 10 * Math.Sin(angle));
        _bench.Camera.LookAt(Vector3.Zero);
        _bench.Scene.Background = new Color(1, 0, 0);
        _bench.Scene.Add(new AmbientLight { Intensity = Math.PI });
        WaterShader water = new() { WaveHeight = 0, Ripples = 0, Visibility = 2, ShallowColor = new(1, 0.5, 1) };
        _bench.Card(new MeshPhongMaterial { Color = new(0, 0, 1), Shader = water }, width: 30, height: 30).Rotation = Flat;
        _bench.Card(Paint(0, 1, 0), y: -1, width: 30, height: 30).Rotation = Flat;

        double fresnel = 0.02 + 0.98 * Math.Pow(1 - Math.Cos(angle), 5), path = 1 / Math.Cos(angle) / 2, clear = Math.Exp(-path);
        _bench.Render().Shows(16, 16, [fresnel, (1 - fresnel) * clear * Math.Pow(0.5, path), (1 - fresnel) * (1 - clear)], 1e-3);
    }

    [Fact]
    public void Waves_start_with_the_height_of_their_sum()
    {
        // At the origin every wave's phase is -ωt, and ω² = gk.
        WaterShader water = new() { WaveHeight = 1, WaveLength = 100 };
        _bench.Card(new ShaderMaterial(new VerticesOf(water)), width: 1e-3, height: 1e-3).Rotation = Flat;
        _bench.Scene.Time = 1;
        double height = new[] { (1, 0.46), (0.61, 0.27), (0.37, 0.17), (0.23, 0.1) }
            .Sum(wave => wave.Item2 / 2 * Math.Sin(-Math.Sqrt(9.81 * Math.Tau / (100 * wave.Item1))));
        Assert.Equal(height, _bench.Render().At(16, 16)[1], 1e-4);
    }

    [Fact]
    public void Terrain_blends_by_height_and_slope()
    {
        TerrainShader terrain = new()
        {
            Layers =
            {
                new() { Color = new(0, 1, 0), MinHeight = Coordinate(20), HeightBlend = 0.25 },
                new() { Color = new(0, 0, 1), MaxSlope = 1, SlopeBlend = 0.1 },
            },
        };
        Mesh cliff = _bench.Card(new ShaderMaterial(terrain) { Color = new(1, 0, 0) });
        RenderedImage image = _bench.Render();
        image.Shows(5, 17, [1, 0, 0]);
        image.Shows(5, 20, [0.5, 0.5, 0]);
        image.Shows(5, 21, [5.0 / 32, 27.0 / 32, 0]);
        cliff.Rotation = new(1 - Math.PI / 2, 0, 0);
        _bench.Render().Shows(5, 10, [0.5, 0, 0.5], 1e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(5)]
    public void An_impostor_is_placed_and_lit_like_its_source(int eighths)
    {
        SphereGeometry sphere = new(0.35);
        Group source = new() { Rotation = new(0, eighths * Math.PI / 4, 0) };
        source.Add(
            new Mesh(sphere, new MeshLambertMaterial { Color = new(1, 0, 0) }) { Position = new(0.4, 0.4, 0) },
            new Mesh(sphere, new MeshLambertMaterial { Color = new(0, 1, 0) }) { Position = new(0, -0.4, 0.4) });
        _bench.Scene.Add(source, new DirectionalLight { Position = new(1, 1, 1), Intensity = Math.PI });
        RenderedImage real = _bench.Render();

        ImpostorShader impostor = new();
        With(renderer => impostor.Bake(renderer, source, size: 48));
        Mesh card = impostor.CreateMesh();
        (card.Rotation, source.Visible) = (source.Rotation, false);
        _bench.Scene.Add(card);
        RenderedImage fake = _bench.Render();
        foreach (Object3D ball in source.Children)
        {
            (int x, int y) = ((int)((ball.WorldPosition.X + 1) * Size / 2), (int)((ball.WorldPosition.Y + 1) * Size / 2));
            fake.Shows(x, y, real.At(x, y), 0.03);
            fake.Shows(x + 2, y + 1, real.At(x + 2, y + 1), 0.03);
        }
        fake.Shows(0, 16, [0, 0, 0]);
    }

    [Fact]
    public void The_sky_runs_from_its_horizon_to_its_zenith()
    {
        SkyShader sky = new() { Clouds = 0, SunColor = Color.Black, HorizonColor = new(1, 0, 0), ZenithColor = new(0, 0, 1) };
        _bench.Scene.Add(new Mesh(new SphereGeometry(5), new ShaderMaterial(sky) { Side = Side.Back }));
        (_bench.Camera.Position, _bench.Camera.Rotation) = (Vector3.Zero, new(Math.PI / 6, 0, 0));
        _bench.Render().Shows(16, 16, [Math.Exp(-2.5), 0, 1 - Math.Exp(-2.5)]);
    }

    [Fact]
    public void Scattering_is_even_by_area_and_keeps_its_limits()
    {
        // A sphere's area is even in height (Archimedes), so the mean height of a band is its middle.
        InstancedMesh instances = new(new BoxGeometry(), null, 4000);
        Mesh ball = new(new SphereGeometry(1, 64, 64));
        new Scatter { MinHeight = 0.2, MaxSlope = 1.5 }.Apply(instances, ball);
        Vector3[] places = [.. Enumerable.Range(0, 4000).Select(i => instances.GetMatrixAt(i).Position)];
        Assert.All(places, place => Assert.True(place.Y >= 0.2 - 1e-6 && Math.Abs(place.Length - 1) < 0.005));
        Assert.Equal(0.6, places.Average(place => place.Y), 0.012);
        Assert.Throws<ArgumentException>(() => new Scatter { MinHeight = 2 }.Apply(instances, ball));
    }

    [Fact]
    public void A_terrain_stays_within_its_height_and_an_island_sinks_to_nothing()
    {
        TerrainGeometry island = new(size: 10, height: 3, segments: 16, island: 1);
        Assert.InRange(island.BoundingBox.Max.Y, 0.5, 3);
        Close.Equal(new Vector3(-5, 0, -5), island.GetAttribute("position")!.GetVector3(0));
        Close.Equal(Vector3.UnitY, island.GetAttribute("normal")!.GetVector3(0));
    }

    /// <summary>Fills the image with the world position that another shader gives the vertices.</summary>
    private sealed class VerticesOf(Shader other) : Shader
    {
        public override void Vertex<T>(ref ShaderVertex<T> v)
        {
            other.Vertex(ref v);
            v.SetVarying(1, new(v.WorldPosition, 0f));
            v.SetClipPosition(new(v.Uv.X * 2f - 1f, v.Uv.Y * 2f - 1f, 0f, 1f));
        }

        public override void Fragment<T>(ref ShaderFragment<T> f) => f.Color = f.Varying(1).Xyz;
    }
}
