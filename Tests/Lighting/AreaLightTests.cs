using Xunit.Abstractions;
using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Lighting;

/// <summary>Linearly transformed cosines are a fit. These are the errors that docs/lighting.md gives for it.</summary>
public class AreaLightTests(ITestOutputHelper output)
{
    private static MeshPhysicalMaterial Matt => new() { SpecularIntensity = 0 };

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.25)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(50)]
    public void Under_its_centre_a_light_gives_the_form_factor_of_a_polygon(double size)
    {
        RectAreaLight light = Facing(Vector3.UnitZ, size);
        Near(1, Radiance(Matt, Toward(40), light).X / FormFactor(light), 2e-3);
    }

    [Theory]
    [InlineData(0.25, 0.012)]
    [InlineData(1, 0.1)]
    [InlineData(2, 0.18)]
    public void At_any_elevation_diffuse_light_is_near_the_form_factor(double size, double limit)
    {
        RectAreaLight[] lights = [.. Enumerable.Range(0, 25).Select(step => Facing(Toward(5 * step, 20), size))];
        AssertErrors(lights.Select(light => (FormFactor(light), Radiance(Matt, Toward(40), light).X)), limit);
    }

    [Theory]
    [InlineData(0.25, 0, 0.09)]
    [InlineData(0.25, 45, 0.07)]
    [InlineData(0.25, 75, 0.07)]
    [InlineData(0.5, 0, 0.11)]
    [InlineData(0.5, 45, 0.11)]
    [InlineData(0.5, 75, 0.27)]
    [InlineData(1, 0, 0.12)]
    [InlineData(1, 45, 0.12)]
    [InlineData(1, 75, 0.14)]
    public void Specular_light_is_near_the_integral_of_ggx(double roughness, double tilt, double limit)
    {
        MeshStandardMaterial metal = new() { Metalness = 1, Roughness = roughness };
        RectAreaLight[] lights = [.. AllDirections(128).Take(64).Select(direction => Facing(direction, 0.75))];
        AssertErrors(
            lights.Select(light => (Integral(light, Toward(tilt), roughness), Radiance(metal, Toward(tilt), light).X)), limit);
    }

    [Fact]
    public void A_wide_floor_gets_all_the_lumens_of_a_small_light()
    {
        RectAreaLight light = new() { Position = new(0, 0, 0.1), Width = 0.01, Height = 0.01, Power = 500 };
        double lumens = 4 * Math.PI * FromAbove(SceneOf(Sheet(Matt), light), 100).Readings().Average(reading => reading.Value.X);

        // By reciprocity, the floor's share is its form factor as seen from the light.
        Near(500 * FormFactor(new() { Position = light.Position, Width = 2, Height = 2 }), lumens, 2e-3);
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 1, 1)]
    [InlineData(0, 0, 0)]
    [InlineData(1, 1, -1)]
    [InlineData(1, 1, 0)]
    public void A_light_with_no_size_or_no_view_of_the_surface_adds_nothing(double width, double height, double z)
    {
        MeshPhysicalMaterial material = new() { Roughness = 0, Clearcoat = 1, Emissive = Color.White };
        RectAreaLight light = new() { Width = width, Height = height, Position = new(0, 0, z) };
        Near(Radiance(material, Vector3.UnitZ), Radiance(material, Vector3.UnitZ, light));
    }

    /// <summary>A square of unit radiance, one unit away, that faces the sample.</summary>
    private static RectAreaLight Facing(Vector3 direction, double size)
    {
        RectAreaLight light = new() { Position = direction, Width = size, Height = size };
        light.LookAt(Vector3.Zero);
        return light;
    }

    private static Vector3 On(RectAreaLight light, double u, double v) =>
        light.Matrix.TransformPoint(new((u - 0.5) * light.Width, (v - 0.5) * light.Height, 0));

    /// <summary>Lambert's formula, for the part of the light above the horizon.</summary>
    private static double FormFactor(RectAreaLight light)
    {
        Vector3[] corners = [On(light, 0, 0), On(light, 1, 0), On(light, 1, 1), On(light, 0, 1)];
        List<Vector3> above = [];
        foreach ((Vector3 a, Vector3 b) in Edges(corners))
        {
            if (a.Z >= 0)
                above.Add(a);
            if (a.Z >= 0 != b.Z >= 0)
                above.Add(a.Lerp(b, a.Z / (a.Z - b.Z)));
        }
        return Math.Abs(Edges([.. above]).Sum(edge => edge.A.AngleTo(edge.B) * edge.A.Cross(edge.B).Normalized().Z)) / Math.Tau;

        static IEnumerable<(Vector3 A, Vector3 B)> Edges(Vector3[] ring) =>
            ring.Select((a, i) => (a, ring[(i + 1) % ring.Length]));
    }

    private static double Integral(RectAreaLight light, Vector3 toEye, double roughness)
    {
        const int Steps = 48;
        double sum = 0, alpha = roughness * roughness;
        for (int i = 0; i < Steps * Steps; i++)
        {
            Vector3 point = On(light, (i % Steps + 0.5) / Steps, (i / Steps + 0.5) / Steps), toLight = point.Normalized();
            if (toLight.Z > 0)
                sum += Ggx(toEye, toLight, alpha, alpha) * toLight.Z * toLight.Dot(light.Position) / point.LengthSquared;
        }
        return sum * light.Width * light.Height / (Steps * Steps);
    }

    /// <summary>The error is the sum of the differences over the sum of the exact values.</summary>
    private void AssertErrors(IEnumerable<(double Exact, double Drawn)> readings, double limit)
    {
        (double Exact, double Drawn)[] pairs = [.. readings];
        double error = pairs.Sum(pair => Math.Abs(pair.Drawn - pair.Exact)) / pairs.Sum(pair => pair.Exact);
        double worst = pairs.Max(pair => Math.Abs(pair.Drawn - pair.Exact)) / pairs.Max(pair => pair.Exact);
        output.WriteLine($"Measured: {error:P1} in all; at worst {worst:P1} of the brightest.");
        Assert.InRange(error, 0, limit);
    }
}
