namespace Raster;

/// <summary>A number held as the sum of two doubles, for about 106 bits of precision (Dekker 1971).</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    /// <summary>The exact sum.</summary>
    public static DoubleDouble Sum(double a, double b)
    {
        double sum = a + b;
        double partOfB = sum - a;
        return new(sum, (a - (sum - partOfB)) + (b - partOfB));
    }

    /// <summary>The exact product, for factors below 2^996.</summary>
    public static DoubleDouble Product(double a, double b)
    {
        double aHigh = UpperHalf(a), aLow = a - aHigh, bHigh = UpperHalf(b), bLow = b - bHigh;
        double product = a * b;
        return new(product, aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow);
    }

    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble sum = Sum(a.High, b.High);
        return Sum(sum.High, sum.Low + (a.Low + b.Low));
    }

    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble product = Product(a.High, b.High);
        return Sum(product.High, product.Low + (a.High * b.Low + a.Low * b.High));
    }

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        double quotient = a.High / b.High;
        DoubleDouble back = Product(quotient, b.High);
        return new(quotient, (a.High - back.High - back.Low + a.Low - quotient * b.Low) / b.High);
    }

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    private static double UpperHalf(double value)
    {
        double spread = value * ((1 << 27) + 1);
        return spread - (spread - value);
    }
}
