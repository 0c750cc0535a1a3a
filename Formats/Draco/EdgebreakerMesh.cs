using static Raster.Formats.Draco.CornerTable;

namespace Raster.Formats.Draco;

/// <summary>
/// The connectivity of an Edgebreaker stream. Positions share the vertices of one corner table; other attributes may cut it
/// along seams. A point, which is what glTF calls a vertex, is a run of corners that agree in every attribute.
/// </summary>
internal sealed class EdgebreakerMesh
{
    private const int StandardCoding = 0;
    private const int ValenceCoding = 2;

    private EdgebreakerMesh(CornerTable whole, CornerTable[] cuts, in DracoReader memory)
    {
        Whole = whole;
        Cuts = cuts;
        PointOfCorner = cuts.Length == 0 ? whole.Vertices : memory.Allocate<int>(whole.Vertices.Length);
        PointCount = cuts.Length == 0 ? whole.FanStarts.Length : NumberPoints();
    }

    public CornerTable Whole { get; }

    /// <summary>The mesh cut along each set of seams.</summary>
    public CornerTable[] Cuts { get; }

    public int[] PointOfCorner { get; }

    public int PointCount { get; }

    public static EdgebreakerMesh Read(ref DracoReader reader)
    {
        int coding = reader.ReadByte();
        if (coding is not (StandardCoding or ValenceCoding))
            throw new InvalidDataException($"Edgebreaker coding {coding} is not supported, only standard and valence");

        uint vertexCount = reader.ReadVarint();
        int faceCount = reader.Plausible(reader.ReadVarint(), "faces");
        var seams = new RansBitReader[reader.ReadByte()];
        int symbolCount = reader.ReadCount(faceCount, "connectivity symbols");
        int splitCount = reader.ReadCount(symbolCount, "splits");

        // Only the start face of a closed component, which has at least three other faces, goes without a symbol.
        if (faceCount > symbolCount + (symbolCount / 3) || vertexCount > 3L * faceCount)
            throw new InvalidDataException($"{symbolCount} symbols cannot make {faceCount} faces with {vertexCount} vertices");

        Stack<Handle> handles = ReadHandles(ref reader, symbolCount);
        EdgebreakerSymbols symbols = default;
        if (coding == StandardCoding)
            symbols = EdgebreakerSymbols.ReadStandard(ref reader, symbolCount);
        var startFaces = new RansBitReader(ref reader);
        for (int i = 0; i < seams.Length; i++)
            seams[i] = new RansBitReader(ref reader);
        if (coding == ValenceCoding)
            symbols = EdgebreakerSymbols.ReadByValence(ref reader, symbolCount);

        var builder = new EdgebreakerBuilder(faceCount, (int)vertexCount + splitCount, reader);
        for (int face = 0; face < symbolCount; face++)
        {
            builder.Add(symbols.Read(builder.GateValence));
            for (; handles.TryPeek(out Handle handle) && handle.SourceFace == face; handles.Pop())
                builder.ReserveEdge(handle.SplitFace, handle.IsRightEdge);
        }

        builder.AddStartFaces(startFaces);
        CornerTable whole = builder.Finish(closeGaps: seams.Length == 0);
        var cuts = new CornerTable[seams.Length];
        for (int i = 0; i < cuts.Length; i++)
            cuts[i] = CutAlong(whole, seams[i], reader);
        return new EdgebreakerMesh(whole, cuts, reader);
    }

    /// <summary>The stream numbers faces in the encoder's order, which is the reverse of ours.</summary>
    private static Stack<Handle> ReadHandles(ref DracoReader reader, int symbolCount)
    {
        var handles = new Handle[reader.ReadCount(Math.Min(symbolCount, reader.Rest.Length / 2), "handles")];
        int source = symbolCount - 1;
        foreach (ref Handle handle in handles.AsSpan())
        {
            source -= reader.ReadCount(source, "faces between handles");
            handle = new Handle(source, source + reader.ReadCount(symbolCount - 1 - source, "faces in a handle"), false);
        }

        var sides = new LowBitFirstReader(reader.Take((handles.Length + 7) / 8));
        foreach (ref Handle handle in handles.AsSpan())
            handle = handle with { IsRightEdge = sides.Read(1) == 1 };
        return new Stack<Handle>(handles);
    }

    /// <summary>Each inner edge has one flag, in the order of the first face that it belongs to.</summary>
    private static CornerTable CutAlong(CornerTable whole, RansBitReader isSeam, in DracoReader memory)
    {
        int[] opposites = memory.Allocate<int>(whole.Opposites.Length);
        whole.Opposites.CopyTo(opposites, 0);
        for (int corner = 0; corner < opposites.Length; corner++)
        {
            int opposite = opposites[corner];
            if (opposite > corner && isSeam.Read())
                opposites[corner] = opposites[opposite] = None;
        }

        return whole.Cut(opposites, memory);
    }

    private int NumberPoints()
    {
        int count = 0;
        for (int vertex = 0; vertex < Whole.FanStarts.Length; vertex++)
        {
            if (Whole.FanStarts[vertex] == None)
                continue;

            int previous = None;
            foreach (int corner in Whole.FanRightwards(FirstCornerOfAPoint(vertex)))
            {
                if (previous == None || DifferInAnAttribute(previous, corner))
                    count++;
                PointOfCorner[corner] = count - 1;
                previous = corner;
            }
        }

        return count;
    }

    private int FirstCornerOfAPoint(int vertex)
    {
        int start = Whole.FanStarts[vertex];
        if (Whole.IsOnBoundary(vertex))
            return start;

        foreach (CornerTable cut in Cuts)
        {
            foreach (int corner in Whole.FanRightwards(start))
            {
                if (cut.Vertices[corner] != cut.Vertices[start])
                    return corner;
            }
        }

        return start;
    }

    private bool DifferInAnAttribute(int corner, int other)
    {
        foreach (CornerTable cut in Cuts)
        {
            if (cut.Vertices[corner] != cut.Vertices[other])
                return true;
        }

        return false;
    }

    /// <summary>An edge of one face at which a later Split face closes a loop.</summary>
    private readonly record struct Handle(int SourceFace, int SplitFace, bool IsRightEdge);
}
