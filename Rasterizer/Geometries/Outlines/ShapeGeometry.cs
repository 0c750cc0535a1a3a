namespace Raster;

/// <summary>Flat shapes that face +Z. Texture coordinates are X and Y.</summary>
public sealed class ShapeGeometry : BufferGeometry
{
    /// <summary>Fills one shape, by default a triangle.</summary>
    public ShapeGeometry(Shape? shape = null, int curveSegments = 12)
        : this([shape ?? new([new(0, 0.5), new(-0.5, -0.5), new(0.5, -0.5)])], curveSegments, grouped: false)
    {
    }

    /// <summary>Fills several shapes, with a group for each.</summary>
    public ShapeGeometry(IReadOnlyList<Shape> shapes, int curveSegments = 12)
        : this(shapes, curveSegments, grouped: true)
    {
    }

    private ShapeGeometry(IReadOnlyList<Shape> shapes, int curveSegments, bool grouped)
    {
        (Shapes, CurveSegments) = ([.. shapes.Select(shape => shape.Clone())], SurfaceBuilder.Segments(curveSegments));
        List<Vector2> points = [];
        List<int> index = [];
        for (int i = 0; i < shapes.Count; i++)
        {
            Vector2[][] rings = Array.ConvertAll(
                shapes[i].GetRings(curveSegments), ring => ring.Length > 2 && ring[0] == ring[^1] ? ring[..^1] : ring);
            int[] triangles = ShapeUtils.TriangulateShape(rings[0], rings.AsSpan(1));
            if (grouped)
                AddGroup(index.Count, triangles.Length, i);
            index.AddRange(Array.ConvertAll(triangles, corner => points.Count + corner));
            Array.ForEach(rings, points.AddRange);
        }

        var surface = new SurfaceBuilder(points.Count, 0);
        foreach ((double x, double y) in points)
            surface.Vertex(new(x, y, 0), Vector3.UnitZ, x, y);
        surface.MoveTo(this);
        Index = [.. index];
        MarkGenerated();
    }

    /// <summary>The shapes, as they were when this was built.</summary>
    public IReadOnlyList<Shape> Shapes { get; }

    /// <summary>The number of steps along each curved piece.</summary>
    public int CurveSegments { get; }
}
