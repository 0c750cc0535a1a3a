namespace Raster;

/// <summary>A straight segment in the plane.</summary>
public sealed class LineCurve(Vector2 v1, Vector2 v2) : Curve2
{
    /// <summary>The start.</summary>
    public Vector2 V1 { get; } = v1;

    /// <summary>The end.</summary>
    public Vector2 V2 { get; } = v2;

    /// <inheritdoc/>
    public override double Length => V1.DistanceTo(V2);

    /// <inheritdoc/>
    public override Vector2 GetPoint(double t) => t == 1 ? V2 : V1.Lerp(V2, t);

    /// <inheritdoc/>
    public override Vector2 GetTangent(double t) => (V2 - V1).Normalized();

    /// <inheritdoc/>
    public override double ParameterAt(double u) => u;

    internal override long StepsInPath(int divisions) => 1;
}

/// <summary>A Bézier curve in the plane with one control point.</summary>
public sealed class QuadraticBezierCurve(Vector2 v0, Vector2 v1, Vector2 v2) : Curve2
{
    /// <summary>The start.</summary>
    public Vector2 V0 { get; } = v0;

    /// <summary>The control point.</summary>
    public Vector2 V1 { get; } = v1;

    /// <summary>The end.</summary>
    public Vector2 V2 { get; } = v2;

    /// <inheritdoc/>
    public override Vector2 GetPoint(double t) => FromSpace(Spline.Bezier(ToSpace(V0), ToSpace(V1), ToSpace(V2), t));
}

/// <summary>A Bézier curve in the plane with two control points.</summary>
public sealed class CubicBezierCurve(Vector2 v0, Vector2 v1, Vector2 v2, Vector2 v3) : Curve2
{
    /// <summary>The start.</summary>
    public Vector2 V0 { get; } = v0;

    /// <summary>The first control point.</summary>
    public Vector2 V1 { get; } = v1;

    /// <summary>The second control point.</summary>
    public Vector2 V2 { get; } = v2;

    /// <summary>The end.</summary>
    public Vector2 V3 { get; } = v3;

    /// <inheritdoc/>
    public override Vector2 GetPoint(double t) => FromSpace(Spline.Bezier(ToSpace(V0), ToSpace(V1), ToSpace(V2), ToSpace(V3), t));
}
