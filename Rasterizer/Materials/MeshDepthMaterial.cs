namespace Raster;

/// <summary>How depth is written into a colour.</summary>
public enum DepthPacking
{
    /// <summary>As grey: white is near.</summary>
    Basic = 3200,

    /// <summary>Spread over four channels.</summary>
    Rgba = 3201,

    /// <summary>Spread over three channels.</summary>
    Rgb = 3202,

    /// <summary>Spread over two channels.</summary>
    Rg = 3203,
}

/// <summary>Shows depth as colour.</summary>
public sealed class MeshDepthMaterial : Material, IMapped, IDisplaced
{
    /// <summary>How depth becomes a colour.</summary>
    public DepthPacking DepthPacking { get; set; } = DepthPacking.Basic;

    /// <summary>Its alpha takes part in the alpha test.</summary>
    public Texture? Map { get; set; }

    /// <inheritdoc cref="ColorMaterial.AlphaMap"/>
    public Texture? AlphaMap { get; set; }

    /// <inheritdoc cref="ReliefMaterial.DisplacementMap"/>
    public Texture? DisplacementMap { get; set; }

    /// <inheritdoc cref="ReliefMaterial.DisplacementScale"/>
    public double DisplacementScale { get; set; } = 1;

    /// <inheritdoc cref="ReliefMaterial.DisplacementBias"/>
    public double DisplacementBias { get; set; }
}
