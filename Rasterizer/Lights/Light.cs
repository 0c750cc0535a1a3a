namespace Raster;

/// <summary>A source of light.</summary>
public abstract class Light : Object3D
{
    private protected Light()
    {
    }

    /// <summary>The light's colour.</summary>
    public Color Color { get; set; } = new(1, 1, 1);

    /// <summary>Multiplies the colour: candela for point and spot lights, nits for area lights, lux for the others.</summary>
    public double Intensity { get; set; } = 1;

    internal override bool FacesNegativeZ => true;

    /// <summary>
    /// A target elsewhere in the scene is still followed; one outside the scene is the light's own, and is copied.
    /// </summary>
    private protected static Object3D? CloneTarget(Object3D? target, IReadOnlyDictionary<Object3D, Object3D> clones) =>
        target is null
            ? null
            : clones.GetValueOrDefault(target) ?? (target.Parent is null ? target.Clone(recursive: false) : target);
}
