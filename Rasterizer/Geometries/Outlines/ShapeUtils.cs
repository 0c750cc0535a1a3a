namespace Raster;

/// <summary>Measures and triangulates polygons.</summary>
public static class ShapeUtils
{
    /// <summary>The area within a polygon, negative if it runs clockwise.</summary>
    public static double Area(ReadOnlySpan<Vector2> polygon)
    {
        double twice = 0;
        for (int i = 2; i < polygon.Length; i++)
            twice += (polygon[i - 1] - polygon[0]).Cross(polygon[i] - polygon[0]);
        return twice / 2;
    }

    /// <summary>Whether a polygon runs clockwise, with +Y up.</summary>
    public static bool IsClockwise(ReadOnlySpan<Vector2> polygon) => Area(polygon) < 0;

    /// <summary>
    /// Cuts a polygon with holes into anticlockwise triangles. Each has three indices, which count through the outline's points
    /// and then through each hole's.
    /// </summary>
    /// <exception cref="ArgumentException">A point is not finite, or the outline crosses itself too often.</exception>
    public static int[] TriangulateShape(ReadOnlySpan<Vector2> outline, params ReadOnlySpan<Vector2[]> holes)
    {
        if (PolygonCorner.Ring(outline, 0, clockwise: false) is not { } ring)
            return [];

        List<PolygonCorner> rings = [ring];
        int count = outline.Length;
        foreach (Vector2[] hole in holes)
        {
            if (PolygonCorner.Ring(hole, count, clockwise: true) is { } corner)
                rings.Add(corner);
            count += hole.Length;
        }

        List<int> triangles = [];
        long stepsLeft = 200_000_000 + 2000L * count;
        foreach (PolygonCorner piece in HoleBridges.Join(TouchingRings.Separate(rings)))
            triangles.AddRange(EarClipper.Triangulate(piece, ref stepsLeft));
        return stepsLeft >= 0 ? [.. triangles] : throw new ArgumentException("The outline is too tangled to be filled.");
    }
}
