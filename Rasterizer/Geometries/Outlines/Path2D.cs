namespace Raster;

/// <summary>
/// Curves in the plane, drawn with a pen as on a canvas. This is three.js's Path, a name that System.IO has taken.
/// </summary>
public class Path2D : Curve2
{
    private readonly List<Curve2> _curves = [];
    private readonly CurveChain<Vector2> _chain;

    /// <summary>Creates a path of straight lines through some points, or an empty one.</summary>
    public Path2D(IReadOnlyList<Vector2>? points = null)
    {
        _chain = new(_curves);
        for (int i = 0; i < points?.Count; i++)
            _ = i == 0 ? MoveTo(points[i].X, points[i].Y) : LineTo(points[i].X, points[i].Y);
    }

    /// <summary>The pieces.</summary>
    public IReadOnlyList<Curve2> Curves => _curves;

    /// <summary>Where the pen is.</summary>
    public Vector2 CurrentPoint { get; private set; }

    /// <summary>Whether <see cref="GetPoints"/> ends with its first point again.</summary>
    public bool AutoClose { get; set; }

    /// <inheritdoc/>
    public override double Length => _chain.Length;

    /// <inheritdoc/>
    public override Vector2 GetPoint(double t) => _chain.GetPoint(t);

    /// <summary>
    /// The points of each piece in turn: one step for a line, this many for a Bézier curve or each point of a spline, and twice
    /// as many for an arc.
    /// </summary>
    public override Vector2[] GetPoints(int divisions = 12) => _chain.GetPoints(divisions, AutoClose);

    /// <inheritdoc/>
    public override double ParameterAt(double u) => u;

    /// <summary>Appends any curve, and leaves the pen at its end.</summary>
    public Path2D Add(Curve2 curve)
    {
        _curves.Add(curve);
        CurrentPoint = curve.GetPoint(1);
        return this;
    }

    /// <summary>Moves the pen without drawing.</summary>
    public Path2D MoveTo(double x, double y)
    {
        CurrentPoint = new(x, y);
        return this;
    }

    /// <summary>Draws a straight line.</summary>
    public Path2D LineTo(double x, double y) => Add(new LineCurve(CurrentPoint, new(x, y)));

    /// <summary>Draws a Bézier curve with one control point.</summary>
    public Path2D QuadraticCurveTo(double controlX, double controlY, double x, double y) =>
        Add(new QuadraticBezierCurve(CurrentPoint, new(controlX, controlY), new(x, y)));

    /// <summary>Draws a Bézier curve with two control points.</summary>
    public Path2D BezierCurveTo(double control1X, double control1Y, double control2X, double control2Y, double x, double y) =>
        Add(new CubicBezierCurve(CurrentPoint, new(control1X, control1Y), new(control2X, control2Y), new(x, y)));

    /// <summary>Draws a smooth curve through some points.</summary>
    public Path2D SplineThru(params ReadOnlySpan<Vector2> points) => Add(new SplineCurve([CurrentPoint, .. points]));

    /// <summary>Draws an arc of a circle whose centre is given relative to the pen.</summary>
    public Path2D Arc(
        double x, double y, double radius, double startAngle = 0, double endAngle = Math.Tau, bool clockwise = false) =>
        Ellipse(x, y, radius, radius, startAngle, endAngle, clockwise);

    /// <summary>Draws an arc of a circle.</summary>
    public Path2D AbsArc(
        double x, double y, double radius, double startAngle = 0, double endAngle = Math.Tau, bool clockwise = false) =>
        AbsEllipse(x, y, radius, radius, startAngle, endAngle, clockwise);

    /// <summary>Draws an arc of an ellipse whose centre is given relative to the pen.</summary>
    public Path2D Ellipse(
        double x, double y, double xRadius, double yRadius, double startAngle = 0, double endAngle = Math.Tau,
        bool clockwise = false, double rotation = 0) =>
        AbsEllipse(CurrentPoint.X + x, CurrentPoint.Y + y, xRadius, yRadius, startAngle, endAngle, clockwise, rotation);

    /// <summary>Draws an arc of an ellipse, joined by a line to whatever was drawn before.</summary>
    public Path2D AbsEllipse(
        double x, double y, double xRadius, double yRadius, double startAngle = 0, double endAngle = Math.Tau,
        bool clockwise = false, double rotation = 0)
    {
        var arc = new EllipseCurve(x, y, xRadius, yRadius, startAngle, endAngle, clockwise, rotation);
        return JoinTo(arc.GetPoint(0)).Add(arc);
    }

    /// <summary>Draws a line back to the start, unless the pen is there.</summary>
    public Path2D ClosePath() => _curves.Count == 0 ? this : JoinTo(_curves[0].GetPoint(0));

    /// <summary>Gives an empty path this one's curves, which cannot change, and returns it.</summary>
    internal T CopyTo<T>(T empty) where T : Path2D
    {
        empty._curves.AddRange(_curves);
        (empty.CurrentPoint, empty.AutoClose) = (CurrentPoint, AutoClose);
        return empty;
    }

    private Path2D JoinTo(Vector2 point) => _curves.Count > 0 && point != CurrentPoint ? LineTo(point.X, point.Y) : this;
}
