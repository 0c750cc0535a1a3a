namespace Raster;

/// <summary>Dashed lines. The dashes follow the geometry's <c>lineDistance</c> attribute.</summary>
public sealed class LineDashedMaterial : LineBasicMaterial
{
    /// <summary>Multiplies the distance along the line.</summary>
    public double Scale { get; set; } = 1;

    /// <summary>The length of a dash.</summary>
    public double DashSize { get; set; } = 3;

    /// <summary>The length of a gap.</summary>
    public double GapSize { get; set; } = 1;
}
