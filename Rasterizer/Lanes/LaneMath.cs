namespace Raster.Lanes;

/// <summary>The vocabulary of the formulas: what GLSL has built in.</summary>
public static partial class LaneMath
{
    internal const float InversePi = (float)(1 / Math.PI);

    /// <summary>A value times itself.</summary>
    [MethodImpl(Inline)]
    public static T Square<T>(T x) where T : unmanaged, ILanes<T> => x * x;

    /// <summary>Holds a value to [0, 1]. NaN gives 0.</summary>
    [MethodImpl(Inline)]
    public static T Saturate<T>(T x) where T : unmanaged, ILanes<T> => T.Min(T.Max(x, 0f), 1f);

    /// <summary>Holds a value between two others.</summary>
    [MethodImpl(Inline)]
    public static T Clamp<T>(T x, T low, T high) where T : unmanaged, ILanes<T> => T.Min(T.Max(x, low), high);

    /// <summary>What a value has above its floor.</summary>
    [MethodImpl(Inline)]
    public static T Fract<T>(T x) where T : unmanaged, ILanes<T> => x - T.Floor(x);

    /// <summary>From the first value at 0 to the second at 1: GLSL's mix.</summary>
    [MethodImpl(Inline)]
    public static T Lerp<T>(T a, T b, T t) where T : unmanaged, ILanes<T> => a + (b - a) * t;

    /// <summary>The Hermite step. With equal edges it is a hard step.</summary>
    [MethodImpl(Inline)]
    public static T SmoothStep<T>(T low, T high, T x) where T : unmanaged, ILanes<T>
    {
        T t = Saturate((x - low) / (high - low));
        return t * t * (3f - 2f * t);
    }

    /// <summary>Relative error under 1.3e-7 × (2 + |log₂ of the result|), for exponents up to 2.4.</summary>
    [MethodImpl(Inline)]
    public static T Pow<T>(T x, T exponent) where T : unmanaged, ILanes<T> => T.Exp2(T.Log2(x) * exponent);

    /// <summary>e to a power.</summary>
    [MethodImpl(Inline)]
    public static T Exp<T>(T x) where T : unmanaged, ILanes<T> => T.Exp2(x * 1.44269504f);

    /// <summary>The dot product.</summary>
    [MethodImpl(Inline)]
    public static T Dot<T>(in Vec2<T> a, in Vec2<T> b) where T : unmanaged, ILanes<T> => a.X * b.X + a.Y * b.Y;

    /// <summary>The dot product.</summary>
    [MethodImpl(Inline)]
    public static T Dot<T>(in Vec3<T> a, in Vec3<T> b) where T : unmanaged, ILanes<T> => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    /// <summary>The cross product.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Cross<T>(in Vec3<T> a, in Vec3<T> b) where T : unmanaged, ILanes<T> =>
        new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    /// <summary>The length.</summary>
    [MethodImpl(Inline)]
    public static T Length<T>(in Vec3<T> v) where T : unmanaged, ILanes<T> => T.Sqrt(Dot(v, v));

    /// <summary>The same direction, with a length of 1.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Normalize<T>(in Vec3<T> v) where T : unmanaged, ILanes<T> => v * (1f / Length(v));

    /// <summary>A direction after it bounces off a surface.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Reflect<T>(in Vec3<T> incident, in Vec3<T> normal) where T : unmanaged, ILanes<T> =>
        incident - normal * (2f * Dot(normal, incident));

    /// <summary>Snell's law, for a ratio of refractive indices. Zero under total internal reflection.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Refract<T>(in Vec3<T> incident, in Vec3<T> normal, T ratio) where T : unmanaged, ILanes<T>
    {
        T cosine = Dot(normal, incident);
        T k = 1f - ratio * ratio * (1f - cosine * cosine);
        return Keep(k >= 0f, incident * ratio - normal * (ratio * cosine + T.Sqrt(k)));
    }

    /// <summary>From the first value at 0 to the second at 1: GLSL's mix.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Lerp<T>(in Vec3<T> a, in Vec3<T> b, T t) where T : unmanaged, ILanes<T> => a + (b - a) * t;

    /// <summary>From the first value at 0 to the second at 1: GLSL's mix.</summary>
    [MethodImpl(Inline)]
    public static Vec4<T> Lerp<T>(in Vec4<T> a, in Vec4<T> b, T t) where T : unmanaged, ILanes<T> => a + (b - a) * t;

    /// <summary>Holds each component to [0, 1].</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Saturate<T>(in Vec3<T> v) where T : unmanaged, ILanes<T> =>
        new(Saturate(v.X), Saturate(v.Y), Saturate(v.Z));

    /// <summary>Raises each component to at least a value.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Max<T>(in Vec3<T> v, T low) where T : unmanaged, ILanes<T> =>
        new(T.Max(v.X, low), T.Max(v.Y, low), T.Max(v.Z, low));

    /// <summary>The absolute value of each component.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Abs<T>(in Vec3<T> v) where T : unmanaged, ILanes<T> => new(T.Abs(v.X), T.Abs(v.Y), T.Abs(v.Z));

    /// <summary>The largest component.</summary>
    [MethodImpl(Inline)]
    public static T Largest<T>(in Vec3<T> v) where T : unmanaged, ILanes<T> => T.Max(T.Max(v.X, v.Y), v.Z);

    [MethodImpl(Inline)]
    internal static Vec3<T> Keep<T>(T mask, in Vec3<T> v) where T : unmanaged, ILanes<T> =>
        new(T.Keep(mask, v.X), T.Keep(mask, v.Y), T.Keep(mask, v.Z));

    /// <summary>The first vector where the mask is set, and the second elsewhere.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Select<T>(T mask, in Vec3<T> a, in Vec3<T> b) where T : unmanaged, ILanes<T> =>
        new(T.Select(mask, a.X, b.X), T.Select(mask, a.Y, b.Y), T.Select(mask, a.Z, b.Z));

    /// <summary>A mask that is set in every lane.</summary>
    [MethodImpl(Inline)]
    internal static T Everywhere<T>() where T : unmanaged, ILanes<T> => (T)0f < 1f;
}
