namespace Raster;

/// <summary>Parallel light from its position towards the origin, with two shadow cascades that follow the camera.</summary>
public sealed class SunLight : Light
{
    /// <summary>Makes a white light one unit above the origin.</summary>
    public SunLight() => Position = new Vector3(0, 1, 0);

    /// <summary>How it casts shadows.</summary>
    public SunLightShadow Shadow { get; set; } = new();

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) => Shadow = Shadow.Clone();
}
