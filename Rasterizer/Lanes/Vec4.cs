namespace Raster.Lanes;

/// <summary>A texel or a homogeneous point in each lane.</summary>
public struct Vec4<T> where T : unmanaged, ILanes<T>
{
    /// <summary>A component.</summary>
    public T X, Y, Z, W;

    /// <summary>Gathers the components.</summary>
    [MethodImpl(Inline)]
    public Vec4(T x, T y, T z, T w)
    {
        X = x;
        Y = y;
        Z = z;
        W = w;
    }

    /// <summary>Extends a point or a colour.</summary>
    [MethodImpl(Inline)]
    public Vec4(in Vec3<T> xyz, T w) : this(xyz.X, xyz.Y, xyz.Z, w)
    {
    }

    /// <summary>Adds to each component.</summary>
    [MethodImpl(Inline)]
    public static Vec4<T> operator +(in Vec4<T> a, in Vec4<T> b) =>
        new(a.X + b.X, a.Y + b.Y, a.Z + b.Z, a.W + b.W);

    /// <summary>Subtracts component by component.</summary>
    [MethodImpl(Inline)]
    public static Vec4<T> operator -(in Vec4<T> a, in Vec4<T> b) =>
        new(a.X - b.X, a.Y - b.Y, a.Z - b.Z, a.W - b.W);

    /// <summary>Multiplies each component.</summary>
    [MethodImpl(Inline)] public static Vec4<T> operator *(in Vec4<T> a, T b) => new(a.X * b, a.Y * b, a.Z * b, a.W * b);

    /// <summary>The first two components.</summary>
    public readonly Vec2<T> Xy { [MethodImpl(Inline)] get => new(X, Y); }

    /// <summary>The first three components.</summary>
    public readonly Vec3<T> Xyz { [MethodImpl(Inline)] get => new(X, Y, Z); }
}
