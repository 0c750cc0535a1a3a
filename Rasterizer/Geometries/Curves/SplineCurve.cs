namespace Raster;

/// <summary>A uniform Catmull-Rom spline through points in the plane.</summary>
public sealed class SplineCurve(IReadOnlyList<Vector2> points) : Curve2
{
    /// <summary>The points that the curve passes through.</summary>
    public IReadOnlyList<Vector2> Points { get; } =
        points.Count > 0 ? [.. points] : throw new ArgumentException("A spline needs a point.", nameof(points));

    /// <inheritdoc/>
    public override Vector2 GetPoint(double t)
    {
        double place = t * (Points.Count - 1);
        int i = (int)Math.Floor(place);
        return FromSpace(Spline.Hermite(At(i), (At(i + 1) - At(i - 1)) / 2, At(i + 1), (At(i + 2) - At(i)) / 2, place - i));

        Vector3 At(int index) => ToSpace(Points[Math.Clamp(index, 0, Points.Count - 1)]);
    }

    internal override long StepsInPath(int divisions) => (long)divisions * Points.Count;
}
