namespace Raster;

/// <summary>A 3×3 matrix that multiplies column vectors. It is written row by row: M12 is row 1, column 2.</summary>
public readonly record struct Matrix3(
    double M11, double M12, double M13,
    double M21, double M22, double M23,
    double M31, double M32, double M33)
{
    /// <summary>The matrix that changes nothing.</summary>
    public static Matrix3 Identity => new(1, 0, 0, 0, 1, 0, 0, 0, 1);

    /// <summary>The factor by which volumes change, negative for a mirror.</summary>
    public double Determinant => Column(0).Dot(Column(1).Cross(Column(2)));

    /// <summary>An element, counting from 0.</summary>
    public double this[int row, int column] => Column(column)[row];

    /// <summary>The transform <paramref name="b"/> followed by <paramref name="a"/>.</summary>
    public static Matrix3 operator *(in Matrix3 a, in Matrix3 b) =>
        FromColumns(a * b.Column(0), a * b.Column(1), a * b.Column(2));

    /// <summary>The vector transformed.</summary>
    public static Vector3 operator *(in Matrix3 m, Vector3 v) => new(
        m.M11 * v.X + m.M12 * v.Y + m.M13 * v.Z,
        m.M21 * v.X + m.M22 * v.Y + m.M23 * v.Z,
        m.M31 * v.X + m.M32 * v.Y + m.M33 * v.Z);

    /// <summary>The matrix that takes the three axes to these vectors.</summary>
    public static Matrix3 FromColumns(Vector3 x, Vector3 y, Vector3 z) => new(x.X, y.X, z.X, x.Y, y.Y, z.Y, x.Z, y.Z, z.Z);

    /// <summary>A texture's coordinate transform: turn and repeat about <paramref name="center"/>, then shift.</summary>
    internal static Matrix3 UvTransform(Vector2 offset, Vector2 repeat, double rotation, Vector2 center)
    {
        (double sin, double cos) = PortableMath.SinCos(rotation);
        Vector2 u = new Vector2(cos, sin) * repeat.X, v = new Vector2(-sin, cos) * repeat.Y;
        return new(u.X, u.Y, center.X - u.Dot(center) + offset.X, v.X, v.Y, center.Y - v.Dot(center) + offset.Y, 0, 0, 1);
    }

    /// <summary>A column, counting from 0.</summary>
    public Vector3 Column(int index) => index switch
    {
        0 => new(M11, M21, M31),
        1 => new(M12, M22, M32),
        2 => new(M13, M23, M33),
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>A point of the plane transformed, taking the third column as a translation.</summary>
    public Vector2 TransformPoint(Vector2 point) => new(M11 * point.X + M12 * point.Y + M13, M21 * point.X + M22 * point.Y + M23);

    /// <summary>Rows and columns exchanged.</summary>
    public Matrix3 Transposed() => new(M11, M21, M31, M12, M22, M32, M13, M23, M33);

    /// <summary>The inverse, or all zeros if there is none.</summary>
    public Matrix3 Inverse()
    {
        Vector3 x = Column(0), y = Column(1), z = Column(2);
        return Determinant is var determinant and not 0
            ? FromColumns(y.Cross(z) / determinant, z.Cross(x) / determinant, x.Cross(y) / determinant).Transposed()
            : default;
    }

    /// <inheritdoc/>
    public override string ToString() => $"columns {Column(0)} {Column(1)} {Column(2)}";
}
