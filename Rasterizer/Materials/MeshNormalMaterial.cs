namespace Raster;

/// <summary>Shows view-space normals as colours.</summary>
/// <remarks>It is no <see cref="ReliefMaterial"/>, because it has no colour, colour map or fog.</remarks>
public sealed class MeshNormalMaterial : Material, IRelief
{
    /// <inheritdoc cref="ReliefMaterial.BumpMap"/>
    public Texture? BumpMap { get; set; }

    /// <inheritdoc cref="ReliefMaterial.BumpScale"/>
    public double BumpScale { get; set; } = 1;

    /// <inheritdoc cref="ReliefMaterial.NormalMap"/>
    public Texture? NormalMap { get; set; }

    /// <inheritdoc cref="ReliefMaterial.NormalMapType"/>
    public NormalMapType NormalMapType { get; set; }

    /// <inheritdoc cref="ReliefMaterial.NormalScale"/>
    public Vector2 NormalScale { get; set; } = new(1, 1);

    /// <inheritdoc cref="ReliefMaterial.DisplacementMap"/>
    public Texture? DisplacementMap { get; set; }

    /// <inheritdoc cref="ReliefMaterial.DisplacementScale"/>
    public double DisplacementScale { get; set; } = 1;

    /// <inheritdoc cref="ReliefMaterial.DisplacementBias"/>
    public double DisplacementBias { get; set; }

    /// <inheritdoc cref="ReliefMaterial.FlatShading"/>
    public bool FlatShading { get; set; }
}
