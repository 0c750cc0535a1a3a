namespace Raster.Lanes;

/// <summary>
/// Several floats that are worked on together. Every formula is written once against this interface, and gives the same bits
/// in each lane at every width. A comparison gives a mask, which only the logical operators, <see cref="Select"/>,
/// <see cref="Keep"/> and <see cref="None"/> accept.
/// </summary>
internal interface ILanes<T> where T : unmanaged, ILanes<T>
{
    static abstract implicit operator T(float constant);

    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T operator -(T a);

    static abstract T operator <(T a, T b);
    static abstract T operator >(T a, T b);
    static abstract T operator <=(T a, T b);
    static abstract T operator >=(T a, T b);

    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator !(T mask);

    /// <summary>A parameter of a material, light or camera. A GPU takes it as a uniform, not as a constant.</summary>
    static abstract T Uniform(float value, [CallerArgumentExpression(nameof(value))] string name = "");

    static abstract T Select(T mask, T whereTrue, T whereFalse);

    /// <summary>The value where the mask is set, and zero elsewhere.</summary>
    static abstract T Keep(T mask, T value);

    /// <summary>
    /// Whether the mask is known to be clear in every lane. Use it only to skip work that would change nothing.
    /// </summary>
    static abstract bool None(T mask);

    /// <summary><c>a &lt; b ? a : b</c>, so a NaN in <paramref name="a"/> gives <paramref name="b"/>.</summary>
    static abstract T Min(T a, T b);

    /// <summary><c>a &gt; b ? a : b</c>, so a NaN in <paramref name="a"/> gives <paramref name="b"/>.</summary>
    static abstract T Max(T a, T b);

    static abstract T Abs(T x);
    static abstract T Sqrt(T x);
    static abstract T Floor(T x);

    /// <summary>The nearest whole number; halves go to the even one.</summary>
    static abstract T Round(T x);

    static abstract T Exp2(T x);
    static abstract T Log2(T x);
    static abstract T Sin(T radians);
    static abstract T Cos(T radians);
}
