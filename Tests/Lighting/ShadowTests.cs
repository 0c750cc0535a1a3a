using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Lighting;

public class ShadowTests
{
    private static readonly Vector3 Lamp = new(0.4, 3, -0.3);

    [Theory]
    [InlineData(ShadowMapType.Basic)]
    [InlineData(ShadowMapType.Pcf)]
    [InlineData(ShadowMapType.Vsm)]
    public void Directional_shadows_equal_ray_casts(ShadowMapType type)
    {
        DirectionalLight light =
            new() { Position = new(2, 6, 1), Shadow = { MapSize = new(256, 256), Bias = -0.004, Camera = { Far = 12 } } };
        Yard(light, type).AssertRayCasts(_ => light.Position, _ => 0.15);
    }

    [Theory]
    [InlineData(ShadowMapType.Basic)]
    [InlineData(ShadowMapType.Pcf)]
    [InlineData(ShadowMapType.Vsm)]
    public void Spot_shadows_equal_ray_casts(ShadowMapType type)
    {
        SpotLight light = new() { Position = Lamp, Angle = 0.9, Shadow = { MapSize = new(256, 256), Bias = -0.002 } };
        Yard(light, type).AssertRayCasts(point => Lamp - point, _ => 0.15);
    }

    /// <summary>The ground lies in five faces of the cube, and shadows cross the seams between them.</summary>
    [Theory]
    [InlineData(ShadowMapType.Basic)]
    [InlineData(ShadowMapType.Pcf)]
    public void Point_shadows_equal_ray_casts(ShadowMapType type) =>
        Yard(new PointLight { Position = Lamp, Shadow = { Intensity = 0.7 } }, type)
            .AssertRayCasts(point => Lamp - point, _ => 0.1, 0.7);

    [Fact]
    public void A_light_parallel_to_its_up_vector_casts_true_shadows()
    {
        Object3D[] lights =
            [new DirectionalLight { Position = new(0, 5, 0) }, new SunLight(), new Csm { LightDirection = -Vector3.UnitY }];
        foreach (Object3D light in lights)
            Yard(light).AssertRayCasts(_ => Vector3.UnitY, _ => 0.1);
        Yard(new SpotLight { Position = new(0, 3, 0) }).AssertRayCasts(point => new Vector3(0, 3, 0) - point, _ => 0.1);
    }

    /// <summary>A texel is 10/32 units wide, and bilinear filtering adds up to one texel to the radius.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_penumbra_is_as_wide_as_the_radius_and_centred_on_the_edge(double radius)
    {
        const double Texel = 10.0 / 32;
        DirectionalLight light = new() { Position = new(0, 5, 0), Shadow = { MapSize = new(32, 32), Radius = radius } };
        ShadowYard yard = new(light, ShadowYard.Overhead);
        yard.AddBox(new(10, 1, 0), new(20, 1, 20));
        var shares = yard.Measure().FindAll(reading => Math.Abs(reading.Point.Z) < 3);
        double reach = shares.Where(reading => reading.Share is > 0.001 and < 0.999).Max(reading => Math.Abs(reading.Point.X));
        Assert.InRange(reach, 0.7 * radius * Texel, (radius + 1) * Texel);
        Near(0.5, shares.Average(reading => reading.Share), 0.005);
    }

    /// <summary>The box's far side, which casts, is 1 above the ground, and the map's depth spans 10.</summary>
    [Theory]
    [InlineData(-0.09, 0, null, 0)]
    [InlineData(-0.11, 0, null, 1)]
    [InlineData(0, 0.9, null, 0)]
    [InlineData(0, 1.1, null, 1)]
    [InlineData(0, 1.9, Side.Front, 0)]
    [InlineData(0, 2.1, Side.Front, 1)]
    public void Biases_lift_a_point_past_the_side_that_casts(double bias, double normalBias, Side? side, double share)
    {
        DirectionalLight light =
            new() { Position = new(0, 5, 0), Shadow = { Bias = bias, NormalBias = normalBias, Camera = { Far = 10.5 } } };
        ShadowYard yard = new(light, ShadowYard.Overhead);
        yard.AddBox(new(0, 1.5, 0), new(20, 1, 20)).Material.ShadowSide = side;
        Assert.All(yard.Measure(), reading => Near(share, reading.Share));
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_shadow_needs_a_caster_and_a_receiver(bool casts, bool receives)
    {
        ShadowYard yard = new(new DirectionalLight { Position = new(0, 5, 0) }, ShadowYard.Overhead);
        (yard.AddBox(Vector3.UnitY, Vector3.One).CastShadow, yard.Ground.ReceiveShadow) = (casts, receives);
        Assert.Equal(1, yard.Measure().Min(reading => reading.Share));
    }

    [Fact]
    public void Light_passes_where_the_alpha_test_cuts_a_caster()
    {
        ShadowYard yard = new(new DirectionalLight { Position = new(0, 5, 0) }, ShadowYard.Overhead);
        var material = (MeshBasicMaterial)yard.AddBox(Vector3.UnitY, new(10, 1, 10)).Material;
        (material.AlphaMap, material.AlphaTest) = (Tabulate(16, 1, (u, _) => new(0, u, 0)), 0.6);
        Assert.All(yard.Measure(), reading => Near(reading.Point.X < 1 ? 1 : 0, reading.Share));
    }

    [Fact]
    public void A_shadow_material_shows_only_the_shadow()
    {
        ShadowYard yard = Yard(new DirectionalLight { Position = new(1, 5, 0) });
        var shares = yard.Measure();
        yard.Ground.Material = new ShadowMaterial { Opacity = 0.5 };
        var alphas = Draw(yard.Scene, yard.Camera, yard.Settings with { ClearAlpha = 0 }).Readings().Select(r => r.Value.W);
        Close.Equal(shares.Select(reading => (1 - reading.Share) / 2), alphas, 1e-5);
    }

    private static ShadowYard Yard(Object3D light, ShadowMapType type = ShadowMapType.Pcf)
    {
        ShadowYard yard = new(light, ShadowYard.Overhead, type);
        yard.AddBox(new(1.6, 1.2, 1.2), new(1.4, 0.5, 1.2));
        yard.AddBox(new(-1.4, 1, -1.5), new(1, 0.6, 2));
        yard.AddBox(new(0.3, 1.4, -0.6), new(0.7, 0.3, 0.7));
        return yard;
    }
}
