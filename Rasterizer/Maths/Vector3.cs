namespace Raster;

/// <summary>A point or direction in space.</summary>
public readonly record struct Vector3(double X, double Y, double Z)
{
    /// <summary>All zeros.</summary>
    public static Vector3 Zero => default;

    /// <summary>All ones.</summary>
    public static Vector3 One => new(1, 1, 1);

    /// <summary>The +X axis.</summary>
    public static Vector3 UnitX => new(1, 0, 0);

    /// <summary>The +Y axis.</summary>
    public static Vector3 UnitY => new(0, 1, 0);

    /// <summary>The +Z axis.</summary>
    public static Vector3 UnitZ => new(0, 0, 1);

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
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>The sum.</summary>
    public static Vector3 operator +(Vector3 a, Vector3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Vector3 operator -(Vector3 a, Vector3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite vector.</summary>
    public static Vector3 operator -(Vector3 v) => new(-v.X, -v.Y, -v.Z);

    /// <summary>The product, component by component.</summary>
    public static Vector3 operator *(Vector3 a, Vector3 b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>The vector scaled.</summary>
    public static Vector3 operator *(Vector3 v, double scale) => new(v.X * scale, v.Y * scale, v.Z * scale);

    /// <summary>The vector scaled.</summary>
    public static Vector3 operator *(double scale, Vector3 v) => v * scale;

    /// <summary>The vector divided by a number.</summary>
    public static Vector3 operator /(Vector3 v, double divisor) => new(v.X / divisor, v.Y / divisor, v.Z / divisor);

    /// <summary>Widens to double precision.</summary>
    public static implicit operator Vector3(System.Numerics.Vector3 v) => new(v.X, v.Y, v.Z);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator System.Numerics.Vector3(Vector3 v) => new((float)v.X, (float)v.Y, (float)v.Z);

    /// <summary>The smaller of each component.</summary>
    public static Vector3 Min(Vector3 a, Vector3 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    /// <summary>The larger of each component.</summary>
    public static Vector3 Max(Vector3 a, Vector3 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    /// <summary>The dot product.</summary>
    public double Dot(Vector3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The right-handed cross product.</summary>
    public Vector3 Cross(Vector3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The same direction with length 1. Zero stays zero.</summary>
    public Vector3 Normalized() => Length is var length and not 0 ? this * (1 / length) : this;

    /// <summary>The point a fraction <paramref name="t"/> of the way to another.</summary>
    public Vector3 Lerp(Vector3 other, double t) => this + (other - this) * t;

    /// <summary>The distance to another point.</summary>
    public double DistanceTo(Vector3 other) => (this - other).Length;

    /// <summary>The square of the distance to another point.</summary>
    public double DistanceToSquared(Vector3 other) => (this - other).LengthSquared;

    /// <summary>The angle to another vector, in radians from 0 to π.</summary>
    public double AngleTo(Vector3 other) => PortableMath.Atan2(Cross(other).Length, Dot(other));

    /// <summary>The mirror image in a plane through the origin with the given unit normal.</summary>
    public Vector3 Reflect(Vector3 normal) => this - normal * (2 * Dot(normal));

    /// <summary>The part of this vector that lies in the plane with the given unit normal.</summary>
    public Vector3 ProjectOnPlane(Vector3 normal) => this - normal * Dot(normal);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
