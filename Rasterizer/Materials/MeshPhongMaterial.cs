namespace Raster;

/// <summary>A surface with Blinn-Phong highlights.</summary>
public sealed class MeshPhongMaterial : ReflectiveMaterial
{
    /// <summary>The colour of the highlights.</summary>
    public Color Specular { get; set; } = Color.FromHex(0x111111);

    /// <summary>The exponent of the highlights: larger is tighter.</summary>
    public double Shininess { get; set; } = 30;
}
