namespace Raster;

/// <summary>
/// A glowing rectangle that shines along its own −Z. It lights standard and physical materials, and casts no shadows.
/// </summary>
public sealed class RectAreaLight : Light
{
    /// <summary>The extent along its own X.</summary>
    public double Width { get; set; } = 10;

    /// <summary>The extent along its own Y.</summary>
    public double Height { get; set; } = 10;

    /// <summary>The luminous power in lumens. Set the size first: this only changes <see cref="Light.Intensity"/>.</summary>
    public double Power
    {
        get => Intensity * (Width * Height * Math.PI);
        set => Intensity = value / (Width * Height * Math.PI);
    }
}
