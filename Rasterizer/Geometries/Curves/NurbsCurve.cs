namespace Raster;

/// <summary>A non-uniform rational B-spline (Piegl and Tiller 1997), which can be an exact circle or any other conic.</summary>
public sealed class NurbsCurve : Curve3
{
    private const int HighestDegree = 32;

    private readonly Vector3[] _points;
    private readonly double[] _weights, _knots;

    /// <summary>Creates a curve.</summary>
    /// <param name="points">The control points, at least two.</param>
    /// <param name="degree">From 1, straight pieces. By default 3, or the most that the points allow.</param>
    /// <param name="weights">How hard each point pulls, above 0; by default all 1.</param>
    /// <param name="knots">
    /// Rising parameters, as many as the points plus the degree plus one; a closed curve needs the degree more. By default they
    /// are even, and an open curve touches its first and last points.
    /// </param>
    /// <param name="closed">Whether the points form a ring, making a smooth loop.</param>
    /// <exception cref="ArgumentException">
    /// The counts do not agree, a weight is not positive, or the knots do not rise.
    /// </exception>
    public NurbsCurve(
        IReadOnlyList<Vector3> points, int? degree = null, IReadOnlyList<double>? weights = null,
        IReadOnlyList<double>? knots = null, bool closed = false)
    {
        _points = points.Count >= 2 ? [.. points] : throw new ArgumentException("A NURBS curve needs at least two points.");
        int highest = Math.Min(HighestDegree, closed ? points.Count : points.Count - 1);
        (Degree, Closed) = (degree ?? Math.Min(3, highest), closed);
        if (Degree < 1 || Degree > highest)
            throw new ArgumentException($"With {points.Count} points, the degree must be from 1 to {highest}.");

        _weights = [.. weights ?? Enumerable.Repeat(1.0, points.Count)];
        if (_weights.Length != points.Count || !Array.TrueForAll(_weights, weight => weight > 0 && double.IsFinite(weight)))
            throw new ArgumentException($"Each of the {points.Count} points needs a weight above 0.");

        int count = LastKnot + Degree + 1;
        _knots =
            [.. knots ?? Enumerable.Range(0, count).Select(i => (double)(closed ? i : Math.Clamp(i, Degree, LastKnot)) - Degree)];
        if (_knots.Length != count)
            throw new ArgumentException($"{points.Count} points of degree {Degree} need {count} knots, not {_knots.Length}.");
        if (!Array.TrueForAll(_knots, double.IsFinite) || !_knots.Order().SequenceEqual(_knots)
            || _knots[Degree] == _knots[LastKnot])
            throw new ArgumentException("The knots must be finite, must never fall, and must span some range.");
        ArcLengthDivisions = (int)Math.Clamp(128L * points.Count, 1024, 1 << 20);
    }

    /// <summary>The control points.</summary>
    public IReadOnlyList<Vector3> Points => _points;

    /// <summary>The degree of the polynomial pieces.</summary>
    public int Degree { get; }

    /// <summary>How hard each point pulls.</summary>
    public IReadOnlyList<double> Weights => _weights;

    /// <summary>The parameters at which the pieces meet.</summary>
    public IReadOnlyList<double> Knots => _knots;

    /// <summary>Whether the points form a ring.</summary>
    public bool Closed { get; }

    /// <summary>The knot at which the curve ends. It begins at the one numbered <see cref="Degree"/>.</summary>
    private int LastKnot => _points.Length + (Closed ? Degree : 0);

    /// <inheritdoc/>
    public override Vector3 GetPoint(double t) => Blend(t, null).Xyz;

    /// <summary>Blends one number for each control point, just as the points are blended.</summary>
    internal double Interpolate(double t, IReadOnlyList<double> values) => Blend(t, values).X;

    /// <summary>De Boor's algorithm in homogeneous coordinates.</summary>
    private Vector4 Blend(double t, IReadOnlyList<double>? values)
    {
        double u = Math.Clamp(MathUtils.Lerp(_knots[Degree], _knots[LastKnot], t), _knots[Degree], _knots[LastKnot]);
        int first = Piece(u) - Degree;
        Span<Vector4> level = stackalloc Vector4[Degree + 1];
        for (int i = 0; i <= Degree; i++)
        {
            int index = (first + i) % _points.Length;
            (double x, double y, double z) = values is null ? _points[index] : new(values[index], 0, 0);
            level[i] = new Vector4(x, y, z, 1) * _weights[index];
        }

        for (int round = 1; round <= Degree; round++)
        {
            for (int i = Degree; i >= round; i--)
            {
                double share = MathUtils.InverseLerp(_knots[first + i], _knots[first + i + Degree + 1 - round], u);
                level[i] = level[i - 1].Lerp(level[i], share);
            }
        }

        return level[Degree] / level[Degree].W;
    }

    /// <summary>The last knot at or before a parameter that begins a piece of some length.</summary>
    private int Piece(double u)
    {
        int low = Degree, high = LastKnot;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = _knots[middle] <= u && _knots[middle] < _knots[LastKnot] ? (middle, high) : (low, middle);
        }

        return low;
    }
}
