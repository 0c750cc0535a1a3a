namespace Raster.Formats.Meshopt;

/// <summary>Mode 1. One code byte a triangle refers to the 16 latest edges and the 16 latest vertices.</summary>
internal ref struct TriangleCodec
{
    private const int TableLength = 16;
    private const int HistoryMask = 15;

    // What half a code byte can say about a vertex, besides its age in the history.
    private const int Fresh = 0;
    private const int BeforeLast = 13;
    private const int AfterLast = 14;
    private const int Explicit = 15;

    private readonly (uint From, uint To)[] _edges = new (uint, uint)[HistoryMask + 1];
    private readonly uint[] _vertices = new uint[HistoryMask + 1];
    private readonly ReadOnlySpan<byte> _table;
    private readonly int _version;
    private MeshoptStream _stream;
    private int _edgeCount;
    private int _vertexCount;
    private uint _nextFresh;
    private uint _lastExplicit;

    private TriangleCodec(ReadOnlySpan<byte> source)
    {
        _version = MeshoptStream.VersionOf(source, 0xe0);
        _stream = new MeshoptStream(source[1..^TableLength]);
        _table = source[^TableLength..];
    }

    public static long LeastLength(int indexCount) => 1L + (indexCount / 3) + TableLength;

    public static void Decode(ReadOnlySpan<byte> source, int stride, Span<byte> target)
    {
        var codec = new TriangleCodec(source);
        foreach (byte code in codec._stream.Take(target.Length / stride / 3))
        {
            (uint a, uint b, uint c) = code < 0xf0 ? codec.ReadAttached(code >> 4, code & 15) : codec.ReadDetached(code & 15);
            codec.Remember(c, b);
            codec.Remember(a, c);
            IndexCodec.Write(a, target[..stride]);
            IndexCodec.Write(b, target.Slice(stride, stride));
            IndexCodec.Write(c, target.Slice(2 * stride, stride));
            target = target[(3 * stride)..];
        }

        codec._stream.ExpectEnd();
    }

    /// <summary>A triangle that shares an edge with a recent one.</summary>
    private (uint, uint, uint) ReadAttached(int edgeAge, int tip)
    {
        if (edgeAge >= _edgeCount)
            throw new InvalidDataException("a triangle refers to an edge that does not exist");

        (uint a, uint b) = _edges[(_edgeCount - 1 - edgeAge) & HistoryMask];
        return (a, b, tip switch
        {
            Fresh => Remember(_nextFresh++),
            BeforeLast when _version > 0 => Remember(--_lastExplicit),
            AfterLast when _version > 0 => Remember(++_lastExplicit),
            Explicit => Remember(ReadExplicit()),
            _ => RecentVertex(tip),
        });
    }

    /// <summary>A triangle whose three vertices are all coded.</summary>
    private (uint, uint, uint) ReadDetached(int code)
    {
        bool isInTable = code < 14;
        int others = isInTable ? _table[code] : _stream.ReadByte();
        if (!isInTable && others == 0)
            _nextFresh = 0;

        int second = others >> 4, third = others & 15;
        uint a = ReadVertex(code == Explicit ? Explicit : Fresh), b = ReadVertex(second), c = ReadVertex(third);
        Remember(a);
        if (second is Fresh or Explicit)
            Remember(b);
        if (third is Fresh or Explicit)
            Remember(c);
        Remember(b, a);
        return (a, b, c);
    }

    private uint ReadVertex(int code) => code switch
    {
        Fresh => _nextFresh++,
        Explicit => ReadExplicit(),
        _ => RecentVertex(code - 1),
    };

    private uint ReadExplicit() => _lastExplicit += Varint.Unzigzag(_stream.ReadVarint());

    private readonly uint RecentVertex(int age) => age < _vertexCount
        ? _vertices[(_vertexCount - 1 - age) & HistoryMask]
        : throw new InvalidDataException("a triangle refers to a vertex that does not exist");

    private uint Remember(uint vertex) => _vertices[_vertexCount++ & HistoryMask] = vertex;

    private void Remember(uint from, uint to) => _edges[_edgeCount++ & HistoryMask] = (from, to);
}
