namespace Raster;

/// <summary>
/// Elementary functions that give the same bits on every machine, which those of <see cref="Math"/> do not. They are series in
/// <c>+ - * /</c> alone, and treat zeros, infinities and NaN as <see cref="Math"/> does. Errors are in units in the last place
/// (ulp): the largest found in 100,000 random arguments each, against 80-bit arithmetic.
/// </summary>
public static partial class PortableMath
{
    private static DoubleDouble Ln2 => new(0.6931471805599453, 2.3190468138462996e-17);
    private static DoubleDouble InverseLn2 => new(1.4426950408889634, 2.0355273740931033e-17);
    private static DoubleDouble TwoThirds => new(0.6666666666666666, 3.700743415417188e-17);

    /// <summary>(e^r - 1 - r) / r², in powers of r.</summary>
    private static ReadOnlySpan<double> ExpSeries =>
    [
        1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800,
        1.0 / 479001600, 1.0 / 6227020800, 1.0 / 87178291200,
    ];

    /// <summary>(2 atanh s - 2s - 2s³/3) / s⁵, in powers of s².</summary>
    private static ReadOnlySpan<double> LogSeries =>
        [2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21, 2.0 / 23, 2.0 / 25];

    /// <summary>e to the power <paramref name="x"/>. Error 0.59 ulp.</summary>
    public static double Exp(double x) => Exponential(x);

    /// <summary>2 to the power <paramref name="x"/>, exact for whole numbers. Error 0.59 ulp.</summary>
    public static double Exp2(double x) => Math.Abs(x) < 2000 ? Exponential(Ln2 * x) : Exponential(x);

    /// <summary>The natural logarithm. Error 0.50 ulp.</summary>
    public static double Log(double x) => x is > 0 and < double.PositiveInfinity ? Logarithm(x).High : LogOutsideDomain(x);

    /// <summary>The logarithm to base 2, exact for powers of two. Error 0.50 ulp.</summary>
    public static double Log2(double x) =>
        x is > 0 and < double.PositiveInfinity ? (Logarithm(x) * InverseLn2).High : LogOutsideDomain(x);

    /// <summary><paramref name="x"/> to the power <paramref name="y"/>. Error 0.61 ulp.</summary>
    public static double Pow(double x, double y)
    {
        if (y == 0 || x == 1)
            return 1;
        if (double.IsNaN(x) || double.IsNaN(y))
            return double.NaN;
        if (x < 0 && double.IsFinite(x) && Math.Floor(y) != y)
            return double.NaN;

        double size = Math.Abs(x);
        double sign = double.IsNegative(x) && double.IsOddInteger(y) ? -1 : 1;
        if (size == 1)
            return sign;
        // Beyond 1e19 even the neighbours of 1 overflow or underflow.
        if (size == 0 || double.IsInfinity(size) || Math.Abs(y) > 1e19)
            return sign * ((size > 1) == (y > 0) ? double.PositiveInfinity : 0);
        return sign * Exponential(Logarithm(size) * y);
    }

    private static double Exponential(DoubleDouble x)
    {
        if (!(Math.Abs(x.High) < 750))
            return x.High > 0 ? double.PositiveInfinity : x.High < 0 ? 0 : double.NaN;

        double doublings = Math.Round(x.High * InverseLn2.High);
        (double r, double rest) = x + Ln2 * -doublings;
        DoubleDouble linear = DoubleDouble.Sum(1, r);
        double curved = r * r * Polynomial(ExpSeries, r);
        return Math.ScaleB(linear.High + (linear.Low + rest * linear.High + curved), (int)doublings);
    }

    /// <summary>With x = 2^e m and m near 1, log x = e log 2 + 2 atanh((m - 1) / (m + 1)).</summary>
    private static DoubleDouble Logarithm(double x)
    {
        int exponent = Math.ILogB(x);
        double mantissa = Math.ScaleB(x, -exponent);
        if (mantissa * mantissa > 2)
            (mantissa, exponent) = (mantissa / 2, exponent + 1);

        DoubleDouble s = (mantissa - 1) / DoubleDouble.Sum(mantissa, 1);
        DoubleDouble square = s * s;
        DoubleDouble higherTerms = s * square * (TwoThirds + square.High * Polynomial(LogSeries, square.High));
        return Ln2 * exponent + (s + s + higherTerms);
    }

    private static double LogOutsideDomain(double x) => x == 0 ? double.NegativeInfinity : x > 0 ? x : double.NaN;

    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = coefficients[^1];
        for (int i = coefficients.Length - 2; i >= 0; i--)
            sum = sum * x + coefficients[i];
        return sum;
    }
}
