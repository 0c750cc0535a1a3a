namespace Raster;

/// <summary>An ellipse or circle, or an arc of one. Angles are in radians, anticlockwise from +X.</summary>
public sealed class EllipseCurve(
    double x = 0, double y = 0, double xRadius = 1, double yRadius = 1, double startAngle = 0, double endAngle = Math.Tau,
    bool clockwise = false, double rotation = 0) : Curve2
{
    private const double MachineEpsilon = 2.220446049250313e-16;

    /// <summary>The X of the centre.</summary>
    public double X { get; } = x;

    /// <summary>The Y of the centre.</summary>
    public double Y { get; } = y;

    /// <summary>The radius along X, before <see cref="Rotation"/>.</summary>
    public double XRadius { get; } = xRadius;

    /// <summary>The radius along Y, before <see cref="Rotation"/>.</summary>
    public double YRadius { get; } = yRadius;

    /// <summary>Where the arc begins.</summary>
    public double StartAngle { get; } = startAngle;

    /// <summary>Where the arc ends. Whole turns from the start make one full turn.</summary>
    public double EndAngle { get; } = endAngle;

    /// <summary>Which way the arc goes from start to end.</summary>
    public bool Clockwise { get; } = clockwise;

    /// <summary>The turn of the whole ellipse about its centre.</summary>
    public double Rotation { get; } = rotation;

    private double Sweep
    {
        get
        {
            double given = EndAngle - StartAngle, ahead = given - Math.Tau * Math.Floor(given / Math.Tau);
            if (Math.Abs(given) < MachineEpsilon)
                return 0;
            if (ahead < MachineEpsilon)
                return Clockwise ? -Math.Tau : Math.Tau;
            return Clockwise ? ahead - Math.Tau : ahead;
        }
    }

    /// <inheritdoc/>
    public override Vector2 GetPoint(double t)
    {
        (double sin, double cos) = PortableMath.SinCos(StartAngle + t * Sweep);
        (double axisY, double axisX) = PortableMath.SinCos(Rotation);
        return new Vector2(X, Y) + new Vector2(axisX, axisY) * (XRadius * cos) + new Vector2(-axisY, axisX) * (YRadius * sin);
    }

    internal override long StepsInPath(int divisions) => 2L * divisions;
}
