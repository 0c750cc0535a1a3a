namespace Raster;

/// <summary>A corner of a polygon that is being cut up, linked to its neighbours. The inside is on the left.</summary>
internal sealed class PolygonCorner
{
    public PolygonCorner(Vector2 point, int index) => (Point, Index, Previous, Next) = (point, index, this, this);

    public Vector2 Point { get; }

    /// <summary>The number of the point among those given.</summary>
    public int Index { get; }

    public PolygonCorner Previous { get; private set; }

    public PolygonCorner Next { get; private set; }

    public bool IsRemoved { get; private set; }

    /// <summary>Positive at a convex corner, negative at a reflex one.</summary>
    public double Turn => (Point - Previous.Point).Cross(Next.Point - Point);

    /// <summary>The area within the ring, negative for a hole.</summary>
    public double Area => ShapeUtils.Area([.. ToList().Select(corner => corner.Point)]);

    /// <summary>
    /// Links points into a ring that runs the way asked, and returns its last corner; null if under three points.
    /// </summary>
    public static PolygonCorner? Ring(ReadOnlySpan<Vector2> points, int firstIndex, bool clockwise)
    {
        double area = ShapeUtils.Area(points);
        if (!double.IsFinite(area))
            throw new ArgumentException("A polygon's points must be finite.", nameof(points));
        if (points.Length < 3)
            return null;

        PolygonCorner? last = null;
        for (int step = 0; step < points.Length; step++)
        {
            int i = area > 0 == clockwise ? points.Length - 1 - step : step;
            if (points[i] != last?.Point)
                last = last?.InsertAfter(points[i], firstIndex + i) ?? new(points[i], firstIndex + i);
        }

        return last!.Next == last.Previous ? null : last.Point == last.Next.Point ? last.Remove() : last;
    }

    /// <summary>Whether a point is in or on an anticlockwise triangle.</summary>
    public static bool InTriangle(Vector2 a, Vector2 b, Vector2 c, Vector2 point) =>
        (a - point).Cross(b - point) >= 0 && (b - point).Cross(c - point) >= 0 && (c - point).Cross(a - point) >= 0;

    /// <summary>Every corner of the ring, from this one on.</summary>
    public List<PolygonCorner> ToList()
    {
        List<PolygonCorner> corners = [this];
        for (PolygonCorner corner = Next; corner != this; corner = corner.Next)
            corners.Add(corner);
        return corners;
    }

    public void LinkTo(PolygonCorner next) => (Next, next.Previous) = (next, this);

    public PolygonCorner InsertAfter(Vector2 point, int index)
    {
        var corner = new PolygonCorner(point, index);
        corner.LinkTo(Next);
        LinkTo(corner);
        return corner;
    }

    /// <summary>Leaves the ring, and returns the corner that followed.</summary>
    public PolygonCorner Remove()
    {
        Previous.LinkTo(Next);
        IsRemoved = true;
        return Next;
    }

    /// <summary>Whether the way from here to a point starts inside the polygon.</summary>
    public bool OpensTowards(Vector2 target)
    {
        bool leftOfNext = (Next.Point - Point).Cross(target - Point) >= 0;
        bool leftOfPrevious = (Point - Previous.Point).Cross(target - Point) >= 0;
        return Turn > 0 ? leftOfNext && leftOfPrevious : leftOfNext || leftOfPrevious;
    }

    /// <summary>Removes the corners that do not turn, and returns one that is left.</summary>
    public PolygonCorner Simplify()
    {
        PolygonCorner survivor = this;
        var doubtful = new Stack<PolygonCorner>(ToList());
        while (doubtful.TryPop(out PolygonCorner? corner))
        {
            if (corner.IsRemoved || corner.Next == corner.Previous || corner.Turn != 0)
                continue;
            doubtful.Push(corner.Remove());
            doubtful.Push(survivor = corner.Previous);
        }

        return survivor;
    }
}
