namespace Raster.Tests;

/// <summary>Asserts that the object model's values agree within a tolerance.</summary>
internal static class Close
{
    public static double[] Numbers(this Vector3 v) => [v.X, v.Y, v.Z];

    public static double[] Numbers(this Quaternion q) => [q.X, q.Y, q.Z, q.W];

    public static void Equal(
        IEnumerable<double> expected, IEnumerable<double> actual, double tolerance = 1e-11, string what = "value")
    {
        double[] wanted = [.. expected], got = [.. actual];
        Assert.True(wanted.Length == got.Length, $"{what} has {got.Length} numbers, not {wanted.Length}");
        for (int i = 0; i < wanted.Length; i++)
        {
            if (!(Math.Abs(wanted[i] - got[i]) <= tolerance))
                Assert.Fail($"{what}[{i}] is {got[i]}, not {wanted[i]}");
        }
    }

    public static void Equal(Vector3 expected, Vector3 actual, double tolerance = 1e-11) =>
        Assert.True(expected.DistanceTo(actual) <= tolerance, $"{actual} is not {expected}");

    public static void Equal(Quaternion expected, Quaternion actual, double tolerance = 1e-11) =>
        Assert.True(expected.AngleTo(actual) <= tolerance
            && Math.Abs(actual.Length - 1) <= tolerance, $"{actual} is not {expected}");

    public static void Equal(Matrix4 expected, Matrix4 actual, double tolerance = 1e-11) =>
        Equal(expected.ToColumnMajor(), actual.ToColumnMajor(), tolerance, "matrix");
}
