using static Raster.Formats.Draco.CornerTable;

namespace Raster.Formats.Draco;

/// <summary>Predicts the area-weighted normal of the faces around the vertex, or its opposite where a flag says so.</summary>
internal sealed class NormalPredictor(ValueOrder order, GridPositions positions, Octahedron octahedron, RansBitReader isFlipped)
    : IPredictor
{
    /// <summary>Longer sums are scaled down, so that multiplying by the octahedron's radius cannot overflow.</summary>
    private const long LongestSum = 1 << 29;

    public bool TryPredict(int index, ReadOnlySpan<int> values, Span<int> prediction)
    {
        int start = order.CornerOf(index);
        GridVector centre = positions.At(start), sum = default;
        foreach (int corner in order.Table.FanAround(start))
            sum += (positions.At(Next(corner)) - centre).Cross(positions.At(Previous(corner)) - centre);

        long length = sum.TaxicabLength;
        GridVector direction = octahedron.Project(length > LongestSum ? sum / (length / LongestSum) : sum);
        (prediction[0], prediction[1]) = octahedron.Unfold(isFlipped.Read() ? direction * -1 : direction);
        return true;
    }
}
