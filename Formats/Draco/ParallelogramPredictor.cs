using static Raster.Formats.Draco.CornerTable;

namespace Raster.Formats.Draco;

/// <summary>Completes the neighbouring triangle to a parallelogram (Touma and Gotsman 1998).</summary>
internal class ParallelogramPredictor(ValueOrder order) : IPredictor
{
    protected ValueOrder Order { get; } = order;

    public bool TryPredict(int index, ReadOnlySpan<int> values, Span<int> prediction)
    {
        prediction.Clear();
        int count = Sum(index, values, prediction);
        if (count > 1)
        {
            foreach (ref int component in prediction)
                component /= count;
        }

        return count > 0;
    }

    /// <summary>Adds up the predictions to be averaged, and returns their number.</summary>
    protected virtual int Sum(int index, ReadOnlySpan<int> values, Span<int> sum)
    {
        if (Across(Order.CornerOf(index), index) is not { } triangle)
            return 0;
        triangle.AddPrediction(values, sum);
        return 1;
    }

    /// <summary>The triangle across the edge that a corner faces, if all its values precede <paramref name="index"/>.</summary>
    protected Triangle? Across(int corner, int index)
    {
        int far = Order.Table.Opposites[corner];
        if (far == None)
            return null;
        var triangle = new Triangle(Order.ValueAt(far), Order.ValueAt(Next(far)), Order.ValueAt(Previous(far)));
        return triangle.Far < index && triangle.Next < index && triangle.Previous < index ? triangle : null;
    }

    protected readonly record struct Triangle(int Far, int Next, int Previous)
    {
        public void AddPrediction(ReadOnlySpan<int> values, Span<int> sum)
        {
            int components = sum.Length;
            for (int c = 0; c < components; c++)
                sum[c] += values[(Next * components) + c] + values[(Previous * components) + c] - values[(Far * components) + c];
        }
    }
}

/// <summary>Averages the parallelograms around the vertex.</summary>
internal sealed class MultiParallelogramPredictor(ValueOrder order) : ParallelogramPredictor(order)
{
    protected override int Sum(int index, ReadOnlySpan<int> values, Span<int> sum)
    {
        int count = 0;
        foreach (int corner in Order.Table.FanRightwards(Order.CornerOf(index)))
        {
            if (Across(corner, index) is { } triangle)
            {
                triangle.AddPrediction(values, sum);
                count++;
            }
        }

        return count;
    }
}

/// <summary>Averages up to four parallelograms around the vertex, without those that the encoder marked as creased.</summary>
internal sealed class ConstrainedParallelogramPredictor : ParallelogramPredictor
{
    private const int MostParallelograms = 4;

    // One list of flags for each number of parallelograms that a vertex can have.
    private readonly RansBitReader?[] _isCreased = new RansBitReader?[MostParallelograms];
    private readonly long[] _flagsLeft = new long[MostParallelograms];
    private readonly Triangle[] _found = new Triangle[MostParallelograms];

    public ConstrainedParallelogramPredictor(ref DracoReader reader, ValueOrder order) : base(order)
    {
        for (int i = 0; i < MostParallelograms; i++)
        {
            _flagsLeft[i] = reader.ReadVarint();
            _isCreased[i] = _flagsLeft[i] > 0 ? new RansBitReader(ref reader) : null;
        }
    }

    protected override int Sum(int index, ReadOnlySpan<int> values, Span<int> sum)
    {
        int found = 0, count = 0;
        foreach (int corner in Order.Table.FanAround(Order.CornerOf(index)))
        {
            if (Across(corner, index) is { } triangle)
                _found[found++] = triangle;
            if (found == MostParallelograms)
                break;
        }

        if (found > 0 && (_flagsLeft[found - 1] -= found) < 0)
            throw new InvalidDataException("there are too few crease flags");

        foreach (Triangle triangle in _found.AsSpan(0, found))
        {
            if (_isCreased[found - 1]!.Read())
                continue;
            triangle.AddPrediction(values, sum);
            count++;
        }

        return count;
    }
}
