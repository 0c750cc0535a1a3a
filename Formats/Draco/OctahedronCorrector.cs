using System.Numerics;

namespace Raster.Formats.Draco;

/// <summary>
/// Adds corrections on the unfolded octahedron, after moving the prediction into the diamond, away from the cuts. The canonical
/// form also turns it into the lower left quarter, so that corrections look alike everywhere.
/// </summary>
internal readonly struct OctahedronCorrector : ICorrector
{
    private readonly bool _isCanonical;

    public OctahedronCorrector(ref DracoReader reader, bool isCanonical)
    {
        _isCanonical = isCanonical;
        Octahedron = new Octahedron(BitOperations.Log2((uint)reader.ReadInt32()) + 1);

        // The radius, which follows from the width.
        if (isCanonical)
            reader.ReadInt32();
    }

    public Octahedron Octahedron { get; }

    public void Correct(ReadOnlySpan<int> prediction, Span<int> value)
    {
        int radius = Octahedron.Radius;
        (int S, int T) point = (prediction[0] - radius, prediction[1] - radius);
        bool isOutside = Math.Abs((long)point.S) + Math.Abs((long)point.T) > radius;
        if (isOutside)
            point = TurnInsideOut(point, radius);

        int quarterTurns = !_isCanonical ? 0 : point switch
        {
            ( >= 0, < 0) => 1,
            ( > 0, >= 0) => 2,
            ( <= 0, > 0) => 3,
            _ => 0,
        };
        point = Rotate(point, quarterTurns);
        point = Rotate((Wrap(point.S + value[0], radius), Wrap(point.T + value[1], radius)), -quarterTurns);
        if (isOutside)
            point = TurnInsideOut(point, radius);
        (value[0], value[1]) = (point.S + radius, point.T + radius);
    }

    /// <summary>Mirrors a point in the side of the diamond that crosses its quarter.</summary>
    private static (int, int) TurnInsideOut((int S, int T) point, int radius) => point switch
    {
        ( >= 0, >= 0) => (radius - point.T, radius - point.S),
        ( <= 0, <= 0) => (-radius - point.T, -radius - point.S),
        ( > 0, _) => (point.T + radius, point.S - radius),
        _ => (point.T - radius, point.S + radius),
    };

    private static (int, int) Rotate((int S, int T) point, int clockwiseQuarterTurns) => (clockwiseQuarterTurns & 3) switch
    {
        1 => (point.T, -point.S),
        2 => (-point.S, -point.T),
        3 => (-point.T, point.S),
        _ => point,
    };

    private static int Wrap(int coordinate, int radius) =>
        coordinate > radius ? coordinate - (2 * radius) - 1 : coordinate < -radius ? coordinate + (2 * radius) + 1 : coordinate;
}
