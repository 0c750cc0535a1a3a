namespace Raster;

/// <summary>How an <see cref="ExtrudeGeometry"/> gives depth to its shapes.</summary>
public sealed record ExtrudeOptions
{
    /// <summary>The number of steps along each curved piece of a shape.</summary>
    public int CurveSegments { get; init; } = 12;

    /// <summary>The number of cells along the depth or the path.</summary>
    public int Steps { get; init; } = 1;

    /// <summary>The length along +Z, without the bevels.</summary>
    public double Depth { get; init; } = 1;

    /// <summary>Whether the edges of both faces are rounded.</summary>
    public bool BevelEnabled { get; init; } = true;

    /// <summary>How far each bevel adds to the depth.</summary>
    public double BevelThickness { get; init; } = 0.2;

    /// <summary>How far the walls stand out from the faces. Null is <see cref="BevelThickness"/> less 0.1.</summary>
    public double? BevelSize { get; init; }

    /// <summary>How far the faces stand out from the shape's outline.</summary>
    public double BevelOffset { get; init; }

    /// <summary>The number of cells across each bevel.</summary>
    public int BevelSegments { get; init; } = 3;

    /// <summary>A curve to follow in place of +Z. There are then no bevels.</summary>
    public Curve3? ExtrudePath { get; init; }
}
