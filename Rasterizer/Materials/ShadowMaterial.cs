namespace Raster;

/// <summary>Shows only the shadows that fall on it.</summary>
public sealed class ShadowMaterial : Material
{
    /// <summary>Makes a transparent material with black shadows.</summary>
    public ShadowMaterial() => Transparent = true;

    /// <summary>The colour of the shadows.</summary>
    public Color Color { get; set; }

    /// <inheritdoc cref="ColorMaterial.Fog"/>
    public bool Fog { get; set; } = true;
}
