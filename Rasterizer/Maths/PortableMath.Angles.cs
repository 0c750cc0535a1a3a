namespace Raster;

public static partial class PortableMath
{
    private static DoubleDouble HalfPi => new(Math.PI / 2, 6.123233995736766e-17);

    /// <summary>(sin r - r) / r³, in powers of r².</summary>
    private static ReadOnlySpan<double> SineSeries =>
    [
        -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000,
        1.0 / 355687428096000,
    ];

    /// <summary>(cos r - 1 + r²/2) / r⁴, in powers of r².</summary>
    private static ReadOnlySpan<double> CosineSeries =>
        [1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000];

    /// <summary>(atan t - t) / t³, in powers of t².</summary>
    private static ReadOnlySpan<double> ArctangentSeries =>
    [
        -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11, 1.0 / 13, -1.0 / 15, 1.0 / 17, -1.0 / 19, 1.0 / 21, -1.0 / 23, 1.0 / 25,
        -1.0 / 27,
    ];

    /// <summary>The sine of an angle in radians, up to 1e15. Error 0.75 ulp.</summary>
    public static double Sin(double x) => SinCos(x).Sin;

    /// <summary>The cosine of an angle in radians, up to 1e15. Error 0.77 ulp.</summary>
    public static double Cos(double x) => SinCos(x).Cos;

    /// <summary>The tangent of an angle in radians, up to 1e15. Error 1.9 ulp.</summary>
    public static double Tan(double x)
    {
        (double sin, double cos) = SinCos(x);
        return sin / cos;
    }

    /// <summary>
    /// The sine and cosine together. Beyond 1e15 radians, where doubles are 7° apart, only their range is kept.
    /// </summary>
    public static (double Sin, double Cos) SinCos(double x)
    {
        if (x == 0)
            return (x, 1);
        if (!double.IsFinite(x))
            return (double.NaN, double.NaN);
        if (Math.Abs(x) > 1e15)
            x %= Math.Tau;

        // Subtract whole quarter turns with π/2 to three doubles, so that angles close to one keep their precision.
        double quarters = Math.Round(x * (2 / Math.PI));
        DoubleDouble whole = DoubleDouble.Product(quarters, HalfPi.High);
        (double r, double rest) = DoubleDouble.Sum(x - whole.High, -whole.Low)
            + DoubleDouble.Product(-quarters, HalfPi.Low) + quarters * 1.4973849048591698e-33;

        double square = r * r;
        DoubleDouble parabola = DoubleDouble.Sum(1, -square / 2);
        double sin = r + (r * square * Polynomial(SineSeries, square) + rest * parabola.High);
        double cos = parabola.High + (parabola.Low + (square * square * Polynomial(CosineSeries, square) - r * rest));
        return ((long)quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }

    /// <summary>The angle in [-π/2, π/2] whose sine is <paramref name="x"/>. Error 2.1 ulp.</summary>
    public static double Asin(double x) => Atan2(x, Math.Sqrt((1 - x) * (1 + x)));

    /// <summary>The angle in [0, π] whose cosine is <paramref name="x"/>. Error 1.8 ulp.</summary>
    public static double Acos(double x) => Atan2(Math.Sqrt((1 - x) * (1 + x)), x);

    /// <summary>The angle in [-π/2, π/2] whose tangent is <paramref name="x"/>. Error 0.83 ulp.</summary>
    public static double Atan(double x) => Atan2(x, 1);

    /// <summary>The angle in [-π, π] from the +X axis to the point (x, y). Error 1.3 ulp.</summary>
    public static double Atan2(double y, double x)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
            return double.NaN;

        double rise = Math.Abs(y), run = Math.Abs(x);
        DoubleDouble angle = rise == 0 ? 0 : rise == run ? ArctangentToOne(1)
            : rise < run ? ArctangentToOne(rise / run) : HalfPi + Negated(ArctangentToOne(run / rise));
        if (double.IsNegative(x))
            angle = HalfPi + HalfPi + Negated(angle);
        return Math.CopySign(angle.High, y);

        static DoubleDouble Negated(DoubleDouble value) => new(-value.High, -value.Low);
    }

    /// <summary>atan x = atan c + atan((x - c) / (1 + xc)), with c the nearest of 0, ½ and 1.</summary>
    private static DoubleDouble ArctangentToOne(double x)
    {
        (double centre, DoubleDouble centreAngle) = x switch
        {
            < 0.25 => (0.0, default),
            < 0.75 => (0.5, new DoubleDouble(0.4636476090008061, 2.2698777452961687e-17)),
            _ => (1.0, new DoubleDouble(HalfPi.High / 2, HalfPi.Low / 2)),
        };
        DoubleDouble t = (x - centre) / DoubleDouble.Sum(1, x * centre);
        double square = t.High * t.High;
        return centreAngle + t + t.High * square * Polynomial(ArctangentSeries, square);
    }
}
