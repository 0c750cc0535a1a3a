namespace Raster;

/// <summary>A cone of light, from its position towards its target.</summary>
public sealed class SpotLight : Light
{
    /// <summary>Makes a white light one unit above the origin.</summary>
    public SpotLight() => Position = new Vector3(0, 1, 0);

    /// <inheritdoc cref="DirectionalLight.Target"/>
    public Object3D? Target { get; set; } = new();

    /// <inheritdoc cref="PointLight.Distance"/>
    public double Distance { get; set; }

    /// <inheritdoc cref="PointLight.Decay"/>
    public double Decay { get; set; } = 2;

    /// <summary>The angle from the cone's axis to its edge, in radians, up to π/2.</summary>
    public double Angle { get; set; } = Math.PI / 3;

    /// <summary>The share of the angle over which the edge fades, from 0 to 1.</summary>
    public double Penumbra { get; set; }

    /// <summary>A picture that the light projects.</summary>
    public Texture? Map { get; set; }

    /// <summary>The luminous power in lumens: π times <see cref="Light.Intensity"/> whatever the angle, as in three.js.</summary>
    public double Power
    {
        get => Intensity * Math.PI;
        set => Intensity = value / Math.PI;
    }

    /// <summary>How it casts shadows.</summary>
    public SpotLightShadow Shadow { get; set; } = new();

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) =>
        (Target, Shadow) = (CloneTarget(Target, clones), Shadow.Clone());
}
