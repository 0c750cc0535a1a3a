namespace Raster;

/// <summary>Makes one ring of an outline and its holes, by a cut from each hole to a corner that it can see (Eberly 2002).</summary>
internal static class HoleBridges
{
    /// <summary>Returns a corner of the joined ring. A hole with nothing to its left is outside, and is ignored.</summary>
    public static PolygonCorner Join(PolygonCorner outline, List<PolygonCorner> holes)
    {
        if (holes.Count == 0)
            return outline;

        // From left to right, so that every hole that a cut could cross is already part of the outline.
        foreach (PolygonCorner hole in holes.Select(Leftmost).OrderBy(corner => (corner.Point.X, corner.Point.Y)))
        {
            if (VisibleCorner(outline, hole) is not { } shore)
                continue;

            PolygonCorner holeAgain = new(hole.Point, hole.Index), shoreAgain = new(shore.Point, shore.Index);
            hole.Previous.LinkTo(holeAgain);
            holeAgain.LinkTo(shoreAgain);
            shoreAgain.LinkTo(shore.Next);
            shore.LinkTo(hole);
            if (shore.Point == hole.Point)
            {
                hole.Remove();
                holeAgain.Remove();
            }
        }

        return outline.Simplify();
    }

    private static PolygonCorner Leftmost(PolygonCorner ring) => ring.ToList().MinBy(corner => (corner.Point.X, corner.Point.Y))!;

    private static PolygonCorner? VisibleCorner(PolygonCorner outline, PolygonCorner hole)
    {
        // The nearest edge straight to the left has an end that is visible, unless other corners are in the way.
        Vector2 eye = hole.Point, hit = new(double.NegativeInfinity, eye.Y);
        PolygonCorner? best = null, corner = outline;
        do
        {
            Vector2 top = corner.Point, bottom = corner.Next.Point;
            if (top == eye && corner.OpensTowards(hole.Next.Point))
                return corner;
            if (top.Y >= eye.Y && bottom.Y <= eye.Y && top.Y != bottom.Y)
            {
                double x = top.X + (bottom.X - top.X) * ((top.Y - eye.Y) / (top.Y - bottom.Y));
                if (x <= eye.X && x > hit.X)
                    (hit, best) = (new(x, eye.Y), top.X < bottom.X ? corner : corner.Next);
            }
        }
        while ((corner = corner.Next) != outline);
        if (best is null || hit == eye)
            return best;

        // Of those in the way, the one at the least angle from the ray is visible.
        Vector2 end = best.Point;
        (double Slope, double Distance) least = (double.PositiveInfinity, 0);
        do
        {
            Vector2 p = corner.Point;
            bool inTheWay = p.X >= end.X && p.X < eye.X
                && (end.Y > eye.Y ? PolygonCorner.InTriangle(hit, eye, end, p) : PolygonCorner.InTriangle(eye, hit, end, p));
            if (inTheWay && corner.OpensTowards(eye))
            {
                (double, double) rank = (Math.Abs(p.Y - eye.Y) / (eye.X - p.X), eye.X - p.X);
                if (rank.CompareTo(least) < 0)
                    (least, best) = (rank, corner);
            }
        }
        while ((corner = corner.Next) != outline);
        return best;
    }
}
