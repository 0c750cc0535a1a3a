namespace Raster;

/// <summary>The space that a normal map is in.</summary>
public enum NormalMapType
{
    /// <summary>Relative to the surface and its texture coordinates.</summary>
    TangentSpace = 0,

    /// <summary>The object's own space.</summary>
    ObjectSpace = 1,
}

/// <summary>A material whose look depends on the normal, which maps can perturb.</summary>
public abstract class ReliefMaterial : ColorMaterial, IRelief
{
    private protected ReliefMaterial()
    {
    }

    /// <summary>Heights, in the red channel, that tilt the normal. A normal map takes precedence.</summary>
    public Texture? BumpMap { get; set; }

    /// <summary>Multiplies the bump map's heights.</summary>
    public double BumpScale { get; set; } = 1;

    /// <summary>Normals, with each component mapped from −1…1 to 0…1.</summary>
    public Texture? NormalMap { get; set; }

    /// <summary>The space of the normal map.</summary>
    public NormalMapType NormalMapType { get; set; }

    /// <summary>Multiplies x and y of a tangent-space normal map.</summary>
    public Vector2 NormalScale { get; set; } = new(1, 1);

    /// <summary>Its red channel moves each vertex along its normal.</summary>
    public Texture? DisplacementMap { get; set; }

    /// <summary>Multiplies the displacement.</summary>
    public double DisplacementScale { get; set; } = 1;

    /// <summary>Is added to the displacement.</summary>
    public double DisplacementBias { get; set; }

    /// <summary>Whether each triangle is shaded with its own normal instead of the vertices'.</summary>
    public bool FlatShading { get; set; }
}
