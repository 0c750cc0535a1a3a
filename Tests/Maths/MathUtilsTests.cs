namespace Raster.Tests.Maths;

public class MathUtilsTests
{
    [Fact]
    public void Ranges_map_and_ease()
    {
        Assert.Equal((0.25, 0), (MathUtils.InverseLerp(2, 10, 4), MathUtils.InverseLerp(2, 2, 4)));
        Assert.Equal(98.6, MathUtils.MapLinear(37, 0, 100, 32, 212), 1e-12);
        Assert.Equal([0, 5 / 32.0, 1], new[] { -1.0, 1, 9 }.Select(x => MathUtils.SmoothStep(x, 0, 4)));
        Assert.Equal([0, 53 / 512.0, 1], new[] { -1.0, 1, 9 }.Select(x => MathUtils.SmootherStep(x, 0, 4)));
    }

    [Fact]
    public void Damping_halves_the_gap_in_a_half_life_however_it_is_stepped()
    {
        Assert.Equal(6, MathUtils.Damp(10, 2, Math.Log(2), 1), 1e-14);
        Assert.Equal(6, MathUtils.Damp(MathUtils.Damp(10, 2, Math.Log(2), 0.3), 2, Math.Log(2), 0.7), 1e-14);
    }

    [Fact]
    public void Repeating_functions_handle_negative_values()
    {
        Assert.Equal([1, 1, 3, 2, 1], new[] { -1.0, 1, 3, 4, 7 }.Select(x => MathUtils.PingPong(x, 3)));
        Assert.Equal([2, 0, 0, 1], new[] { -1, -3, -1e-20, 7 }.Select(x => MathUtils.EuclideanModulo(x, 3)));
    }

    [Theory]
    [InlineData(370, -45, 45, 10)]
    [InlineData(300, -45, 45, -45)]
    [InlineData(-170, 150, 210, 190)]
    [InlineData(-100, 150, 210, 210)]
    public void Angles_clamp_round_the_circle(double angle, double min, double max, double expected) =>
        Assert.Equal(expected,
            MathUtils.ClampAngle(angle * Math.PI / 180, min * Math.PI / 180, max * Math.PI / 180) * 180 / Math.PI, 1e-9);

    [Fact]
    public void Angles_wrap_to_half_a_turn()
    {
        Assert.Equal(Math.PI, MathUtils.WrapAngle(-Math.PI));
        Assert.Equal(Math.Tau - 6, MathUtils.DeltaAngle(3, -3), 1e-14);
    }

    [Fact]
    public void The_random_sequence_is_that_of_three_js()
    {
        var random = new SeededRandom(7);

        Three.Agrees("seededRandom", [random.NextDouble(), random.NextDouble(), random.NextDouble()]);
        Assert.Equal([-2, -1, 0], Enumerable.Range(0, 99).Select(_ => random.Next(-2, 1)).Distinct().Order());
    }
}
