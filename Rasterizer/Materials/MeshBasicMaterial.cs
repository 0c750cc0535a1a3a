namespace Raster;

/// <summary>A surface that lights do not affect.</summary>
public sealed class MeshBasicMaterial : ColorMaterial, IBaked, IReflective
{
    /// <inheritdoc cref="LitMaterial.LightMap"/>
    public Texture? LightMap { get; set; }

    /// <inheritdoc cref="LitMaterial.LightMapIntensity"/>
    public double LightMapIntensity { get; set; } = 1;

    /// <inheritdoc cref="LitMaterial.AoMap"/>
    public Texture? AoMap { get; set; }

    /// <inheritdoc cref="LitMaterial.AoMapIntensity"/>
    public double AoMapIntensity { get; set; } = 1;

    /// <inheritdoc cref="ReflectiveMaterial.SpecularMap"/>
    public Texture? SpecularMap { get; set; }

    /// <inheritdoc cref="ReflectiveMaterial.EnvMap"/>
    public Texture? EnvMap { get; set; }

    /// <inheritdoc cref="ReflectiveMaterial.EnvMapRotation"/>
    public Euler EnvMapRotation { get; set; }

    /// <inheritdoc cref="ReflectiveMaterial.Combine"/>
    public Combine Combine { get; set; }

    /// <inheritdoc cref="ReflectiveMaterial.Reflectivity"/>
    public double Reflectivity { get; set; } = 1;

    /// <inheritdoc cref="ReflectiveMaterial.RefractionRatio"/>
    public double RefractionRatio { get; set; } = 0.98;
}
