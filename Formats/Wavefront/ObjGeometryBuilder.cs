namespace Raster.Formats;

internal enum ObjElementKind { Faces, Lines, Points }

/// <summary>What decides a face's material: its <c>usemtl</c> name and, if no library defines that, its smoothing.</summary>
internal readonly record struct ObjSurface(string Material, bool IsSmooth);

/// <summary>The elements of one kind in one object or group. Its groups count into <paramref name="Surfaces"/>.</summary>
internal sealed record ObjPart(string Name, ObjElementKind Kind, BufferGeometry Geometry, ObjSurface[] Surfaces);

/// <summary>Collects the elements of one kind into a geometry, object after object, sharing corners that are the same.</summary>
internal sealed class ObjGeometryBuilder(ObjElementKind kind, ObjVertices source, SourceFile file, LoadContext context)
{
    // The apex of a faceted cone has as many normals as faces; beyond this many, sharing is not worth the search.
    private const int LongestSearch = 12;

    private readonly ChunkedList<ObjCorner> _vertices = new();
    private readonly ChunkedList<int> _index = new();

    // For each position, a chain of the vertices that use it. Entries left by earlier objects are told by their contents.
    private readonly ChunkedList<int> _newestAtPosition = new(), _olderAtVertex = new();
    private readonly OrderedDictionary<ObjSurface, int> _surfaces = [];
    private MaterialRuns _runs = new();
    private ObjSurface? _lastSurface;
    private int _lastSurfaceIndex;
    private bool _hasUvs, _hasColors;

    /// <summary>Adds a point, the two ends of a line, or a triangle.</summary>
    public void Add(ObjSurface surface, params ReadOnlySpan<ObjCorner> corners)
    {
        if (surface != _lastSurface)
        {
            _surfaces.TryAdd(surface, _surfaces.Count);
            (_lastSurface, _lastSurfaceIndex) = (surface, _surfaces[surface]);
        }

        _runs.Add(_lastSurfaceIndex, corners.Length);
        foreach (ObjCorner corner in corners)
            _index.Add(VertexFor(corner));
    }

    /// <summary>Hands over what was added since the last call; null if nothing was.</summary>
    public ObjPart? Finish(string name)
    {
        if (_index.Count == 0)
            return null;

        context.AddNodes(file, 1);
        context.AddVertices(file, _vertices.Count);
        BufferGeometry geometry = new() { Index = _index.Count == _vertices.Count ? null : _index.ToArray(file, context) };
        Span<Float3> positions = Float3.Of(AddAttribute(geometry, "position", 3));
        Span<Float2> uvs = _hasUvs ? Float2.Of(AddAttribute(geometry, "uv", 2)) : default;
        Span<Float3> colors = _hasColors ? Float3.Of(AddAttribute(geometry, "color", 3)) : default;
        for (int vertex = 0; vertex < positions.Length; vertex++)
        {
            ObjCorner corner = _vertices[vertex];
            positions[vertex] = source.Positions[corner.Position];
            if (corner.Uv >= 0)
                uvs[vertex] = source.Uvs[corner.Uv];
            if (_hasColors)
                colors[vertex] = source.LinearColor(corner.Position);
        }

        if (kind == ObjElementKind.Faces)
            FillNormals(positions, Float3.Of(AddAttribute(geometry, "normal", 3)));
        if (_surfaces.Count > 1)
            _runs.ApplyTo(geometry);

        ObjPart part = new(name, kind, geometry, [.. _surfaces.Keys]);
        _vertices.Clear();
        _index.Clear();
        _olderAtVertex.Clear();
        _surfaces.Clear();
        (_runs, _lastSurface, _hasUvs, _hasColors) = (new(), null, false, false);
        return part;
    }

    private int VertexFor(ObjCorner corner)
    {
        // A corner without a normal gets that of its triangle, and so cannot be shared.
        if (corner.Normal >= 0 || kind != ObjElementKind.Faces)
        {
            while (_newestAtPosition.Count <= corner.Position)
                _newestAtPosition.Add(-1);

            ref int newest = ref _newestAtPosition[corner.Position];
            for (int vertex = newest, step = 0; (uint)vertex < (uint)_olderAtVertex.Count && step < LongestSearch; step++)
            {
                if (_vertices[vertex] == corner)
                    return vertex;
                vertex = _vertices[vertex].Position == corner.Position ? _olderAtVertex[vertex] : -1;
            }

            while (_olderAtVertex.Count < _vertices.Count)
                _olderAtVertex.Add(-1);
            _olderAtVertex.Add(newest);
            newest = _vertices.Count;
        }

        if (_vertices.Count >= context.Limits.MaxVertices)
            context.AddVertices(file, _vertices.Count + 1L);
        _hasUvs |= corner.Uv >= 0;
        _hasColors |= source.HasColor(corner.Position);
        _vertices.Add(corner);
        return _vertices.Count - 1;
    }

    private void FillNormals(ReadOnlySpan<Float3> positions, Span<Float3> normals)
    {
        for (int vertex = 0; vertex < normals.Length; vertex++)
        {
            if (_vertices[vertex].Normal is >= 0 and int normal)
                normals[vertex] = source.Normals[normal];
        }

        for (int at = 0; at < _index.Count; at += 3)
        {
            int a = _index[at], b = _index[at + 1], c = _index[at + 2];
            if ((_vertices[a].Normal | _vertices[b].Normal | _vertices[c].Normal) >= 0)
                continue;

            Float3 flat = Float3.NormalOf(positions[a], positions[b], positions[c]);
            foreach (int vertex in (ReadOnlySpan<int>)[a, b, c])
                normals[vertex] = _vertices[vertex].Normal < 0 ? flat : normals[vertex];
        }
    }

    private float[] AddAttribute(BufferGeometry geometry, string name, int itemSize)
    {
        float[] values = context.Allocate<float>(file, (long)itemSize * _vertices.Count);
        geometry.SetAttribute(name, new(values, itemSize));
        return values;
    }
}
