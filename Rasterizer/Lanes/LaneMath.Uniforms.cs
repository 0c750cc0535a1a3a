namespace Raster.Lanes;

public static partial class LaneMath
{
    /// <summary>A parameter in every lane. Unlike a constant, it can change without a GPU compiling the shader again.</summary>
    [MethodImpl(Inline)]
    public static T Uniform<T>(double value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : unmanaged, ILanes<T> => T.Uniform((float)value, name);

    /// <inheritdoc cref="Uniform{T}(double, string)"/>
    [MethodImpl(Inline)]
    public static Vec2<T> Uniform<T>(Vector2 value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : unmanaged, ILanes<T> => new(Uniform<T>(value.X, name), Uniform<T>(value.Y, name));

    /// <inheritdoc cref="Uniform{T}(double, string)"/>
    [MethodImpl(Inline)]
    public static Vec3<T> Uniform<T>(Vector3 value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : unmanaged, ILanes<T> => new(Uniform<T>(value.X, name), Uniform<T>(value.Y, name), Uniform<T>(value.Z, name));

    /// <inheritdoc cref="Uniform{T}(double, string)"/>
    [MethodImpl(Inline)]
    public static Vec3<T> Uniform<T>(Color value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : unmanaged, ILanes<T> => new(Uniform<T>(value.R, name), Uniform<T>(value.G, name), Uniform<T>(value.B, name));

    /// <summary>The brightness of a linear colour (Rec. 709).</summary>
    [MethodImpl(Inline)]
    public static T Luminance<T>(in Vec3<T> color) where T : unmanaged, ILanes<T> =>
        color.X * 0.2126f + color.Y * 0.7152f + color.Z * 0.0722f;

    /// <summary>The angle of the point (x, y), from -π to π.</summary>
    [MethodImpl(Kernel)]
    public static T Angle<T>(in Vec2<T> point) where T : unmanaged, ILanes<T> => Approximations.Atan2(point.Y, point.X);
}
