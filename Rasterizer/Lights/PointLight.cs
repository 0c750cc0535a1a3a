namespace Raster;

/// <summary>Light from a point, in all directions.</summary>
public sealed class PointLight : Light
{
    /// <summary>Where the light has faded to nothing; 0 means no limit.</summary>
    public double Distance { get; set; }

    /// <summary>The power of the distance by which the light falls off; 2 is physical.</summary>
    public double Decay { get; set; } = 2;

    /// <summary>The luminous power in lumens: another scale for <see cref="Light.Intensity"/>.</summary>
    public double Power
    {
        get => Intensity * (4 * Math.PI);
        set => Intensity = value / (4 * Math.PI);
    }

    /// <summary>How it casts shadows.</summary>
    public PointLightShadow Shadow { get; set; } = new();

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) => Shadow = Shadow.Clone();
}
