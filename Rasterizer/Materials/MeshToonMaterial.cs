namespace Raster;

/// <summary>A surface shaded in bands, as in a cartoon.</summary>
public sealed class MeshToonMaterial : LitMaterial
{
    /// <summary>Its red channel gives the brightness, from facing away from a light (left) to facing it (right).</summary>
    public Texture? GradientMap { get; set; }
}
