namespace Raster;

/// <summary>Parallel light, from its position towards its target.</summary>
public sealed class DirectionalLight : Light
{
    /// <summary>Makes a white light one unit above the origin.</summary>
    public DirectionalLight() => Position = new Vector3(0, 1, 0);

    /// <summary>
    /// What the light points at: the origin by default. It need not be in the scene. Null means along the light's own −Z.
    /// </summary>
    public Object3D? Target { get; set; } = new();

    /// <summary>How it casts shadows.</summary>
    public DirectionalLightShadow Shadow { get; set; } = new();

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) =>
        (Target, Shadow) = (CloneTarget(Target, clones), Shadow.Clone());
}
