namespace Raster;

/// <summary>Collects a generated surface's vertices and triangles, in arrays sized once.</summary>
internal sealed class SurfaceBuilder
{
    private readonly float[] _positions, _normals, _uvs;
    private readonly List<GeometryGroup> _groups = [];
    private readonly int[] _index;
    private int _indexCount, _groupStart;

    /// <summary>
    /// Makes room for exactly these vertices and at most these triangles. Doubles keep the counts from overflowing.
    /// </summary>
    public SurfaceBuilder(double vertices, double triangles)
    {
        CheckSize(vertices, triangles);
        _positions = GC.AllocateUninitializedArray<float>((int)vertices * 3);
        _normals = GC.AllocateUninitializedArray<float>((int)vertices * 3);
        _uvs = GC.AllocateUninitializedArray<float>((int)vertices * 2);
        _index = GC.AllocateUninitializedArray<int>((int)triangles * 3);
    }

    public int VertexCount { get; private set; }

    /// <summary>Makes room for one grid of cells.</summary>
    public static SurfaceBuilder ForGrid(double columns, double rows) => new((columns + 1) * (rows + 1), 2 * columns * rows);

    /// <summary>Refuses a surface that would need over about 8 GB, before any of it is allocated.</summary>
    public static void CheckSize(double vertices, double triangles)
    {
        if (vertices > 1 << 27 || triangles > 1 << 28)
            throw new ArgumentException(FormattableString.Invariant($"Too many segments: they make {triangles:N0} triangles."));
    }

    /// <summary>Returns a number of segments, which must be at least 1.</summary>
    public static int Segments(int count, [CallerArgumentExpression(nameof(count))] string name = "") =>
        count >= 1 ? count : throw new ArgumentOutOfRangeException(name, "There must be at least one segment.");

    /// <summary>(cos, sin) at both ends of each of an arc's equal segments.</summary>
    public static Vector2[] Arc(int segments, double start = 0, double length = Math.Tau)
    {
        var points = new Vector2[segments + 1];
        for (int i = 0; i <= segments; i++)
        {
            (double sin, double cos) = PortableMath.SinCos(start + (double)i / segments * length);
            points[i] = new(cos, sin);
        }

        return points;
    }

    public void Vertex(Vector3 position, Vector3 normal, double u, double v)
    {
        int at = 3 * VertexCount;
        (_positions[at], _positions[at + 1], _positions[at + 2]) = ((float)position.X, (float)position.Y, (float)position.Z);
        (_normals[at], _normals[at + 1], _normals[at + 2]) = ((float)normal.X, (float)normal.Y, (float)normal.Z);
        (_uvs[2 * VertexCount], _uvs[2 * VertexCount + 1]) = ((float)u, (float)v);
        VertexCount++;
    }

    public void Triangle(int a, int b, int c)
    {
        (_index[_indexCount], _index[_indexCount + 1], _index[_indexCount + 2]) = (a, b, c);
        _indexCount += 3;
    }

    /// <summary>Four corners, anticlockwise, split along the diagonal from b to d.</summary>
    public void Quad(int a, int b, int c, int d)
    {
        Triangle(a, b, d);
        Triangle(b, c, d);
    }

    /// <summary>The cells between the latest rows of vertices: left to right and top to bottom, seen from the front.</summary>
    public void Grid(int columns, int rows)
    {
        int stride = columns + 1;
        for (int row = VertexCount - stride * (rows + 1); row < VertexCount - stride; row += stride)
        {
            for (int corner = row; corner < row + columns; corner++)
                Quad(corner, corner + stride, corner + stride + 1, corner + 1);
        }
    }

    /// <summary>A flat grid around a centre, spanning two vectors.</summary>
    public void Rectangle(Vector3 center, Vector3 right, Vector3 up, Vector3 normal, int columns, int rows)
    {
        for (int row = 0; row <= rows; row++)
        {
            double v = 1 - (double)row / rows;
            for (int column = 0; column <= columns; column++)
            {
                double u = (double)column / columns;
                Vertex(center + right * (u - 0.5) + up * (v - 0.5), normal, u, v);
            }
        }

        Grid(columns, rows);
    }

    /// <summary>One ring of a tube, at the fraction <paramref name="u"/> of its length.</summary>
    public void TubeRing(Vector3 center, Vector3 normal, Vector3 binormal, double radius, ReadOnlySpan<Vector2> circle, double u)
    {
        for (int i = 0; i < circle.Length; i++)
        {
            Vector3 outward = binormal * circle[i].Y - normal * circle[i].X;
            Vertex(center + outward * radius, outward, u, i / (circle.Length - 1.0));
        }
    }

    /// <summary>Groups the triangles added since the last group.</summary>
    public void EndGroup(int materialIndex)
    {
        _groups.Add(new(_groupStart, _indexCount - _groupStart, materialIndex));
        _groupStart = _indexCount;
    }

    /// <summary>Gives a geometry the surface. If no room was made for triangles, it gets no index.</summary>
    public void MoveTo(BufferGeometry geometry)
    {
        geometry.Index = _index.Length == 0 && VertexCount > 0
            ? null
            : _indexCount < _index.Length ? _index[.._indexCount] : _index;
        geometry.SetAttribute("position", new(_positions, 3));
        geometry.SetAttribute("normal", new(_normals, 3));
        geometry.SetAttribute("uv", new(_uvs, 2));
        geometry.Groups.AddRange(_groups);
    }
}
