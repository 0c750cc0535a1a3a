namespace Raster.Lanes;

/// <summary>
/// Several floats that are worked on together. Every formula is written once against this interface, and gives the same bits
/// in each lane at every width. A comparison gives a mask, which only the logical operators, <see cref="Select"/> and
/// <see cref="Keep"/> accept.
/// </summary>
public interface ILanes<T> where T : unmanaged, ILanes<T>
{
    /// <summary>A constant in every lane.</summary>
    static abstract implicit operator T(float constant);

    /// <summary>The sum.</summary>
    static abstract T operator +(T a, T b);

    /// <summary>The difference.</summary>
    static abstract T operator -(T a, T b);

    /// <summary>The product.</summary>
    static abstract T operator *(T a, T b);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T a, T b);

    /// <summary>The negative.</summary>
    static abstract T operator -(T a);

    /// <summary>A mask: less.</summary>
    static abstract T operator <(T a, T b);

    /// <summary>A mask: greater.</summary>
    static abstract T operator >(T a, T b);

    /// <summary>A mask: less or equal.</summary>
    static abstract T operator <=(T a, T b);

    /// <summary>A mask: greater or equal.</summary>
    static abstract T operator >=(T a, T b);

    /// <summary>Where both masks are set.</summary>
    static abstract T operator &(T a, T b);

    /// <summary>Where either mask is set.</summary>
    static abstract T operator |(T a, T b);

    /// <summary>Where a mask is clear.</summary>
    static abstract T operator !(T mask);

    /// <summary>A parameter of a material, light or camera. A GPU takes it as a uniform, not as a constant.</summary>
    static abstract T Uniform(float value, [CallerArgumentExpression(nameof(value))] string name = "");

    /// <summary>Chooses lane by lane, which takes the place of a branch.</summary>
    static abstract T Select(T mask, T whereTrue, T whereFalse);

    /// <summary>The value where the mask is set, and zero elsewhere.</summary>
    static abstract T Keep(T mask, T value);

    /// <summary>
    /// Whether the mask is known to be clear in every lane. Use it only to skip work that would change nothing.
    /// </summary>
    internal static abstract bool None(T mask);

    /// <summary><c>a &lt; b ? a : b</c>, so a NaN in <paramref name="a"/> gives <paramref name="b"/>.</summary>
    static abstract T Min(T a, T b);

    /// <summary><c>a &gt; b ? a : b</c>, so a NaN in <paramref name="a"/> gives <paramref name="b"/>.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The absolute value.</summary>
    static abstract T Abs(T x);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T x);

    /// <summary>The greatest whole number that is not above the value.</summary>
    static abstract T Floor(T x);

    /// <summary>The nearest whole number; halves go to the even one.</summary>
    static abstract T Round(T x);

    /// <summary>2 to a power.</summary>
    static abstract T Exp2(T x);

    /// <summary>The logarithm to base 2.</summary>
    static abstract T Log2(T x);

    /// <summary>The sine.</summary>
    static abstract T Sin(T radians);

    /// <summary>The cosine.</summary>
    static abstract T Cos(T radians);
}
