namespace Raster;

/// <summary>How a Catmull-Rom spline spaces its knots (Yuksel, Schaefer and Keyser 2011).</summary>
public enum CatmullRomType
{
    /// <summary>By the square root of the distance, which never loops or overshoots within a piece.</summary>
    Centripetal,

    /// <summary>By the distance.</summary>
    Chordal,

    /// <summary>Evenly, with a tension.</summary>
    CatmullRom,
}

/// <summary>A smooth curve through points in space.</summary>
public sealed class CatmullRomCurve3(
    IReadOnlyList<Vector3> points, bool closed = false, CatmullRomType curveType = CatmullRomType.Centripetal,
    double tension = 0.5)
    : Curve3
{
    /// <summary>The points that the curve passes through.</summary>
    public IReadOnlyList<Vector3> Points { get; } =
        points.Count > 1 ? [.. points] : throw new ArgumentException("A spline needs at least two points.", nameof(points));

    /// <summary>Whether the curve returns to its first point.</summary>
    public bool Closed { get; } = closed;

    /// <summary>How the knots are spaced.</summary>
    public CatmullRomType CurveType { get; } = curveType;

    /// <summary>For evenly spaced knots, the velocity at a point as a fraction of the chord between its neighbours.</summary>
    public double Tension { get; } = tension;

    /// <inheritdoc/>
    public override Vector3 GetPoint(double t)
    {
        double place = t * (Closed ? Points.Count : Points.Count - 1);
        int i = Closed ? (int)Math.Floor(place) : Math.Clamp((int)Math.Floor(place), 0, Points.Count - 2);
        Vector3 start = At(i), end = At(i + 1), before = start - At(i - 1), chord = end - start, after = At(i + 2) - end;
        if (CurveType == CatmullRomType.CatmullRom)
            return Spline.Hermite(start, (before + chord) * Tension, end, (chord + after) * Tension, place - i);

        double span = Spacing(chord, fallback: 1);
        return Spline.Hermite(start, Velocity(before), end, Velocity(after), place - i);

        Vector3 Velocity(Vector3 neighbour)
        {
            double other = Spacing(neighbour, fallback: span);
            return (neighbour / other + chord / span - (neighbour + chord) / (other + span)) * span;
        }
    }

    /// <summary>A point by number. An open curve continues straight for one point beyond each end.</summary>
    private Vector3 At(int index)
    {
        int count = Points.Count;
        return Closed ? Points[(index % count + count) % count]
            : index < 0 ? Points[0] + (Points[0] - Points[1])
            : index < count ? Points[index] : Points[^1] + (Points[^1] - Points[^2]);
    }

    /// <summary>The knot interval of a chord; repeated points would otherwise divide by zero.</summary>
    private double Spacing(Vector3 chord, double fallback) =>
        (CurveType == CatmullRomType.Chordal ? chord.Length : Math.Sqrt(chord.Length)) is var size and >= 1e-4 ? size : fallback;
}
