namespace Raster.Lanes;

/// <summary>A pair in each lane, usually texture coordinates.</summary>
public struct Vec2<T> where T : unmanaged, ILanes<T>
{
    /// <summary>A component.</summary>
    public T X, Y;

    /// <summary>Gathers the components.</summary>
    [MethodImpl(Inline)]
    public Vec2(T x, T y)
    {
        X = x;
        Y = y;
    }

    /// <summary>Adds to each component.</summary>
    [MethodImpl(Inline)] public static Vec2<T> operator +(in Vec2<T> a, in Vec2<T> b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>Subtracts component by component.</summary>
    [MethodImpl(Inline)] public static Vec2<T> operator -(in Vec2<T> a, in Vec2<T> b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>Multiplies each component.</summary>
    [MethodImpl(Inline)] public static Vec2<T> operator *(in Vec2<T> a, T b) => new(a.X * b, a.Y * b);

    /// <summary>Multiplies each component.</summary>
    [MethodImpl(Inline)] public static Vec2<T> operator *(in Vec2<T> a, in Vec2<T> b) => new(a.X * b.X, a.Y * b.Y);

    /// <summary>Divides each component.</summary>
    [MethodImpl(Inline)] public static Vec2<T> operator /(in Vec2<T> a, in Vec2<T> b) => new(a.X / b.X, a.Y / b.Y);
}
