namespace Raster.Lanes;

/// <summary>A pair in each lane, usually texture coordinates.</summary>
internal struct Vec2<T> where T : unmanaged, ILanes<T>
{
    public T X, Y;

    [MethodImpl(Inline)]
    public Vec2(T x, T y)
    {
        X = x;
        Y = y;
    }

    [MethodImpl(Inline)] public static Vec2<T> operator +(in Vec2<T> a, in Vec2<T> b) => new(a.X + b.X, a.Y + b.Y);
    [MethodImpl(Inline)] public static Vec2<T> operator -(in Vec2<T> a, in Vec2<T> b) => new(a.X - b.X, a.Y - b.Y);
    [MethodImpl(Inline)] public static Vec2<T> operator *(in Vec2<T> a, T b) => new(a.X * b, a.Y * b);
}
