namespace Raster;

/// <summary>A surface that takes its shading from a picture of a lit sphere.</summary>
public sealed class MeshMatcapMaterial : ReliefMaterial
{
    /// <summary>The picture of the sphere; null gives a grey gradient.</summary>
    public Texture? Matcap { get; set; }
}
