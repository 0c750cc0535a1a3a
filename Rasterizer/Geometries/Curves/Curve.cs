namespace Raster;

/// <summary>
/// A curve with a parameter t from 0 to 1. Methods that end in "At" take u instead, the fraction of the curve's length. Derive
/// from <see cref="Curve2"/> or <see cref="Curve3"/>.
/// </summary>
public abstract class Curve<TPoint> where TPoint : struct, IEquatable<TPoint>
{
    private double[]? _lengths;

    private protected Curve()
    {
    }

    /// <summary>The number of chords by which length is measured.</summary>
    public int ArcLengthDivisions
    {
        get;
        set => (field, _lengths) =
            (value is >= 1 and <= 1 << 24 ? value : throw new ArgumentOutOfRangeException(nameof(value)), null);
    } = 200;

    /// <summary>The length along the curve.</summary>
    public virtual double Length => Lengths[^1];

    private double[] Lengths => _lengths ??= MeasureChords();

    /// <summary>The point at a parameter.</summary>
    public abstract TPoint GetPoint(double t);

    /// <summary>The point at a fraction of the length.</summary>
    public TPoint GetPointAt(double u) => GetPoint(ParameterAt(u));

    /// <summary>The unit direction at a parameter.</summary>
    public virtual TPoint GetTangent(double t)
    {
        const double Step = 1e-4;
        return FromSpace((ToSpace(GetPoint(Math.Min(t + Step, 1))) - ToSpace(GetPoint(Math.Max(t - Step, 0)))).Normalized());
    }

    /// <summary>The unit direction at a fraction of the length.</summary>
    public TPoint GetTangentAt(double u) => GetTangent(ParameterAt(u));

    /// <summary>The ends of this many steps of the parameter.</summary>
    public virtual TPoint[] GetPoints(int divisions = 12) => Sample(divisions, GetPoint);

    /// <summary>The ends of this many steps of equal length.</summary>
    public TPoint[] GetSpacedPoints(int divisions = 12) => Sample(divisions, GetPointAt);

    /// <summary>The parameter at a fraction of the length.</summary>
    public virtual double ParameterAt(double u)
    {
        double[] lengths = Lengths;
        (int chord, double fraction) = Locate(lengths, u);
        return u >= 1 ? 1 : (chord + fraction) / (lengths.Length - 1);
    }

    /// <summary>Measures the length again, after a derived curve has changed shape.</summary>
    public void UpdateArcLengths() => _lengths = null;

    /// <summary>The piece in which a fraction of the whole falls, and how far along it, given running lengths from 0.</summary>
    internal static (int Piece, double Fraction) Locate(ReadOnlySpan<double> lengths, double u)
    {
        double distance = Math.Clamp(u, 0, 1) * lengths[^1];
        int found = lengths.BinarySearch(distance);
        int piece = Math.Clamp((found >= 0 ? found : ~found) - 1, 0, lengths.Length - 2);
        double size = lengths[piece + 1] - lengths[piece];
        return (piece, size > 0 ? (distance - lengths[piece]) / size : 0);
    }

    /// <summary>How many steps this curve takes as part of a path that asks for some number.</summary>
    internal virtual long StepsInPath(int divisions) => divisions;

    private protected abstract Vector3 ToSpace(TPoint point);

    private protected abstract TPoint FromSpace(Vector3 point);

    private static TPoint[] Sample(int divisions, Func<double, TPoint> pointAt)
    {
        SurfaceBuilder.CheckSize(SurfaceBuilder.Segments(divisions), divisions);
        var points = new TPoint[divisions + 1];
        for (int i = 0; i <= divisions; i++)
            points[i] = pointAt((double)i / divisions);
        return points;
    }

    private double[] MeasureChords()
    {
        TPoint[] points = Sample(ArcLengthDivisions, GetPoint);
        double[] lengths = new double[points.Length];
        for (int i = 1; i < points.Length; i++)
            lengths[i] = lengths[i - 1] + ToSpace(points[i]).DistanceTo(ToSpace(points[i - 1]));
        return lengths;
    }
}
