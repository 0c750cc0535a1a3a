namespace Raster;

/// <summary>Shapes given depth. Each has two groups: material 0 for its faces, and 1 for its walls and bevels.</summary>
public sealed class ExtrudeGeometry : BufferGeometry
{
    /// <summary>Extrudes one shape, by default a unit square.</summary>
    public ExtrudeGeometry(Shape? shape = null, ExtrudeOptions? options = null)
        : this([shape ?? new([new(0.5, 0.5), new(-0.5, 0.5), new(-0.5, -0.5), new(0.5, -0.5)])], options)
    {
    }

    /// <summary>Extrudes several shapes.</summary>
    public ExtrudeGeometry(IReadOnlyList<Shape> shapes, ExtrudeOptions? options = null)
    {
        (Shapes, Options) = ([.. shapes.Select(shape => shape.Clone())], options ?? new());
        ArgumentOutOfRangeException.ThrowIfNegative(Options.BevelSegments, "bevelSegments");
        double cells = SurfaceBuilder.Segments(Options.Steps, "steps") + 2.0 * Options.BevelSegments;
        SurfaceBuilder.CheckSize(cells, cells);

        Slice[] slices = Options.ExtrudePath is { } path ? SlicesAlong(path, Options.Steps) : StraightSlices(Options);
        Section[] sections = [.. shapes.Select(shape => new Section(shape, Options.CurveSegments, slices[0].Outset))];
        var surface =
            new SurfaceBuilder(sections.Sum(s => 2.0 * s.Face.Length + 6.0 * s.Corners.Length * (slices.Length - 1)), 0);
        foreach (Section section in sections)
        {
            int start = surface.VertexCount;
            AddFace(surface, section, slices[0], reversed: true);
            AddFace(surface, section, slices[^1], reversed: false);
            AddGroup(start, surface.VertexCount - start, 0);
            start = surface.VertexCount;
            foreach (Corner[] ring in section.Rings)
                AddWalls(surface, ring, slices);
            AddGroup(start, surface.VertexCount - start, 1);
        }

        Adopt(surface);
    }

    /// <summary>The shapes, as they were when this was built.</summary>
    public IReadOnlyList<Shape> Shapes { get; }

    /// <summary>The depth, bevels and path.</summary>
    public ExtrudeOptions Options { get; }

    private static Slice[] SlicesAlong(Curve3 path, int steps) => Array.ConvertAll(
        path.ComputeFrenetFrames(steps, path is CatmullRomCurve3 { Closed: true }),
        frame => new Slice(frame.Position, frame.Normal, frame.Binormal, 0));

    /// <summary>
    /// A quarter of an ellipse out from the back face, the straight walls, and another quarter in to the front face.
    /// </summary>
    private static Slice[] StraightSlices(ExtrudeOptions options)
    {
        int steps = options.Steps, bevels = options.BevelEnabled ? options.BevelSegments : 0;
        double size = options.BevelSize ?? options.BevelThickness - 0.1;
        var slices = new Slice[steps + 1 + 2 * bevels];
        for (int step = 0; step <= steps; step++)
            slices[bevels + step] = At(options.Depth / steps * step, options.BevelEnabled ? size + options.BevelOffset : 0);
        for (int i = 0; i < bevels; i++)
        {
            (double sin, double cos) = PortableMath.SinCos((double)i / bevels * Math.PI / 2);
            double beyond = options.BevelThickness * cos, outset = size * sin + options.BevelOffset;
            (slices[i], slices[^(i + 1)]) = (At(-beyond, outset), At(options.Depth + beyond, outset));
        }

        return slices;

        static Slice At(double z, double outset) => new(new(0, 0, z), Vector3.UnitX, Vector3.UnitY, outset);
    }

    private static void AddFace(SurfaceBuilder surface, Section section, Slice slice, bool reversed)
    {
        for (int i = 0; i < section.Face.Length; i += 3)
        {
            Vector3 a = At(i), b = At(i + 1), c = At(i + 2);
            AddTriangle(surface, reversed ? c : a, b, reversed ? a : c, static p => new(p.X, p.Y));
        }

        Vector3 At(int element) => slice.Place(section.Corners[section.Face[element]]);
    }

    private static void AddWalls(SurfaceBuilder surface, Corner[] ring, Slice[] slices)
    {
        for (int i = ring.Length - 1; i >= 0; i--)
        {
            Corner from = ring[i], to = ring[i > 0 ? i - 1 : ^1];
            for (int s = 1; s < slices.Length; s++)
            {
                Vector3 a = slices[s - 1].Place(from), b = slices[s - 1].Place(to);
                Vector3 c = slices[s].Place(to), d = slices[s].Place(from);
                // The texture runs along whichever of X and Y the wall follows more closely.
                Func<Vector3, Vector2> uv = Math.Abs(a.Y - b.Y) < Math.Abs(a.X - b.X)
                    ? p => new(p.X, 1 - p.Z)
                    : p => new(p.Y, 1 - p.Z);
                AddTriangle(surface, a, b, d, uv);
                AddTriangle(surface, b, c, d, uv);
            }
        }
    }

    private static void AddTriangle(SurfaceBuilder surface, Vector3 a, Vector3 b, Vector3 c, Func<Vector3, Vector2> uvOf)
    {
        Vector3 normal = Plane.FromPoints(a, b, c).Normal;
        foreach (Vector3 point in (ReadOnlySpan<Vector3>)[a, b, c])
        {
            (double u, double v) = uvOf(point);
            surface.Vertex(point, normal, u, v);
        }
    }

    /// <summary>A point of an outline, and how it moves when the outline grows by one unit.</summary>
    private readonly record struct Corner(Vector2 Point, Vector2 Mitre)
    {
        public Vector2 Grown(double outset) => Point + Mitre * outset;
    }

    /// <summary>One copy of the shape: its place, its axes, and how far its outline has grown.</summary>
    private readonly record struct Slice(Vector3 Origin, Vector3 X, Vector3 Y, double Outset)
    {
        public Vector3 Place(Corner corner) => Origin + X * corner.Grown(Outset).X + Y * corner.Grown(Outset).Y;
    }

    /// <summary>A shape's corners, and the triangles of its faces.</summary>
    private sealed class Section
    {
        public Section(Shape shape, int curveSegments, double faceOutset)
        {
            Rings = Array.ConvertAll(shape.GetRings(SurfaceBuilder.Segments(curveSegments)), ring => Mitred(Distinct(ring)));
            Corners = [.. Rings.SelectMany(ring => ring)];
            Vector2[][] face = Array.ConvertAll(Rings, ring => Array.ConvertAll(ring, corner => corner.Grown(faceOutset)));
            Face = ShapeUtils.TriangulateShape(face[0], face.AsSpan(1));
        }

        public Corner[][] Rings { get; }

        public Corner[] Corners { get; }

        public int[] Face { get; }

        /// <summary>Drops points that only rounding sets apart from the one before, such as the two ends of a circle.</summary>
        private static List<Vector2> Distinct(Vector2[] ring)
        {
            List<Vector2> kept = [];
            foreach (Vector2 point in ring)
            {
                if (kept.Count == 0 || !Coincide(point, kept[^1]))
                    kept.Add(point);
            }

            if (kept.Count > 1 && Coincide(kept[0], kept[^1]))
                kept.RemoveAt(0);
            return kept;

            static bool Coincide(Vector2 a, Vector2 b) => a.DistanceTo(b) <= 1e-10 * Math.Max(a.Length, b.Length);
        }

        private static Corner[] Mitred(List<Vector2> ring)
        {
            var corners = new Corner[ring.Count];
            for (int i = 0; i < corners.Length; i++)
            {
                Vector2 arriving = (ring[i] - ring[i > 0 ? i - 1 : ^1]).Normalized();
                Vector2 leaving = (ring[(i + 1) % ring.Count] - ring[i]).Normalized(), sum = arriving + leaving;
                // A mitre is 1 / cos(half the turn) long. It stops at that of a right angle, so sharp corners grow no spikes.
                Vector2 direction = sum.Length > 1e-12 ? new Vector2(-sum.Y, sum.X).Normalized() : arriving;
                corners[i] = new(ring[i], direction * Math.Min(2 / sum.Length, Math.Sqrt(2)));
            }

            return corners;
        }
    }
}
