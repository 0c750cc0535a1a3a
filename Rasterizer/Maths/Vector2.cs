namespace Raster;

/// <summary>A point or direction in the plane.</summary>
public readonly record struct Vector2(double X, double Y)
{
    /// <summary>All zeros.</summary>
    public static Vector2 Zero => default;

    /// <summary>All ones.</summary>
    public static Vector2 One => new(1, 1);

    /// <summary>The +X axis.</summary>
    public static Vector2 UnitX => new(1, 0);

    /// <summary>The +Y axis.</summary>
    public static Vector2 UnitY => new(0, 1);

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    /// <summary>The square of the length.</summary>
    public double LengthSquared => Dot(this);

    /// <summary>A component by number, from 0 for X.</summary>
    public double this[int index] => index switch
    {
        0 => X,
        1 => Y,
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>The sum.</summary>
    public static Vector2 operator +(Vector2 a, Vector2 b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The difference.</summary>
    public static Vector2 operator -(Vector2 a, Vector2 b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>The opposite vector.</summary>
    public static Vector2 operator -(Vector2 v) => new(-v.X, -v.Y);

    /// <summary>The product, component by component.</summary>
    public static Vector2 operator *(Vector2 a, Vector2 b) => new(a.X * b.X, a.Y * b.Y);

    /// <summary>The vector scaled.</summary>
    public static Vector2 operator *(Vector2 v, double scale) => new(v.X * scale, v.Y * scale);

    /// <summary>The vector scaled.</summary>
    public static Vector2 operator *(double scale, Vector2 v) => v * scale;

    /// <summary>The vector divided by a number.</summary>
    public static Vector2 operator /(Vector2 v, double divisor) => new(v.X / divisor, v.Y / divisor);

    /// <summary>Widens to double precision.</summary>
    public static implicit operator Vector2(System.Numerics.Vector2 v) => new(v.X, v.Y);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator System.Numerics.Vector2(Vector2 v) => new((float)v.X, (float)v.Y);

    /// <summary>The smaller of each component.</summary>
    public static Vector2 Min(Vector2 a, Vector2 b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y));

    /// <summary>The larger of each component.</summary>
    public static Vector2 Max(Vector2 a, Vector2 b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    /// <summary>The dot product.</summary>
    public double Dot(Vector2 other) => X * other.X + Y * other.Y;

    /// <summary>The signed area of the parallelogram, positive if the other is anticlockwise from this.</summary>
    public double Cross(Vector2 other) => X * other.Y - Y * other.X;

    /// <summary>The same direction with length 1. Zero stays zero.</summary>
    public Vector2 Normalized() => Length is var length and not 0 ? this * (1 / length) : this;

    /// <summary>The point a fraction <paramref name="t"/> of the way to another.</summary>
    public Vector2 Lerp(Vector2 other, double t) => this + (other - this) * t;

    /// <summary>The distance to another point.</summary>
    public double DistanceTo(Vector2 other) => (this - other).Length;

    /// <summary>The square of the distance to another point.</summary>
    public double DistanceToSquared(Vector2 other) => (this - other).LengthSquared;

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}
