using Raster.Tests.Rendering;
using Xunit.Abstractions;
using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Lighting;

/// <summary>The standard and physical materials under punctual lights, against closed forms and energy conservation.</summary>
public class PhysicalMaterialTests(ITestOutputHelper output)
{
    private static readonly Vector3 Up = Vector3.UnitZ;

    private static readonly Vector3[] Lights = [Toward(40, 180), Toward(25, 150), Toward(60, 200), Toward(10, 90), Toward(70)];

    private static readonly Dictionary<string, Material> White = new()
    {
        ["metal"] = new MeshStandardMaterial { Metalness = 1, Roughness = 0.5 },
        ["rough metal"] = new MeshStandardMaterial { Metalness = 1 },
        ["dielectric"] = new MeshStandardMaterial { Roughness = 0.5 },
        ["rough dielectric"] = new MeshStandardMaterial(),
        ["dusty"] = new MeshPhysicalMaterial { DiffuseRoughness = 1, SpecularIntensity = 0 },
        ["beaded"] = new MeshPhysicalMaterial { Metalness = 1, Roughness = 0.5, Retroreflectivity = 0.5 },
        ["coated"] = new MeshPhysicalMaterial { Clearcoat = 1, ClearcoatRoughness = 0.5, SpecularIntensity = 0 },
        ["sheen"] = new MeshPhysicalMaterial { Sheen = 1, SheenColor = Color.White, SheenRoughness = 0.5, SpecularIntensity = 0 },
    };

    /// <summary>
    /// The departures are three.js's. The largest comes from the DFG table, which ends at a roughness of 31/32.
    /// </summary>
    [Theory]
    [InlineData("metal", 0.01)]
    [InlineData("rough metal", 0.12)]
    [InlineData("dielectric", 0.015)]
    [InlineData("rough dielectric", 0.03)]
    [InlineData("dusty", 0.001)]
    [InlineData("beaded", 0.01)]
    [InlineData("coated", 0.02)]
    [InlineData("sheen", 0.08)]
    public void A_white_material_reflects_about_all_that_it_receives(string name, double tolerance)
    {
        double[] albedos = [.. ((double[])[0, 30, 60]).Select(tilt => Albedo(White[name], Toward(tilt)).X)];
        output.WriteLine($"Measured: {albedos.Min():F3} to {albedos.Max():F3}");
        Assert.All(albedos, albedo => Near(1, albedo, tolerance));
    }

    /// <summary>Energy compensation scales the whole lobe, so its shape is compared.</summary>
    [Theory]
    [InlineData(0.3, 0, 0)]
    [InlineData(0.8, 0, 0)]
    [InlineData(0.4, 0.7, 0)]
    [InlineData(0.4, 0.7, 0.9)]
    public void A_metals_lobe_is_ggx_stretched_along_the_grain(double roughness, double anisotropy, double rotation)
    {
        MeshPhysicalMaterial metal =
            new() { Metalness = 1, Roughness = roughness, Anisotropy = anisotropy, AnisotropyRotation = rotation };
        (Vector3 toEye, double alpha, Quaternion toGrain) =
            (Toward(40), roughness * roughness, Quaternion.FromAxisAngle(Up, -rotation));
        double Gain(Vector3 toLight) =>
            Brdf(metal, toEye, toLight).X
            / Ggx(toGrain * toEye, toGrain * toLight, double.Lerp(alpha, 1, anisotropy * anisotropy), alpha);
        Assert.All(Lights, toLight => Near(Gain(Lights[0]), Gain(toLight), 1e-3));
    }

    [Theory]
    [InlineData(1.5, 1, 1)]
    [InlineData(2.4, 1, 1)]
    [InlineData(1.33, 0.5, 1)]
    [InlineData(1.5, 1, 0.25)]
    public void Head_on_a_dielectric_reflects_what_fresnel_says(double ior, double intensity, double tint)
    {
        MeshPhysicalMaterial material = Black();
        (material.Ior, material.SpecularIntensity, material.SpecularColor) = (ior, intensity, Grey(tint));
        Near(Math.Pow((ior - 1) / (ior + 1), 2) * intensity * tint, Reflectance(material).X, 5e-4);
    }

    [Fact]
    public void A_roughness_of_zero_gives_the_finite_peak_of_the_least_roughness()
    {
        const double Alpha = 0.045 * 0.045;
        Near(Ggx(Up, Up, Alpha, Alpha), Brdf(new MeshStandardMaterial { Metalness = 1, Roughness = 0 }, Up, Up).X, 0.02);
    }

    [Fact]
    public void A_clearcoat_is_a_ggx_lobe_of_glass()
    {
        MeshPhysicalMaterial material =
            new() { Color = Color.Black, SpecularIntensity = 0, Clearcoat = 0.5, ClearcoatRoughness = 0.4 };
        foreach (Vector3 toLight in Lights)
        {
            double schlick = 0.04 + 0.96 * Math.Pow(1 - (Toward(40) + toLight).Normalized().Dot(toLight), 5);
            Near(schlick, Brdf(material, Toward(40), toLight).X / Ggx(Toward(40), toLight, 0.16, 0.16) / 0.5, 0.004);
        }
    }

    [Fact]
    public void Sheen_is_the_charlie_distribution_with_neubelts_visibility()
    {
        MeshPhysicalMaterial cloth = new() { Color = Color.Black, SpecularIntensity = 0, Sheen = 0.5, SheenRoughness = 0.7 };
        (cloth.SheenColor, Vector3 toEye) = (new(1, 0.4, 0.2), Toward(55, 100));
        foreach (Vector3 toLight in Lights)
        {
            double distribution = (2 + 1 / 0.49) / Math.Tau * Math.Pow(Math.Sin((toEye + toLight).AngleTo(Up)), 1 / 0.49);
            double visibility = 1 / (4 * (toLight.Z + toEye.Z - toLight.Z * toEye.Z));
            Near(cloth.SheenColor.Rgb() * (0.5 * distribution * visibility), Brdf(cloth, toEye, toLight));
        }
    }

    /// <summary>Airy's formula for a film on glass, weighted by a Gaussian for the eye's luminous efficiency.</summary>
    [Theory]
    [InlineData(1.22, 113)]
    [InlineData(2, 70)]
    [InlineData(2, 139)]
    [InlineData(2, 400)]
    [InlineData(1.8, 1500)]
    public void A_thin_film_interferes_as_airy_says(double ior, double thickness)
    {
        double top = (1 - ior) / (1 + ior), bottom = (ior - 1.5) / (ior + 1.5), sum = 0, weights = 0;
        for (double wavelength = 400; wavelength <= 720; wavelength++)
        {
            double beat = 2 * top * bottom * Math.Cos(4 * Math.PI * ior * thickness / wavelength);
            double weight = Math.Exp(-Math.Pow((wavelength - 559) / 42, 2) / 2);
            sum += weight * (top * top + bottom * bottom + beat) / (1 + top * top * bottom * bottom + beat);
            weights += weight;
        }
        MeshPhysicalMaterial material = Black();
        (material.Iridescence, material.IridescenceIor, material.IridescenceThicknessMaximum) = (1, ior, thickness);
        Near(sum / weights, Reflectance(material).Dot(new(0.2126, 0.7152, 0.0722)), 0.004);
    }

    [Fact]
    public void Retroreflection_sends_the_lobe_back_to_the_light()
    {
        MeshPhysicalMaterial mirror = new() { Metalness = 1, Roughness = 0.3 }, beads = (MeshPhysicalMaterial)mirror.Clone();
        beads.Retroreflectivity = 1;
        Near(Brdf(mirror, Toward(40), Toward(45, 180)), Brdf(beads, Toward(40), Toward(45)), 1e-3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(3)]
    public void Glass_passes_what_fresnel_and_beer_leave(double thickness)
    {
        MeshPhysicalMaterial glass = new() { Transmission = 1, Roughness = 0, Thickness = thickness, AttenuationDistance = 2 };
        glass.AttenuationColor = new(1, 0.5, 0.1);
        Vector3 left = new(1, Math.Pow(0.5, thickness / 2), Math.Pow(0.1, thickness / 2));
        Near(left * 0.96, Radiance(glass, Up, new Scene { Background = Color.White }), 2e-3);
    }

    /// <summary>The backdrop's brightness is 1 plus its x, so the glass shows where each colour's ray lands.</summary>
    [Theory]
    [InlineData(1.5, 0)]
    [InlineData(2, 8)]
    public void Glass_bends_each_colour_by_snells_law(double ior, double dispersion)
    {
        MeshPhysicalMaterial glass = new() { Transmission = 1, Roughness = 0, Thickness = 1, Ior = ior, Dispersion = dispersion };
        glass.SpecularIntensity = 0;
        Mesh pane = Sheet(glass);
        pane.Rotation = new(0, 0.8, 0);
        Scene scene = SceneOf(pane, Sheet(new MeshBasicMaterial { Map = Tabulate(64, 1, (u, _) => Vector3.One * 2 * u) }, -3));

        double spread = (ior - 1) / 40 * dispersion;
        double Landing(double index) => 1 - Math.Sin(0.8 - Math.Asin(Math.Sin(0.8) / index));
        Near(new Vector3(Landing(ior - spread), Landing(ior), Landing(ior + spread)), FromAbove(scene, 33).At(16, 16).Xyz, 1e-3);
    }

    /// <summary>A map of one texel must act as its own channel multiplied into the factor.</summary>
    [Theory]
    [InlineData("Roughness", 1)]
    [InlineData("Metalness", 2)]
    [InlineData("SpecularIntensity", 3)]
    [InlineData("DiffuseRoughness", 0)]
    [InlineData("Clearcoat", 0)]
    [InlineData("ClearcoatRoughness", 1)]
    [InlineData("SheenRoughness", 3)]
    [InlineData("Iridescence", 0)]
    [InlineData("Anisotropy", 2)]
    [InlineData("Transmission", 0)]
    [InlineData("Thickness", 1)]
    public void A_map_multiplies_its_factor_by_one_channel(string factor, int channel)
    {
        MeshPhysicalMaterial plain = new()
        {
            Color = new(0.8, 0.5, 0.3),
            Roughness = 0.6,
            Metalness = 0.4,
            DiffuseRoughness = 1,
            Clearcoat = 1,
            ClearcoatRoughness = 0.6,
            Sheen = 1,
            SheenColor = Color.White,
            Iridescence = 1,
            Anisotropy = 0.8,
            Transmission = 0.5,
            Thickness = 2,
            AttenuationColor = Grey(0.5),
            AttenuationDistance = 1,
        };
        Material mapped = plain.Clone(), scaled = plain.Clone();
        Vector4 texel = new(factor == "Anisotropy" ? 1 : 0.3, 0.5, 0.7, 0.6);
        var property = typeof(MeshPhysicalMaterial).GetProperty(factor)!;
        property.SetValue(scaled, (double)property.GetValue(plain)! * texel[channel]);
        typeof(MeshPhysicalMaterial).GetProperty(factor + "Map")!.SetValue(mapped, Texel(texel.X, texel.Y, texel.Z, texel.W));

        static Vector3 Seen(Material material) =>
            Radiance(material, Toward(50), new Scene { Background = Color.White, Children = { Sun(Toward(30, 170), 3) } });
        Near(Seen(scaled), Seen(mapped), 1e-5);
        Assert.True(Seen(plain).DistanceTo(Seen(mapped)) > 1e-3);
    }

    private static MeshPhysicalMaterial Black() => new() { Color = Color.Black, Roughness = 0.2 };

    private static Vector3 Reflectance(MeshPhysicalMaterial black) => Brdf(black, Up, Up) / Ggx(Up, Up, 0.04, 0.04);
}
