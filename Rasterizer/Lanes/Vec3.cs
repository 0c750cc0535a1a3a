namespace Raster.Lanes;

/// <summary>A point, direction or colour in each lane, stored one component to a register.</summary>
public struct Vec3<T> where T : unmanaged, ILanes<T>
{
    /// <summary>A component.</summary>
    public T X, Y, Z;

    /// <summary>Gathers the components.</summary>
    [MethodImpl(Inline)]
    public Vec3(T x, T y, T z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    /// <summary>Adds to each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator +(in Vec3<T> a, in Vec3<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>Subtracts component by component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator -(in Vec3<T> a, in Vec3<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>Multiplies each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator *(in Vec3<T> a, in Vec3<T> b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    /// <summary>Divides each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator /(in Vec3<T> a, in Vec3<T> b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    /// <summary>Adds to each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator +(in Vec3<T> a, T b) => new(a.X + b, a.Y + b, a.Z + b);

    /// <summary>Subtracts component by component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator -(in Vec3<T> a, T b) => new(a.X - b, a.Y - b, a.Z - b);

    /// <summary>Subtracts component by component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator -(T a, in Vec3<T> b) => new(a - b.X, a - b.Y, a - b.Z);

    /// <summary>Multiplies each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator *(in Vec3<T> a, T b) => new(a.X * b, a.Y * b, a.Z * b);

    /// <summary>Negates each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> operator -(in Vec3<T> a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The same value in each component.</summary>
    [MethodImpl(Inline)] public static Vec3<T> All(T value) => new(value, value, value);
}
