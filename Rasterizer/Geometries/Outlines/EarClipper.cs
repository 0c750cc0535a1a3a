namespace Raster;

/// <summary>Triangulates a ring by cutting off, again and again, a convex corner with no other in it (Meisters 1975).</summary>
internal sealed class EarClipper
{
    // The corners in a square grid, so that testing an ear looks only at those near it.
    private readonly List<PolygonCorner>?[] _cells;
    private readonly int _side;
    private readonly Vector2 _origin, _cellsPerUnit;
    private long _steps;

    private EarClipper(List<PolygonCorner> corners)
    {
        Vector2 min = corners[0].Point, max = min;
        foreach (PolygonCorner corner in corners)
            (min, max) = (Vector2.Min(min, corner.Point), Vector2.Max(max, corner.Point));
        _side = (int)Math.Sqrt(corners.Count);
        (_origin, _cellsPerUnit) = (min, new(_side / (max.X - min.X), _side / (max.Y - min.Y)));
        _cells = new List<PolygonCorner>?[_side * _side];
        foreach (PolygonCorner corner in corners)
        {
            (int column, int row) = Cell(corner.Point);
            (_cells[row * _side + column] ??= []).Add(corner);
        }
    }

    public static int[] Triangulate(PolygonCorner corner)
    {
        long unlimited = long.MaxValue;
        return Triangulate(corner, ref unlimited);
    }

    /// <summary>For untrusted rings: gives up, leaving the result incomplete, once the steps left are negative.</summary>
    public static int[] Triangulate(PolygonCorner corner, ref long stepsLeft)
    {
        var clipper = new EarClipper(corner.ToList());
        List<int> triangles = [];
        PolygonCorner lapStart = corner;
        bool simplified = false;
        while (corner.Next != corner.Previous && ++clipper._steps <= stepsLeft)
        {
            if (!clipper.IsEar(corner))
            {
                if ((corner = corner.Next) != lapStart)
                    continue;
                if (!simplified)
                {
                    (lapStart, simplified) = (corner = corner.Simplify(), true);
                    continue;
                }

                // Only a ring that crosses itself has no ear. Cutting its smallest corner does the least harm.
                if (corner.ToList().Where(other => other.Turn > 0).MinBy(other => other.Turn) is not { } smallest)
                    break;
                corner = smallest;
            }

            triangles.AddRange(corner.Previous.Index, corner.Index, corner.Next.Index);
            // Passing over a corner avoids fans of slivers.
            (lapStart, simplified) = (corner = corner.Remove().Next, false);
        }

        stepsLeft -= clipper._steps;
        return [.. triangles];
    }

    private bool IsEar(PolygonCorner ear)
    {
        if (ear.Turn <= 0)
            return false;

        Vector2 a = ear.Previous.Point, b = ear.Point, c = ear.Next.Point;
        (int left, int bottom) = Cell(Vector2.Min(a, Vector2.Min(b, c)));
        (int right, int top) = Cell(Vector2.Max(a, Vector2.Max(b, c)));
        for (int row = bottom; row <= top; row++)
        {
            foreach (List<PolygonCorner>? cell in _cells.AsSpan(row * _side + left, right - left + 1))
            {
                _steps += 1 + (cell?.Count ?? 0);
                for (int i = 0; i < cell?.Count; i++)
                {
                    if (!cell[i].IsRemoved && Blocks(cell[i], ear))
                        return false;
                }
            }
        }

        return true;
    }

    private static bool Blocks(PolygonCorner other, PolygonCorner ear)
    {
        Vector2 a = ear.Previous.Point, b = ear.Point, c = ear.Next.Point, p = other.Point;
        if (other == ear || other == ear.Previous || other == ear.Next || !PolygonCorner.InTriangle(a, b, c, p))
            return false;

        // Bridges and touching holes put two corners at one point. There, only an edge that runs into the ear is in the way.
        return p == a ? Enters(b, c) : p == b ? Enters(c, a) : p == c ? Enters(a, b) : true;

        bool Enters(Vector2 right, Vector2 left) => Between(right - p, other.Next.Point - p, left - p)
            || Between(right - p, other.Previous.Point - p, left - p);

        static bool Between(Vector2 right, Vector2 edge, Vector2 left) => right.Cross(edge) > 0 && edge.Cross(left) > 0;
    }

    private (int Column, int Row) Cell(Vector2 point)
    {
        (double x, double y) = (point - _origin) * _cellsPerUnit;
        return (Math.Clamp((int)x, 0, _side - 1), Math.Clamp((int)y, 0, _side - 1));
    }
}
