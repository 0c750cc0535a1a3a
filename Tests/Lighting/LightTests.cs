using Raster.Tests.Rendering;
using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Lighting;

/// <summary>The irradiance of each kind of light, against its closed form.</summary>
public class LightTests
{
    private static readonly Vector3 Lamp = new(0.2, -0.1, 0.6);

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1.2, 2)]
    [InlineData(0, 1)]
    [InlineData(0.9, 0)]
    [InlineData(3, 3.5)]
    public void A_point_light_falls_off_by_a_power_within_a_window(double range, double decay) => AssertIrradiance(
        new PointLight { Position = Lamp, Intensity = 3, Distance = range, Decay = decay },
        (toLight, d) =>
            3 * toLight.Z / Math.Pow(d, decay) * (range == 0 ? 1 : Math.Pow(Math.Max(1 - Math.Pow(d / range, 4), 0), 2)));

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1.2, 1)]
    [InlineData(1.2, 2)]
    [InlineData(0.7, 0)]
    public void A_legacy_light_falls_off_by_a_ramp(double range, double decay) => AssertIrradiance(
        new PointLight { Position = Lamp, Distance = range, Decay = decay },
        (toLight, d) => Math.PI * toLight.Z * (range == 0 ? 1 : Math.Pow(Math.Max(1 - d / range, 0), decay)),
        Settings with { LegacyLights = true });

    [Fact]
    public void A_face_of_a_cube_around_a_point_light_gets_a_sixth_of_its_lumens()
    {
        RenderedImage face = FromAbove(SceneOf(Sheet(Meter), new PointLight { Position = Vector3.UnitZ, Power = 600 }), 64);
        Near(100, 4 * face.Readings().Average(reading => reading.Value.X), 2e-4);
    }

    [Theory]
    [InlineData(0.9, 0.5)]
    [InlineData(0.6, 1)]
    [InlineData(0.7, 0)]
    public void A_spot_light_fades_over_its_penumbra(double angle, double penumbra) => AssertIrradiance(
        new SpotLight { Position = Lamp, Angle = angle, Penumbra = penumbra },
        (toLight, d) =>
            toLight.Z / (d * d) * SmoothStep(Math.Cos(angle), Math.Cos(angle * (1 - penumbra)), toLight.Dot(Lamp.Normalized())));

    [Fact]
    public void A_spot_light_projects_its_map()
    {
        SpotLight spot = new() { Position = Vector3.UnitZ, Angle = Math.PI / 4, Map = Tabulate(64, 64, (u, v) => new(u, v, 1)) };
        foreach ((Vector3 point, Vector4 value) in FromAbove(SceneOf(Sheet(Meter), spot), 16).Readings()
            .Where(r => r.Point.Length < 0.9))
            Near((point + new Vector3(1, 1, 2)) / 2, value.Xyz / value.Z);
    }

    [Fact]
    public void Without_a_target_a_light_shines_along_its_own_negative_z()
    {
        DirectionalLight light = new() { Target = null, Position = new(5, 5, -5), Rotation = new(0.8, 0, 0) };
        Near(Math.Cos(0.8), Radiance(Meter, Vector3.UnitZ, light).X);

        light.Target = new() { Position = light.Position - Toward(60) };
        Near(0.5, Radiance(Meter, Vector3.UnitZ, light).X);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    [InlineData(90)]
    [InlineData(160)]
    public void A_hemisphere_light_is_the_integral_of_its_sky_and_ground(double tilt)
    {
        HemisphereLight light = new() { Position = Toward(tilt), Color = new(1, 0.5, 0), GroundColor = new(0, 0.2, 0.7) };
        Vector3 expected = Irradiance(v => (v.Dot(light.Position) > 0 ? light.Color : light.GroundColor).Rgb() / Math.PI);
        Near(expected, Radiance(Meter, Toward(30), light), 1e-3);
    }

    [Fact]
    public void A_light_probe_is_the_integral_of_its_harmonics()
    {
        static double[] Harmonics(Vector3 v) =>
        [
            0.282095, 0.488603 * v.Y, 0.488603 * v.Z, 0.488603 * v.X, 1.092548 * v.X * v.Y, 1.092548 * v.Y * v.Z,
            0.315392 * (3 * v.Z * v.Z - 1), 1.092548 * v.X * v.Z, 0.546274 * (v.X * v.X - v.Y * v.Y),
        ];
        Dice dice = new(1);
        LightProbe probe = new() { Sh = dice.Many(9, () => dice.Point(1)) };
        Mesh sheet = Sheet(Meter);
        Quaternion turn = Quaternion.FromEuler(sheet.Rotation = new(0.5, 0.7, 0));
        Vector3 expected =
            Irradiance(v => probe.Sh.Zip(Harmonics(turn * v), (sh, basis) => sh * basis).Aggregate((a, b) => a + b));
        Near(expected, FromAbove(SceneOf(sheet, probe), 1).At(0, 0).Xyz, 1e-3);
    }

    [Fact]
    public void Any_number_of_lights_add_up()
    {
        Object3D[] lights = [.. Enumerable.Range(0, 300).Select(i => Sun(Toward(60, i))), new AmbientLight { Intensity = 2 }];
        Near(152, Radiance(Meter, Vector3.UnitZ, lights).X);
    }

    [Fact]
    public void A_light_on_the_surface_counts_as_ten_centimetres_away()
    {
        Near(100, Radiance(Meter, Vector3.UnitZ, new PointLight { Position = new(0, 0, 0.01) }).X, 1e-3);

        // The ambient light tells a finite result from a NaN, which would be stored as zero.
        Material[] materials =
            [Meter, new MeshPhongMaterial(), new MeshToonMaterial(), new MeshPhysicalMaterial { Clearcoat = 1 }];
        foreach (Material material in materials)
        {
            Scene scene = SceneOf(Sheet(material), new PointLight(), new SpotLight { Position = default }, new AmbientLight());
            Assert.All(FromAbove(scene, 3).Readings(), reading => Assert.InRange(reading.Value.X, 0.25, 200));
        }
    }

    private static Vector3 Irradiance(Func<Vector3, Vector3> radiance) =>
        AllDirections(200_000).Take(100_000)
            .Aggregate(Vector3.Zero, (sum, v) => sum + radiance(v) * v.Z) * (4 * Math.PI / 200_000);

    private static void AssertIrradiance(Light light, Func<Vector3, double, double> expected, RenderSettings? settings = null)
    {
        foreach ((Vector3 point, Vector4 value) in FromAbove(SceneOf(Sheet(Meter), light), 32, settings).Readings())
            Near(expected((Lamp - point).Normalized(), Lamp.DistanceTo(point)), value.X, 1e-5);
    }
}
