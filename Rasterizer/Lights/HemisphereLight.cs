namespace Raster;

/// <summary>Light that fades from a sky colour to a ground colour. The sky lies in the direction of its position.</summary>
public sealed class HemisphereLight : Light
{
    /// <summary>Makes a white light one unit above the origin.</summary>
    public HemisphereLight() => Position = new Vector3(0, 1, 0);

    /// <summary>The colour from below.</summary>
    public Color GroundColor { get; set; } = new(1, 1, 1);
}
