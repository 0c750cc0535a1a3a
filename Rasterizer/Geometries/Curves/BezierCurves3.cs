namespace Raster;

/// <summary>A straight segment in space.</summary>
public sealed class LineCurve3(Vector3 v1, Vector3 v2) : Curve3
{
    /// <summary>The start.</summary>
    public Vector3 V1 { get; } = v1;

    /// <summary>The end.</summary>
    public Vector3 V2 { get; } = v2;

    /// <inheritdoc/>
    public override double Length => V1.DistanceTo(V2);

    /// <inheritdoc/>
    public override Vector3 GetPoint(double t) => t == 1 ? V2 : V1.Lerp(V2, t);

    /// <inheritdoc/>
    public override Vector3 GetTangent(double t) => (V2 - V1).Normalized();

    /// <inheritdoc/>
    public override double ParameterAt(double u) => u;

    internal override long StepsInPath(int divisions) => 1;
}

/// <summary>A Bézier curve in space with one control point.</summary>
public sealed class QuadraticBezierCurve3(Vector3 v0, Vector3 v1, Vector3 v2) : Curve3
{
    /// <summary>The start.</summary>
    public Vector3 V0 { get; } = v0;

    /// <summary>The control point.</summary>
    public Vector3 V1 { get; } = v1;

    /// <summary>The end.</summary>
    public Vector3 V2 { get; } = v2;

    /// <inheritdoc/>
    public override Vector3 GetPoint(double t) => Spline.Bezier(V0, V1, V2, t);
}

/// <summary>A Bézier curve in space with two control points.</summary>
public sealed class CubicBezierCurve3(Vector3 v0, Vector3 v1, Vector3 v2, Vector3 v3) : Curve3
{
    /// <summary>The start.</summary>
    public Vector3 V0 { get; } = v0;

    /// <summary>The first control point.</summary>
    public Vector3 V1 { get; } = v1;

    /// <summary>The second control point.</summary>
    public Vector3 V2 { get; } = v2;

    /// <summary>The end.</summary>
    public Vector3 V3 { get; } = v3;

    /// <inheritdoc/>
    public override Vector3 GetPoint(double t) => Spline.Bezier(V0, V1, V2, V3, t);
}
