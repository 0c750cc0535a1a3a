namespace Raster;

/// <summary>The standard material with further layers, and with light that passes through it.</summary>
public sealed class MeshPhysicalMaterial : MeshStandardMaterial
{
    /// <summary>The index of refraction of a dielectric.</summary>
    public double Ior { get; set; } = 1.5;

    /// <summary>Another scale for <see cref="Ior"/>, from 0 to 1, on which 1.5 is 0.5.</summary>
    public double Reflectivity
    {
        get => Math.Clamp(2.5 * (Ior - 1) / (Ior + 1), 0, 1);
        set => Ior = (1 + 0.4 * value) / (1 - 0.4 * value);
    }

    /// <summary>Multiplies a dielectric's specular reflection.</summary>
    public double SpecularIntensity { get; set; } = 1;

    /// <summary>Its alpha multiplies <see cref="SpecularIntensity"/>.</summary>
    public Texture? SpecularIntensityMap { get; set; }

    /// <summary>Tints a dielectric's specular reflection at normal incidence.</summary>
    public Color SpecularColor { get; set; } = new(1, 1, 1);

    /// <summary>Multiplies <see cref="SpecularColor"/>.</summary>
    public Texture? SpecularColorMap { get; set; }

    /// <summary>From 0, Lambertian, to 1, the fully rough diffuse reflection of the EON model.</summary>
    public double DiffuseRoughness { get; set; }

    /// <summary>Its red channel multiplies <see cref="DiffuseRoughness"/>.</summary>
    public Texture? DiffuseRoughnessMap { get; set; }

    /// <summary>The share of specular reflection that returns towards the light, from 0 to 1.</summary>
    public double Retroreflectivity { get; set; }

    /// <summary>How far highlights stretch along the tangent, from 0 to 1.</summary>
    public double Anisotropy { get; set; }

    /// <summary>Turns the direction of the stretch anticlockwise from the tangent, in radians.</summary>
    public double AnisotropyRotation { get; set; }

    /// <summary>Red and green hold the direction; blue multiplies <see cref="Anisotropy"/>.</summary>
    public Texture? AnisotropyMap { get; set; }

    /// <summary>The strength of a clear layer on top, from 0 to 1.</summary>
    public double Clearcoat { get; set; }

    /// <summary>Its red channel multiplies <see cref="Clearcoat"/>.</summary>
    public Texture? ClearcoatMap { get; set; }

    /// <summary>The roughness of the clear layer.</summary>
    public double ClearcoatRoughness { get; set; }

    /// <summary>Its green channel multiplies <see cref="ClearcoatRoughness"/>.</summary>
    public Texture? ClearcoatRoughnessMap { get; set; }

    /// <summary>The clear layer's own normal map.</summary>
    public Texture? ClearcoatNormalMap { get; set; }

    /// <summary>Multiplies x and y of <see cref="ClearcoatNormalMap"/>.</summary>
    public Vector2 ClearcoatNormalScale { get; set; } = new(1, 1);

    /// <summary>The strength of the grazing reflection of cloth, from 0 to 1.</summary>
    public double Sheen { get; set; }

    /// <summary>The colour of the sheen.</summary>
    public Color SheenColor { get; set; }

    /// <summary>Multiplies <see cref="SheenColor"/>.</summary>
    public Texture? SheenColorMap { get; set; }

    /// <summary>The roughness of the sheen.</summary>
    public double SheenRoughness { get; set; } = 1;

    /// <summary>Its alpha multiplies <see cref="SheenRoughness"/>.</summary>
    public Texture? SheenRoughnessMap { get; set; }

    /// <summary>The strength of thin-film interference, from 0 to 1.</summary>
    public double Iridescence { get; set; }

    /// <summary>Its red channel multiplies <see cref="Iridescence"/>.</summary>
    public Texture? IridescenceMap { get; set; }

    /// <summary>The film's index of refraction.</summary>
    public double IridescenceIor { get; set; } = 1.3;

    /// <summary>The film's thickness where its map is 0, in nanometres.</summary>
    public double IridescenceThicknessMinimum { get; set; } = 100;

    /// <summary>The film's thickness where its map is 1, or without a map, in nanometres.</summary>
    public double IridescenceThicknessMaximum { get; set; } = 400;

    /// <summary>Its green channel picks the film's thickness between the minimum and the maximum.</summary>
    public Texture? IridescenceThicknessMap { get; set; }

    /// <summary>The share of light that passes through instead of being diffused, from 0 to 1.</summary>
    public double Transmission { get; set; }

    /// <summary>Its red channel multiplies <see cref="Transmission"/>.</summary>
    public Texture? TransmissionMap { get; set; }

    /// <summary>The depth of the volume behind the surface, in the mesh's units; 0 is a thin wall.</summary>
    public double Thickness { get; set; }

    /// <summary>Its green channel multiplies <see cref="Thickness"/>.</summary>
    public Texture? ThicknessMap { get; set; }

    /// <summary>The distance inside, in world units, over which white light turns to <see cref="AttenuationColor"/>.</summary>
    public double AttenuationDistance { get; set; } = double.PositiveInfinity;

    /// <summary>What is left of white light after <see cref="AttenuationDistance"/>.</summary>
    public Color AttenuationColor { get; set; } = new(1, 1, 1);

    /// <summary>How far transmitted colours spread: 20 divided by the Abbe number.</summary>
    public double Dispersion { get; set; }
}
