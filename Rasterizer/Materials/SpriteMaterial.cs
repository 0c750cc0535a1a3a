namespace Raster;

/// <summary>An unlit rectangle that faces the camera.</summary>
public sealed class SpriteMaterial : ColorMaterial
{
    /// <summary>Makes a white, transparent material.</summary>
    public SpriteMaterial() => Transparent = true;

    /// <summary>Turns the sprite anticlockwise on the screen, in radians.</summary>
    public double Rotation { get; set; }

    /// <summary>Whether the sprite shrinks with distance under a perspective camera.</summary>
    public bool SizeAttenuation { get; set; } = true;
}
