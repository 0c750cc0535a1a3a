namespace Raster.Lanes;

/// <summary>A texel or a homogeneous point in each lane.</summary>
internal struct Vec4<T> where T : unmanaged, ILanes<T>
{
    public T X, Y, Z, W;

    [MethodImpl(Inline)]
    public Vec4(T x, T y, T z, T w)
    {
        X = x;
        Y = y;
        Z = z;
        W = w;
    }

    [MethodImpl(Inline)] public static Vec4<T> operator +(in Vec4<T> a, in Vec4<T> b) =>
        new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);
    [MethodImpl(Inline)] public static Vec4<T> operator -(in Vec4<T> a, in Vec4<T> b) =>
        new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);
    [MethodImpl(Inline)] public static Vec4<T> operator *(in Vec4<T> a, T b) => new(a.X * b, a.Y * b, a.Z * b, a.W * b);

    public readonly Vec3<T> Xyz { [MethodImpl(Inline)] get => new(X, Y, Z); }
}
