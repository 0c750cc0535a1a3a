namespace Raster;

/// <summary>Curves joined end to end, with a parameter that follows length: the workings of both kinds of path.</summary>
internal sealed class CurveChain<TPoint>(IReadOnlyList<Curve<TPoint>> curves) where TPoint : struct, IEquatable<TPoint>
{
    private double[] _lengths = [0];

    public double Length => Lengths[^1];

    /// <summary>Running lengths. Curves are only ever appended, so the count tells whether they are stale.</summary>
    private double[] Lengths
    {
        get
        {
            if (_lengths.Length == curves.Count + 1)
                return _lengths;
            double[] lengths = new double[curves.Count + 1];
            for (int i = 0; i < curves.Count; i++)
                lengths[i + 1] = lengths[i] + curves[i].Length;
            return _lengths = lengths;
        }
    }

    public TPoint GetPoint(double t)
    {
        if (curves.Count == 0)
            return default;
        (int piece, double fraction) = Curve<TPoint>.Locate(Lengths, t);
        return curves[piece].GetPointAt(fraction);
    }

    /// <summary>Each curve's points in turn, without repeats where they join.</summary>
    public TPoint[] GetPoints(int divisions, bool close)
    {
        SurfaceBuilder.Segments(divisions);
        List<TPoint> points = [];
        foreach (Curve<TPoint> curve in curves)
        {
            foreach (TPoint point in curve.GetPoints(int.CreateSaturating(curve.StepsInPath(divisions))))
            {
                if (points.Count == 0 || !point.Equals(points[^1]))
                    points.Add(point);
            }
        }

        if (close && points.Count > 1 && !points[0].Equals(points[^1]))
            points.Add(points[0]);
        return [.. points];
    }
}
