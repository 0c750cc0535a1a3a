namespace Raster;

/// <summary>Gives vertices at one place one number. They are addressed by their place in the drawing order.</summary>
internal sealed class WeldedVertices
{
    private readonly BufferGeometry _geometry;
    private readonly BufferAttribute _position;
    private readonly int[] _ids;

    public WeldedVertices(BufferGeometry geometry, Func<Vector3, Vector3> placeOf)
    {
        _geometry = geometry;
        _position = geometry.GetAttribute("position") ?? new([], 3);
        if (geometry.Index is { } index && Array.Exists(index, vertex => (uint)vertex >= _position.Count))
            throw new ArgumentException(
                $"The index refers to a vertex beyond the geometry's {_position.Count}.", nameof(geometry));

        _ids = new int[_position.Count];
        Dictionary<(double, double, double), int> firstAt = [];
        for (int vertex = 0; vertex < _ids.Length; vertex++)
        {
            (double x, double y, double z) = placeOf(_position.GetVector3(vertex));
            _ids[vertex] = firstAt.TryAdd((x, y, z), vertex) ? vertex : firstAt[(x, y, z)];
        }
    }

    public int IdAt(int element) => _ids[_geometry.VertexAt(element)];

    public Vector3 PointAt(int element) => _position.GetVector3(_geometry.VertexAt(element));

    public BufferAttribute Positions(ReadOnlySpan<int> elements)
    {
        var positions = new BufferAttribute(new float[elements.Length * 3], 3);
        for (int i = 0; i < elements.Length; i++)
            positions.Set(i, PointAt(elements[i]));
        return positions;
    }
}
