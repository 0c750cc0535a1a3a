namespace Raster;

/// <summary>
/// Where rings touch, relinks them so that each corner spans just one wedge of the inside. Holes that touch become one, and an
/// area that they close off gets a ring of its own.
/// </summary>
internal static class TouchingRings
{
    /// <summary>Returns a corner of each of the new rings.</summary>
    public static List<PolygonCorner> Separate(List<PolygonCorner> rings)
    {
        List<PolygonCorner> corners = [.. rings.SelectMany(ring => ring.ToList())];
        if (rings.Count > 1)
            SplitEdgesAtCorners(corners);
        foreach (IGrouping<Vector2, PolygonCorner> meeting in corners.GroupBy(corner => corner.Point))
        {
            if (meeting.Count() > 1)
                Relink(meeting);
        }

        HashSet<PolygonCorner> seen = [];
        return corners.FindAll(corner => !seen.Contains(corner) && corner.ToList().TrueForAll(seen.Add));
    }

    private static void SplitEdgesAtCorners(List<PolygonCorner> corners)
    {
        var grid = new CornerGrid(corners);
        foreach (PolygonCorner start in corners.ToArray())
        {
            Vector2 a = start.Point, b = start.Next.Point;
            IEnumerable<PolygonCorner> onEdge = grid.Near(a, a, b).Where(other => IsBetween(a, other.Point, b));
            foreach (PolygonCorner other in onEdge.OrderByDescending(other => other.Point.DistanceToSquared(a)))
            {
                if (other.Point != start.Next.Point)
                    corners.Add(start.InsertAfter(other.Point, other.Index));
            }
        }
    }

    private static bool IsBetween(Vector2 a, Vector2 p, Vector2 b) => (a - p).Cross(b - p) == 0 && (a - p).Dot(b - p) < 0;

    /// <summary>Pairs each edge that leaves a point with the next anticlockwise that arrives there.</summary>
    private static void Relink(IEnumerable<PolygonCorner> meeting)
    {
        List<PolygonCorner> arrivals = [.. meeting.Select(corner => corner.Previous)];
        foreach (PolygonCorner corner in meeting)
        {
            Vector2 leaving = corner.Next.Point - corner.Point;
            PolygonCorner nearest = arrivals.MinBy(from => Anticlockwise(leaving, from.Point - corner.Point))!;
            arrivals.Remove(nearest);
            nearest.LinkTo(corner);
        }

        static double Anticlockwise(Vector2 from, Vector2 to) =>
            PortableMath.Atan2(from.Cross(to), from.Dot(to)) is var angle && angle < 0 ? angle + Math.Tau : angle;
    }
}
