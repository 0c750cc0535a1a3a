namespace Raster;

/// <summary>Four numbers, such as a point in homogeneous coordinates.</summary>
public readonly record struct Vector4(double X, double Y, double Z, double W)
{
    /// <summary>All zeros.</summary>
    public static Vector4 Zero => default;

    /// <summary>All ones.</summary>
    public static Vector4 One => new(1, 1, 1, 1);

    /// <summary>The first three components.</summary>
    public Vector3 Xyz => new(X, Y, Z);

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>The square of the length.</summary>
    public double LengthSquared => Dot(this);

    /// <summary>A component by number, from 0 for X.</summary>
    public double this[int index] => index switch
    {
        0 => X,
        1 => Y,
        2 => Z,
        3 => W,
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>The sum.</summary>
    public static Vector4 operator +(Vector4 a, Vector4 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);

    /// <summary>The difference.</summary>
    public static Vector4 operator -(Vector4 a, Vector4 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);

    /// <summary>The opposite vector.</summary>
    public static Vector4 operator -(Vector4 v) => new(-v.X, -v.Y, -v.Z, -v.W);

    /// <summary>The product, component by component.</summary>
    public static Vector4 operator *(Vector4 a, Vector4 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z, a.W * b.W);

    /// <summary>The vector scaled.</summary>
    public static Vector4 operator *(Vector4 v, double scale) => new(v.X * scale, v.Y * scale, v.Z * scale, v.W * scale);

    /// <summary>The vector scaled.</summary>
    public static Vector4 operator *(double scale, Vector4 v) => v * scale;

    /// <summary>The vector divided by a number.</summary>
    public static Vector4 operator /(Vector4 v, double divisor) =>
        new(v.X / divisor, v.Y / divisor, v.Z / divisor, v.W / divisor);

    /// <summary>Widens to double precision.</summary>
    public static implicit operator Vector4(System.Numerics.Vector4 v) => new(v.X, v.Y, v.Z, v.W);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator System.Numerics.Vector4(Vector4 v) => new((float)v.X, (float)v.Y, (float)v.Z, (float)v.W);

    /// <summary>The dot product.</summary>
    public double Dot(Vector4 other) => X * other.X + Y * other.Y + Z * other.Z + W * other.W;

    /// <summary>The same direction with length 1. Zero stays zero.</summary>
    public Vector4 Normalized() => Length is var length and not 0 ? this * (1 / length) : this;

    /// <summary>The point a fraction <paramref name="t"/> of the way to another.</summary>
    public Vector4 Lerp(Vector4 other, double t) => this + (other - this) * t;

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z}, {W})");
}
