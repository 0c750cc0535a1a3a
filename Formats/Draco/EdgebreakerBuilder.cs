using static Raster.Formats.Draco.CornerTable;

namespace Raster.Formats.Draco;

/// <summary>
/// Grows a corner table face by face, in the reverse of the encoder's order (Isenburg and Snoeyink 2001, "Spirale Reversi").
/// A gate is a corner that faces an open edge, to which a later face will be attached.
/// </summary>
internal sealed class EdgebreakerBuilder
{
    private readonly int[] _vertices;
    private readonly int[] _opposites;
    private readonly int[] _fanStarts;
    private readonly int[] _valences;

    // Split merges two vertices. Corners keep the old number until the end, so that a merge takes constant time.
    private readonly int[] _mergedInto;
    private readonly List<int> _mergedVertices = [];

    private readonly Stack<int> _gates = new();
    private readonly Dictionary<int, int> _gateOfSplitFace = [];
    private int _vertexCount;
    private int _cornerCount;

    public EdgebreakerBuilder(int faceCount, int mostVertices, in DracoReader memory)
    {
        _vertices = memory.Allocate<int>(3L * faceCount);
        _opposites = memory.Allocate<int>(3L * faceCount);
        _fanStarts = memory.Allocate<int>(mostVertices);
        _valences = memory.Allocate<int>(mostVertices);
        _mergedInto = memory.Allocate<int>(mostVertices);
    }

    /// <summary>The number of edges so far at the vertex that selects the next symbol's list.</summary>
    public int GateValence { get; private set; }

    public void Add(EdgebreakerSymbol symbol)
    {
        int tip = NewFace(), next = tip + 1, previous = tip + 2;
        switch (symbol)
        {
            case EdgebreakerSymbol.Close:
                int gate = PopGate();
                Attach(previous, GateAfter(gate));
                Attach(next, gate);
                Extend(previous, next);
                break;
            case EdgebreakerSymbol.Split:
                int right = PopGate();
                int left = _gateOfSplitFace.Remove(tip / 3, out int remembered) ? remembered : PopGate();
                Attach(next, right);
                Attach(previous, left);
                Merge(VertexAt(Next(right)), _vertices[tip]);
                Extend(previous, next);
                break;
            case EdgebreakerSymbol.Left:
                Attach(next, PopGate());
                AddVertex(next);
                Extend(previous, tip);
                break;
            case EdgebreakerSymbol.Right:
                Attach(previous, PopGate());
                AddVertex(previous);
                Extend(tip, next);
                break;
            case EdgebreakerSymbol.End:
                AddVertex(tip);
                AddVertex(next);
                AddVertex(previous);
                break;
            default:
                throw Damaged();
        }

        _gates.Push(tip);
        GateValence = _valences[VertexAt(next)];
    }

    /// <summary>Notes that a later Split face, which closes a handle or a hole, attaches to a side of the latest face.</summary>
    public void ReserveEdge(int splitFace, bool isRightEdge) =>
        _gateOfSplitFace[splitFace] = isRightEdge ? Next(_gates.Peek()) : Previous(_gates.Peek());

    /// <summary>Each gate that is left began a component, either at a boundary or at a face that is still missing.</summary>
    public void AddStartFaces(RansBitReader isInterior)
    {
        while (_gates.TryPop(out int first))
        {
            if (!isInterior.Read())
                continue;

            int second = GateAfter(first), third = GateAfter(second), corner = NewFace();
            Attach(corner, first);
            Attach(corner + 1, second);
            Attach(corner + 2, third);
        }
    }

    /// <summary>Returns the mesh, after checking everything that <see cref="CornerTable"/> promises.</summary>
    /// <param name="closeGaps">Whether the last vertices take the numbers that merging freed.</param>
    public CornerTable Finish(bool closeGaps)
    {
        if (_cornerCount != _vertices.Length)
            throw Damaged();
        ResolveMerges();
        if (closeGaps)
            CloseGaps();

        var table = new CornerTable(_vertices, _opposites, _fanStarts[.._vertexCount]);
        int cornersInFans = 0;
        for (int vertex = 0; vertex < _vertexCount; vertex++)
        {
            if (_fanStarts[vertex] == None)
                continue;
            foreach (int corner in table.FanRightwards(_fanStarts[vertex]))
                cornersInFans += _vertices[corner] == vertex ? 1 : throw Damaged();
        }

        return cornersInFans == _cornerCount ? table : throw Damaged();
    }

    private static InvalidDataException Damaged() => new("its connectivity does not describe a mesh");

    private int NewFace()
    {
        if (_cornerCount == _vertices.Length)
            throw Damaged();
        _opposites.AsSpan(_cornerCount, 3).Fill(None);
        _cornerCount += 3;
        return _cornerCount - 3;
    }

    private int PopGate() => _gates.TryPop(out int gate) ? gate : throw Damaged();

    /// <summary>The gate of the neighbouring edge along the boundary.</summary>
    private int GateAfter(int gate) => Next(_fanStarts[VertexAt(Next(gate))]);

    /// <summary>Joins the edge that a new corner faces to that of a gate, and takes over the edge's vertices.</summary>
    private void Attach(int corner, int gate)
    {
        if (_opposites[gate] != None)
            throw Damaged();
        _opposites[gate] = corner;
        _opposites[corner] = gate;
        _vertices[Next(corner)] = VertexAt(Previous(gate));
        _vertices[Previous(corner)] = VertexAt(Next(gate));
    }

    /// <summary>Records that the new face has widened two fans by an edge, one at its left end and one at its right.</summary>
    private void Extend(int leftEnd, int rightEnd)
    {
        int vertex = VertexAt(leftEnd);
        _fanStarts[vertex] = leftEnd;
        _valences[vertex]++;
        _valences[VertexAt(rightEnd)]++;
    }

    private void AddVertex(int corner)
    {
        if (_vertexCount == _fanStarts.Length)
            throw Damaged();
        int vertex = _vertexCount++;
        _vertices[corner] = _mergedInto[vertex] = vertex;
        _fanStarts[vertex] = corner;
        _valences[vertex] = 2;
    }

    private void Merge(int vertex, int survivor)
    {
        if (vertex == survivor)
            throw Damaged();
        _mergedInto[vertex] = survivor;
        _valences[survivor] += _valences[vertex];
        _fanStarts[survivor] = _fanStarts[vertex];
        _fanStarts[vertex] = None;
        _mergedVertices.Add(vertex);
    }

    private int VertexAt(int corner)
    {
        int vertex = _vertices[corner];
        while (_mergedInto[vertex] != vertex)
            vertex = _mergedInto[vertex] = _mergedInto[_mergedInto[vertex]];
        return vertex;
    }

    private void ResolveMerges()
    {
        for (int corner = 0; corner < _vertices.Length; corner++)
            _vertices[corner] = VertexAt(corner);
    }

    private void CloseGaps()
    {
        foreach (int gap in _mergedVertices)
        {
            while (_fanStarts[_vertexCount - 1] == None)
                _vertexCount--;
            if (gap >= _vertexCount)
                continue;

            int last = --_vertexCount;
            _fanStarts[gap] = _fanStarts[last];
            _mergedInto[last] = _mergedInto[gap] = gap;
        }

        ResolveMerges();
    }
}
