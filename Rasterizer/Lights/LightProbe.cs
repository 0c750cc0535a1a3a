namespace Raster;

/// <summary>Diffuse light from all around, as spherical harmonics. Its colour and position have no effect.</summary>
public sealed class LightProbe : Light
{
    /// <summary>The nine RGB coefficients of the radiance, for bands 0 to 2, in three.js's order.</summary>
    public IReadOnlyList<Vector3> Sh
    {
        get;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Count != 9)
                throw new ArgumentException($"A light probe has nine coefficients, not {value.Count}.", nameof(value));
            field = [.. value];
        }
    } = new Vector3[9];
}
