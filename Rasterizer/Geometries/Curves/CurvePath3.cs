namespace Raster;

/// <summary>Curves in space, joined end to end.</summary>
public sealed class CurvePath3 : Curve3
{
    private readonly CurveChain<Vector3> _chain;

    /// <summary>Joins curves in the order given.</summary>
    public CurvePath3(IReadOnlyList<Curve3> curves)
    {
        Curves = curves.Count > 0 ? [.. curves] : throw new ArgumentException("A path needs a curve.", nameof(curves));
        _chain = new(Curves);
    }

    /// <summary>The pieces.</summary>
    public IReadOnlyList<Curve3> Curves { get; }

    /// <inheritdoc/>
    public override double Length => _chain.Length;

    /// <inheritdoc/>
    public override Vector3 GetPoint(double t) => _chain.GetPoint(t);

    /// <summary>The points of each piece in turn: one step for a line, and this many for any other.</summary>
    public override Vector3[] GetPoints(int divisions = 12) => _chain.GetPoints(divisions, close: false);
}
