namespace Raster;

/// <summary>Strews instances at random over a mesh's surface, evenly by area: grass on a field, or leaves on a crown.</summary>
public sealed class Scatter
{
    /// <summary>How often a place may be refused, on average, before the limits are taken to leave no room.</summary>
    private const int Tries = 1000;

    /// <summary>Chooses the pattern.</summary>
    public int Seed { get; set; }

    /// <summary>The least scale.</summary>
    public double MinScale { get; set; } = 1;

    /// <summary>The greatest scale.</summary>
    public double MaxScale { get; set; } = 1;

    /// <summary>The most that an instance leans, in radians. Each is also turned at random about Y.</summary>
    public double Tilt { get; set; }

    /// <summary>The lowest world height that is used.</summary>
    public double MinHeight { get; set; } = double.NegativeInfinity;

    /// <summary>The highest.</summary>
    public double MaxHeight { get; set; } = double.PositiveInfinity;

    /// <summary>The steepest ground that is used, in radians from the level.</summary>
    public double MaxSlope { get; set; } = Math.PI;

    /// <summary>One end of the range of colours.</summary>
    public Color Color1 { get; set; } = Color.White;

    /// <summary>The other end.</summary>
    public Color Color2 { get; set; } = Color.White;

    /// <summary>Sets every instance's matrix and colour.</summary>
    /// <exception cref="ArgumentException">The limits leave next to nothing of the surface.</exception>
    public void Apply(InstancedMesh instances, Mesh surface)
    {
        ArgumentNullException.ThrowIfNull(instances);
        ArgumentNullException.ThrowIfNull(surface);
        (List<(Vector3 A, Vector3 B, Vector3 C)> triangles, List<double> areas) = Suitable(surface);
        Matrix4 fromWorld = instances.MatrixWorld.Inverse();
        SeededRandom random = new(Seed);
        for (long placed = 0, tried = 0; placed < instances.Count; tried++)
        {
            if (areas.Count == 0 || tried > Tries * (placed + 1))
                throw new ArgumentException($"{surface} has no room within the limits of height and slope.");
            int found = areas.BinarySearch(random.NextDouble() * areas[^1]);
            (Vector3 a, Vector3 b, Vector3 c) = triangles[found < 0 ? ~found : found];
            Vector3 point = a.Lerp(b.Lerp(c, random.NextDouble()), Math.Sqrt(random.NextDouble()));
            if (point.Y < MinHeight || point.Y > MaxHeight)
                continue;
            Quaternion turn = Quaternion.FromAxisAngle(Vector3.UnitY, random.NextDouble(0, Math.Tau))
                * Quaternion.FromAxisAngle(random.NextDirection(), random.NextDouble(0, Tilt));
            Vector3 scale = Vector3.One * random.NextDouble(MinScale, MaxScale);
            instances.SetMatrixAt((int)placed, Matrix4.Compose(fromWorld.TransformPoint(point), turn, scale));
            instances.SetColorAt((int)placed++, Color1.Lerp(Color2, random.NextDouble()));
        }
    }

    /// <summary>The triangles that the limits allow, in the world, with the running sum of their areas.</summary>
    private (List<(Vector3, Vector3, Vector3)>, List<double>) Suitable(Mesh surface)
    {
        (List<(Vector3, Vector3, Vector3)> triangles, List<double> areas, double total) = ([], [], 0);
        (Matrix4 world, int[]? index) = (surface.MatrixWorld, surface.Geometry.Index);
        for (int i = 0; i + 2 < (index?.Length ?? surface.Geometry.VertexCount); i += 3)
        {
            Vector3 a = Corner(i), b = Corner(i + 1), c = Corner(i + 2), normal = (b - a).Cross(c - a);
            if (normal.Length > 0 && normal.AngleTo(Vector3.UnitY) <= MaxSlope
                && Math.Max(Math.Max(a.Y, b.Y), c.Y) >= MinHeight && Math.Min(Math.Min(a.Y, b.Y), c.Y) <= MaxHeight)
            {
                triangles.Add((a, b, c));
                areas.Add(total += normal.Length);
            }
        }
        return (triangles, areas);

        Vector3 Corner(int element) => world.TransformPoint(surface.GetVertexPosition(index?[element] ?? element));
    }
}
