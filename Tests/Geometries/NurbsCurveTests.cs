namespace Raster.Tests.Geometries;

public class NurbsCurveTests
{
    /// <summary>The nine-point circle of Piegl and Tiller, level, from +X towards +Z: a right turn seen from above.</summary>
    internal static NurbsCurve Circle(double r) => new(
        [new(r, 0, 0), new(r, 0, r), new(0, 0, r), new(-r, 0, r), new(-r, 0, 0), new(-r, 0, -r), new(0, 0, -r), new(r, 0, -r),
            new(r, 0, 0)],
        degree: 2,
        weights: [.. Enumerable.Range(0, 9).Select(i => i % 2 == 0 ? 1 : Math.Sqrt(0.5))],
        knots: [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]);

    [Fact]
    public void Weights_make_an_exact_circle()
    {
        Assert.All(Circle(3).GetPoints(101), point => Assert.Equal(3, point.Length, 1e-14));
        Assert.Equal(3 * Math.Tau, Circle(3).Length, 1e-4);
    }

    [Fact]
    public void Four_points_with_the_default_knots_are_a_Bezier_curve()
    {
        Vector3 a = new(0, 0, 0), b = new(1, 3, 0), c = new(4, 3, 1), d = new(5, 0, 2);
        var curve = new NurbsCurve([a, b, c, d]);

        Close.Equal((a * 27 + b * 27 + c * 9 + d) / 64, curve.GetPoint(0.25));
        Assert.Equal((a, d), (curve.GetPoint(0), curve.GetPoint(1)));
    }

    [Fact]
    public void A_closed_cubic_is_a_smooth_loop_through_the_one_four_one_means()
    {
        Vector3[] ring = [new(6, 0, 0), new(0, 6, 0), new(-6, 0, 0), new(0, -6, 0)];
        var curve = new NurbsCurve(ring, closed: true);

        Close.Equal((ring[0] + ring[1] * 4 + ring[2]) / 6, curve.GetPoint(0));
        Close.Equal(curve.GetPoint(0), curve.GetPoint(1));
        Close.Equal(curve.GetTangent(0), curve.GetTangent(1), 1e-3);
    }

    [Fact]
    public void Counts_that_disagree_are_explained()
    {
        Vector3[] three = [default, Vector3.UnitX, Vector3.One];

        Assert.Contains("need 6 knots", Assert.Throws<ArgumentException>(() => new NurbsCurve(three, knots: [0, 1])).Message);
        Assert.Contains("from 1 to 2", Assert.Throws<ArgumentException>(() => new NurbsCurve(three, degree: 3)).Message);
        Assert.Throws<ArgumentException>(() => new NurbsCurve(three, weights: [1, 0, 1]));
        Assert.Throws<ArgumentException>(() => new NurbsCurve(three, knots: [0, 0, 2, 1, 3, 3]));
    }
}
