namespace Raster.Lanes;

/// <summary>A point, direction or colour in each lane, stored one component to a register.</summary>
internal struct Vec3<T> where T : unmanaged, ILanes<T>
{
    public T X, Y, Z;

    [MethodImpl(Inline)]
    public Vec3(T x, T y, T z)
    {
        X = x;
        Y = y;
        Z = z;
    }

    [MethodImpl(Inline)] public static Vec3<T> operator +(in Vec3<T> a, in Vec3<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);
    [MethodImpl(Inline)] public static Vec3<T> operator -(in Vec3<T> a, in Vec3<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);
    [MethodImpl(Inline)] public static Vec3<T> operator *(in Vec3<T> a, in Vec3<T> b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);
    [MethodImpl(Inline)] public static Vec3<T> operator /(in Vec3<T> a, in Vec3<T> b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);
    [MethodImpl(Inline)] public static Vec3<T> operator +(in Vec3<T> a, T b) => new(a.X + b, a.Y + b, a.Z + b);
    [MethodImpl(Inline)] public static Vec3<T> operator -(in Vec3<T> a, T b) => new(a.X - b, a.Y - b, a.Z - b);
    [MethodImpl(Inline)] public static Vec3<T> operator -(T a, in Vec3<T> b) => new(a - b.X, a - b.Y, a - b.Z);
    [MethodImpl(Inline)] public static Vec3<T> operator *(in Vec3<T> a, T b) => new(a.X * b, a.Y * b, a.Z * b);
    [MethodImpl(Inline)] public static Vec3<T> operator -(in Vec3<T> a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(Inline)] public static Vec3<T> All(T value) => new(value, value, value);
}
