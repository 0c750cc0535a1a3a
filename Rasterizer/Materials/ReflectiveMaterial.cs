namespace Raster;

/// <summary>How a mirrored or refracted environment combines with a surface's colour.</summary>
public enum Combine
{
    /// <summary>It tints the colour.</summary>
    Multiply = 0,

    /// <summary>It replaces the colour, as far as the reflectivity says.</summary>
    Mix = 1,

    /// <summary>It is added to the colour.</summary>
    Add = 2,
}

/// <summary>A lit material of the classic kind, which can mirror or refract an environment.</summary>
public abstract class ReflectiveMaterial : LitMaterial, IReflective
{
    private protected ReflectiveMaterial()
    {
    }

    /// <summary>Its red channel multiplies the highlights and the environment's share.</summary>
    public Texture? SpecularMap { get; set; }

    /// <summary>The environment. Its mapping chooses between reflection and refraction.</summary>
    public Texture? EnvMap { get; set; }

    /// <summary>Turns the environment.</summary>
    public Euler EnvMapRotation { get; set; }

    /// <summary>Multiplies the light from the environment.</summary>
    public double EnvMapIntensity { get; set; } = 1;

    /// <summary>How the environment combines with the colour.</summary>
    public Combine Combine { get; set; }

    /// <summary>The environment's share, from 0 to 1.</summary>
    public double Reflectivity { get; set; } = 1;

    /// <summary>The index of refraction of air divided by that of the material.</summary>
    public double RefractionRatio { get; set; } = 0.98;
}
