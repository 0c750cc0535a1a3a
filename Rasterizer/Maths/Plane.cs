namespace Raster;

/// <summary>The points p with <c>Normal · p + Constant = 0</c>. The normal should have length 1.</summary>
public readonly record struct Plane(Vector3 Normal, double Constant)
{
    /// <summary>Widens to double precision.</summary>
    public static implicit operator Plane(System.Numerics.Plane plane) => new(plane.Normal, plane.D);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator System.Numerics.Plane(Plane plane) =>
        new((System.Numerics.Vector3)plane.Normal, (float)plane.Constant);

    /// <summary>The plane through a point.</summary>
    public static Plane FromNormalAndPoint(Vector3 normal, Vector3 point) => new(normal, -normal.Dot(point));

    /// <summary>The plane through three points, facing the side from which they run anticlockwise.</summary>
    public static Plane FromPoints(Vector3 a, Vector3 b, Vector3 c) => FromNormalAndPoint((b - a).Cross(c - a).Normalized(), a);

    /// <summary>The same plane with a normal of length 1.</summary>
    public Plane Normalized() => Normal.Length is var length and not 0 ? new(Normal / length, Constant / length) : this;

    /// <summary>The same plane facing the other way.</summary>
    public Plane Negated() => new(-Normal, -Constant);

    /// <summary>The distance to a point, negative behind the plane.</summary>
    public double DistanceToPoint(Vector3 point) => Normal.Dot(point) + Constant;

    /// <summary>The point of the plane nearest to a given one.</summary>
    public Vector3 ProjectPoint(Vector3 point) => point - Normal * DistanceToPoint(point);

    /// <summary>The plane through the transformed points of this one.</summary>
    public Plane Transform(in Matrix4 matrix) =>
        FromNormalAndPoint((matrix.NormalMatrix * Normal).Normalized(), matrix.TransformPoint(Normal * -Constant));

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"normal {Normal} constant {Constant}");
}
