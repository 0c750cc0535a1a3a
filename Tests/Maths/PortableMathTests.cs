namespace Raster.Tests.Maths;

public class PortableMathTests
{
    private static readonly double[] Special =
        [0, -0.0, 1, -1, 0.5, -0.5, 2, -2, 3, -3, double.Epsilon, 1e300, double.PositiveInfinity, double.NegativeInfinity,
            double.NaN];

    private static readonly Dictionary<string, Function> Functions = new()
    {
        ["Sin"] = new(PortableMath.Sin, Math.Sin, -1e15, 1e15),
        ["Cos"] = new(PortableMath.Cos, Math.Cos, -1e15, 1e15),
        ["Tan"] = new(PortableMath.Tan, Math.Tan, -1e15, 1e15),
        ["Asin"] = new(PortableMath.Asin, Math.Asin, -1, 1),
        ["Acos"] = new(PortableMath.Acos, Math.Acos, -1, 1),
        ["Atan"] = new(PortableMath.Atan, Math.Atan, -1e9, 1e9),
        ["Exp"] = new(PortableMath.Exp, Math.Exp, -745, 709),
        ["Exp2"] = new(PortableMath.Exp2, x => Math.Pow(2, x), -1074, 1023),
        ["Log"] = new(PortableMath.Log, Math.Log, 0, 1e9),
        ["Log2"] = new(PortableMath.Log2, Math.Log2, 0, 1e9),
    };

    [Theory]
    [InlineData("Sin", 1)]
    [InlineData("Cos", 1)]
    [InlineData("Tan", 2)]
    [InlineData("Asin", 2)]
    [InlineData("Acos", 2)]
    [InlineData("Atan", 1)]
    [InlineData("Exp", 1)]
    [InlineData("Exp2", 1)]
    [InlineData("Log", 1)]
    [InlineData("Log2", 1)]
    public void Each_function_is_within_its_error_at_every_scale(string name, int units)
    {
        (Func<double, double> ours, Func<double, double> theirs, double low, double high) = Functions[name];
        var random = new SeededRandom(1);
        for (int i = 0; i < 40_000; i++)
        {
            double x = random.NextDouble(low, high) * Math.ScaleB(1, i % 2 == 0 ? 0 : -random.Next(0, 60));
            AssertWithin(units, theirs(x), ours(x), x, 0);
        }

        foreach (double x in Special.Where(x => x != 1e300 || high != 1e15))
            AssertWithin(units, theirs(x), ours(x), x, 0);
    }

    [Fact]
    public void Pow_and_Atan2_are_within_a_unit()
    {
        var random = new SeededRandom(2);
        for (int i = 0; i < 40_000; i++)
        {
            double x = random.NextDouble(0, 4), y = random.NextDouble(-700, 700) / (i % 2 == 0 ? Math.Log(x) : 100);
            AssertWithin(1, Math.Pow(x, y), PortableMath.Pow(x, y), x, y);
            AssertWithin(1, Math.Atan2(y, x - 2), PortableMath.Atan2(y, x - 2), x - 2, y);
        }

        foreach ((double x, double y) in Special.SelectMany(_ => Special, (x, y) => (x, y)))
        {
            AssertWithin(1, Math.Pow(x, y), PortableMath.Pow(x, y), x, y);
            AssertWithin(1, Math.Atan2(y, x), PortableMath.Atan2(y, x), x, y);
        }
    }

    [Fact]
    public void Results_that_a_double_can_hold_are_exact()
    {
        for (int n = -1074; n <= 1023; n++)
            Assert.Equal((Math.ScaleB(1, n), n), (PortableMath.Exp2(n), PortableMath.Log2(Math.ScaleB(1, n))));
        for (int n = 1; n < 1000; n++)
            Assert.Equal((-(double)n * n * n, n), (PortableMath.Pow(-n, 3), PortableMath.Pow(n * n, 0.5)));
        Assert.Equal((1.2246467991473532e-16, -1), PortableMath.SinCos(Math.PI));
    }

    [Fact]
    public void The_bits_are_pinned()
    {
        ulong hash = 0;
        foreach ((Func<double, double> ours, _, _, _) in Functions.Values)
        {
            for (int i = 1; i < 1000; i++)
                hash = hash * 1099511628211 ^ BitConverter.DoubleToUInt64Bits(ours(i / 1000.0));
        }

        Assert.Equal(15286101975637797747, hash);
    }

    private sealed record Function(Func<double, double> Ours, Func<double, double> Theirs, double Low, double High);

    private static void AssertWithin(int units, double expected, double actual, double x, double y)
    {
        Int128 apart = Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(actual));
        if (double.IsNaN(expected) ? !double.IsNaN(actual) : apart > units)
            Assert.Fail($"At {x:R}, {y:R}: {actual:R} is not {expected:R}");
    }
}
