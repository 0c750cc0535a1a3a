using Raster.Lanes;
using Xunit.Abstractions;

namespace Raster.Tests.Lanes;

/// <summary>The errors that the functions' comments state, against double precision.</summary>
public class ApproximationTests(ITestOutputHelper output)
{
    private static readonly int Points = Environment.GetEnvironmentVariable("CI") is null ? 100_000 : 2_000_000;

    [Fact]
    public void Exp2_has_its_stated_relative_error() =>
        AssertError(2.3e-7, x => Lanes1.Exp2(x).Value / Math.Pow(2, x) - 1, (-1, 1), (-80, 127));

    [Fact]
    public void Log2_has_its_stated_error()
    {
        static double Error(float x) => (Lanes1.Log2(x).Value - Math.Log2(x)) / Math.Max(1, Math.Abs(Math.Log2(x)));
        AssertError(1.6e-7, x => Error((float)Math.Pow(2, x)), (-2, 2), (-126, 127));
    }

    [Fact]
    public void Sin_and_cos_have_their_stated_error_within_a_turn()
    {
        AssertError(4.5e-7, x => Lanes1.Sin(x).Value - Math.Sin(x), (-Math.Tau, Math.Tau));
        AssertError(4.5e-7, x => Lanes1.Cos(x).Value - Math.Cos(x), (-Math.Tau, Math.Tau));
    }

    [Fact]
    public void Sin_and_cos_lose_no_more_than_stated_further_out()
    {
        static double Growth(float x, double error) => Math.Max(Math.Abs(error) - 4.5e-7, 0) / Math.Abs(x);
        AssertError(1.1e-7, x => Growth(x, Lanes1.Sin(x).Value - Math.Sin(x)), (6, 100), (-1e5, -100));
        AssertError(1.1e-7, x => Growth(x, Lanes1.Cos(x).Value - Math.Cos(x)), (6, 100), (-1e5, -100));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-20)]
    [InlineData(3e20)]
    public void Atan2_has_its_stated_error_at_any_radius(double radius) => AssertError(3.1e-7, angle =>
    {
        (float y, float x) = ((float)(radius * Math.Sin(angle)), (float)(radius * Math.Cos(angle)));
        return Approximations.Atan2<Lanes1>(y, x).Value - Math.Atan2(y, x);
    }, (-Math.PI, Math.PI));

    [Fact]
    public void Acos_has_its_stated_error() =>
        AssertError(3.5e-7, x => Approximations.Acos<Lanes1>(x).Value - Math.Acos(x), (-1, 1));

    [Theory]
    [InlineData(0.41666f)]
    [InlineData(1f)]
    [InlineData(2.2f)]
    [InlineData(2.4f)]
    public void Pow_has_its_stated_relative_error(float exponent) => AssertError(1.3e-7, octave =>
    {
        float x = (float)Math.Pow(2, octave);
        double exact = Math.Pow(x, exponent);
        return (LaneMath.Pow<Lanes1>(x, exponent).Value / exact - 1) / (2 + Math.Abs(Math.Log2(exact)));
    }, (-2, 2), (-30, 30));

    [Fact]
    public void Powers_of_two_are_exact()
    {
        for (int power = -80; power <= 127; power++)
        {
            Assert.Equal(MathF.ScaleB(1, power), Lanes1.Exp2(power).Value);
            Assert.Equal(power, Lanes1.Log2(MathF.ScaleB(1, power)).Value);
        }
    }

    [Fact]
    public void Arguments_out_of_range_are_held_to_it()
    {
        Assert.All([0, -1, float.NaN], (float x) => Assert.Equal(-126, Lanes1.Log2(x).Value));
        Assert.Equal(MathF.ScaleB(1, -80), Lanes1.Exp2(float.NegativeInfinity).Value);
        Assert.Equal(MathF.ScaleB(1, 127), Lanes1.Exp2(1000).Value);
        Assert.Equal(0, Approximations.Atan2<Lanes1>(0, 0).Value);
        Assert.Equal((0, MathF.PI), (Approximations.Acos<Lanes1>(2).Value, Approximations.Acos<Lanes1>(-2).Value));
    }

    private void AssertError(double limit, Func<float, double> error, params (double Low, double High)[] ranges)
    {
        (double worst, float where) = (0, 0);
        foreach ((double low, double high) in ranges)
        {
            for (int i = 0; i <= Points; i++)
            {
                float x = (float)(low + (high - low) * i / Points);
                double size = Math.Abs(error(x));
                if (size > worst || double.IsNaN(size))
                    (worst, where) = (size, x);
            }
        }
        output.WriteLine($"Measured: {worst:G3} at {where}");
        Assert.InRange(worst, 0, limit);
    }
}
