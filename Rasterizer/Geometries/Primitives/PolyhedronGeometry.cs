namespace Raster;

/// <summary>Triangles, subdivided and pushed out to a sphere. It is faceted at detail 0 and smooth above.</summary>
public class PolyhedronGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public PolyhedronGeometry(
        IReadOnlyList<double>? vertices = null, IReadOnlyList<int>? indices = null, double radius = 1, int detail = 0)
    {
        (Radius, Detail) = (radius, detail);
        (Vertices, Indices) = ([.. vertices ?? []], [.. indices ?? []]);
        ArgumentOutOfRangeException.ThrowIfNegative(detail);
        if (Indices.Count % 3 != 0 || Indices.Any(index => index < 0 || index >= Vertices.Count / 3))
            throw new ArgumentException($"Each face needs three of the {Vertices.Count / 3} vertices.", nameof(indices));

        double triangles = Indices.Count / 3 * (detail + 1.0) * (detail + 1.0);
        SurfaceBuilder.CheckSize(3 * triangles, triangles);
        var surface = new SurfaceBuilder(3 * triangles, 0);
        for (int i = 0; i < Indices.Count; i += 3)
            Subdivide(surface, Corner(Indices[i]), Corner(Indices[i + 1]), Corner(Indices[i + 2]));
        Adopt(surface);

        Vector3 Corner(int index) => new(Vertices[3 * index], Vertices[3 * index + 1], Vertices[3 * index + 2]);
    }

    /// <summary>X, Y and Z of each corner.</summary>
    public IReadOnlyList<double> Vertices { get; }

    /// <summary>Three corners for each face.</summary>
    public IReadOnlyList<int> Indices { get; }

    /// <summary>The radius of the sphere.</summary>
    public double Radius { get; }

    /// <summary>How many points are added along each edge.</summary>
    public int Detail { get; }

    private static double Longitude(Vector3 direction) => PortableMath.Atan2(direction.Z, -direction.X) / Math.Tau + 0.5;

    private void Subdivide(SurfaceBuilder surface, Vector3 a, Vector3 b, Vector3 c)
    {
        int rows = Detail + 1;
        Node[] lower = Row(0);
        for (int row = 1; row <= rows; row++)
        {
            Node[] upper = Row(row);
            for (int i = 0; i < upper.Length; i++)
            {
                AddTriangle(surface, [lower[i + 1], upper[i], lower[i]]);
                if (i + 1 < upper.Length)
                    AddTriangle(surface, [lower[i + 1], upper[i + 1], upper[i]]);
            }

            lower = upper;
        }

        Node[] Row(int row)
        {
            Vector3 left = a.Lerp(c, (double)row / rows), right = b.Lerp(c, (double)row / rows);
            var nodes = new Node[rows - row + 1];
            for (int i = 0; i < nodes.Length; i++)
            {
                Vector3 p = (row == rows ? left : left.Lerp(right, (double)i / (rows - row))).Normalized() * Radius;
                nodes[i] = new(p, Longitude(p), 0.5 + PortableMath.Atan2(p.Y, Math.Sqrt(p.X * p.X + p.Z * p.Z)) / Math.PI);
            }

            return nodes;
        }
    }

    private void AddTriangle(SurfaceBuilder surface, ReadOnlySpan<Node> corners)
    {
        // A corner on a pole has no longitude and one on the seam has two, so both follow the triangle's middle.
        Vector3 a = corners[0].Position, b = corners[1].Position, c = corners[2].Position, middle = a + b + c;
        Span<double> u = [0, 0, 0];
        for (int i = 0; i < 3; i++)
        {
            u[i] = corners[i].Position is { X: 0, Z: 0 } ? Longitude(middle)
                : corners[i].U == 1 && Longitude(middle) < 0.5 ? 0 : corners[i].U;
        }

        bool straddlesSeam = Math.Max(u[0], Math.Max(u[1], u[2])) > 0.9 && Math.Min(u[0], Math.Min(u[1], u[2])) < 0.1;
        for (int i = 0; i < 3; i++)
        {
            Vector3 normal = Detail == 0 ? (b - a).Cross(c - a) : corners[i].Position;
            surface.Vertex(corners[i].Position, normal.Normalized(), straddlesSeam && u[i] < 0.2 ? u[i] + 1 : u[i], corners[i].V);
        }
    }

    private readonly record struct Node(Vector3 Position, double U, double V);
}
