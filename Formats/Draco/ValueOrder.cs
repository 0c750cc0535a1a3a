using static Raster.Formats.Draco.CornerTable;

namespace Raster.Formats.Draco;

/// <summary>The order of an attribute's stored values: that in which a walk over the faces meets the vertices.</summary>
internal sealed class ValueOrder
{
    private readonly int[] _valueOfVertex;
    private readonly int[] _cornerOfValue;
    private readonly bool[] _faceIsVisited;

    private ValueOrder(CornerTable table, in DracoReader memory)
    {
        Table = table;
        _valueOfVertex = memory.Allocate<int>(table.FanStarts.Length);
        _cornerOfValue = memory.Allocate<int>(table.FanStarts.Length);
        _faceIsVisited = memory.Allocate<bool>(table.Vertices.Length / 3);
        _valueOfVertex.AsSpan().Fill(None);
    }

    public CornerTable Table { get; }

    public int Count { get; private set; }

    /// <summary>A walk like Edgebreaker's own, which spirals to the right.</summary>
    public static ValueOrder DepthFirst(CornerTable table, in DracoReader memory)
    {
        var order = new ValueOrder(table, memory);
        var pending = new Stack<int>();
        for (int start = 0; start < table.Vertices.Length; start += 3)
        {
            order.Start(start, pending);
            while (pending.TryPop(out int corner))
            {
                while (order.IsUnvisited(corner))
                    corner = order.StepDepthFirst(corner, pending);
            }
        }

        return order;
    }

    /// <summary>A walk that puts off a vertex until several parallelograms predict it.</summary>
    public static ValueOrder BestPredictedFirst(CornerTable table, in DracoReader memory)
    {
        var order = new ValueOrder(table, memory);
        bool[] wasApproached = memory.Allocate<bool>(table.FanStarts.Length);

        // Faces whose tip is known come first, then those whose tip another face has approached, then the rest.
        Stack<int>[] pending = [new(), new(), new()];
        for (int start = 0; start < table.Vertices.Length; start += 3)
        {
            order.Start(start, pending[0]);
            for (int rank = 0; rank < pending.Length;)
            {
                if (!pending[rank].TryPop(out int corner))
                {
                    rank++;
                    continue;
                }

                while (order.IsUnvisited(corner))
                    corner = order.StepByRank(corner, pending, wasApproached, ref rank);
            }
        }

        return order;
    }

    public int ValueAt(int corner) => _valueOfVertex[Table.Vertices[corner]];

    /// <summary>The corner through which the walk reached a value.</summary>
    public int CornerOf(int value) => _cornerOfValue[value];

    private void Start(int corner, Stack<int> pending)
    {
        if (!IsUnvisited(corner))
            return;
        Meet(Next(corner));
        Meet(Previous(corner));
        pending.Push(corner);
    }

    private int StepDepthFirst(int corner, Stack<int> pending)
    {
        _faceIsVisited[corner / 3] = true;
        int right = Table.RightOf(corner), left = Table.LeftOf(corner);
        if (Meet(corner) && !Table.IsOnBoundary(Table.Vertices[corner]))
            return right;
        if (!IsUnvisited(right))
            return left;
        if (IsUnvisited(left))
            pending.Push(left);
        return right;
    }

    private int StepByRank(int corner, Stack<int>[] pending, bool[] wasApproached, ref int bestRank)
    {
        _faceIsVisited[corner / 3] = true;
        Meet(corner);
        int right = Table.RightOf(corner), left = Table.LeftOf(corner);
        foreach (int side in (ReadOnlySpan<int>)[left, right])
        {
            if (!IsUnvisited(side))
                continue;

            int tip = Table.Vertices[side];
            int rank = _valueOfVertex[tip] != None ? 0 : wasApproached[tip] ? 1 : 2;
            wasApproached[tip] = true;
            if (rank <= bestRank && (side == right || !IsUnvisited(right)))
                return side;
            pending[rank].Push(side);
            bestRank = Math.Min(bestRank, rank);
        }

        return None;
    }

    private bool IsUnvisited(int corner) => corner != None && !_faceIsVisited[corner / 3];

    /// <summary>Gives the corner's vertex the next value, unless it has one. Returns whether it was new.</summary>
    private bool Meet(int corner)
    {
        ref int value = ref _valueOfVertex[Table.Vertices[corner]];
        if (value != None)
            return false;
        value = Count++;
        _cornerOfValue[value] = corner;
        return true;
    }
}
