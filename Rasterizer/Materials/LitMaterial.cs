namespace Raster;

/// <summary>A material that responds to lights.</summary>
public abstract class LitMaterial : ReliefMaterial, IBaked
{
    private protected LitMaterial()
    {
    }

    /// <summary>Light that the surface gives off. It lights nothing else.</summary>
    public Color Emissive { get; set; }

    /// <summary>Multiplies <see cref="Emissive"/>.</summary>
    public double EmissiveIntensity { get; set; } = 1;

    /// <summary>Multiplies <see cref="Emissive"/>.</summary>
    public Texture? EmissiveMap { get; set; }

    /// <summary>Baked irradiance.</summary>
    public Texture? LightMap { get; set; }

    /// <summary>Multiplies the light map.</summary>
    public double LightMapIntensity { get; set; } = 1;

    /// <summary>Its red channel dims indirect light.</summary>
    public Texture? AoMap { get; set; }

    /// <summary>How much of the occlusion applies, from 0 to 1.</summary>
    public double AoMapIntensity { get; set; } = 1;
}
