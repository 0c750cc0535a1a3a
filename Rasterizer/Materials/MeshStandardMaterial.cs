namespace Raster;

/// <summary>A physically based surface, in the metallic-roughness model.</summary>
public class MeshStandardMaterial : LitMaterial, IEnvironmentMapped
{
    /// <summary>From 0, a mirror, to 1, matt.</summary>
    public double Roughness { get; set; } = 1;

    /// <summary>Its green channel multiplies <see cref="Roughness"/>.</summary>
    public Texture? RoughnessMap { get; set; }

    /// <summary>From 0, a dielectric, to 1, a metal.</summary>
    public double Metalness { get; set; }

    /// <summary>Its blue channel multiplies <see cref="Metalness"/>.</summary>
    public Texture? MetalnessMap { get; set; }

    /// <summary>The environment that lights it; null means the scene's.</summary>
    public Texture? EnvMap { get; set; }

    /// <summary>Turns <see cref="EnvMap"/>.</summary>
    public Euler EnvMapRotation { get; set; }

    /// <summary>Multiplies the light from <see cref="EnvMap"/>.</summary>
    public double EnvMapIntensity { get; set; } = 1;
}
