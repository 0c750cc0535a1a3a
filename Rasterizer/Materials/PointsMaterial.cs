namespace Raster;

/// <summary>Unlit square points.</summary>
public sealed class PointsMaterial : ColorMaterial
{
    /// <summary>The side of a point, in pixels unless it is attenuated.</summary>
    public double Size { get; set; } = 1;

    /// <summary>Whether points shrink with distance under a perspective camera.</summary>
    public bool SizeAttenuation { get; set; } = true;
}
