namespace Raster;

/// <summary>Triangulates a ring by cutting off, again and again, a convex corner with no other in it (Meisters 1975).</summary>
internal static class EarClipper
{
    /// <summary>
    /// Gives up, leaving the result incomplete, once the steps left are negative, so that no ring can stall a load.
    /// </summary>
    public static int[] Triangulate(PolygonCorner? corner, ref long stepsLeft)
    {
        if (corner is null)
            return [];

        var grid = new CornerGrid(corner.ToList());
        List<int> triangles = [];
        PolygonCorner lapStart = corner;
        bool simplified = false;
        while (corner.Next != corner.Previous && ++grid.Steps <= stepsLeft)
        {
            if (!IsEar(corner, grid, cautious: !simplified))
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

        stepsLeft -= grid.Steps;
        return [.. triangles];
    }

    private static bool IsEar(PolygonCorner ear, CornerGrid grid, bool cautious) =>
        ear.Turn > 0 && !grid.Near(ear.Previous.Point, ear.Point, ear.Next.Point).Any(other => Blocks(other, ear, cautious));

    private static bool Blocks(PolygonCorner other, PolygonCorner ear, bool cautious)
    {
        Vector2 a = ear.Previous.Point, b = ear.Point, c = ear.Next.Point, p = other.Point;
        if (other == ear || other == ear.Previous || other == ear.Next || !PolygonCorner.InTriangle(a, b, c, p))
            return false;

        // While there are other ears, leaving those that a reflex corner touches gives the triangles that three.js makes.
        if (cautious && p != a && other.Turn <= 0)
            return true;

        // Bridges and touching holes put corners on the ear's border. There, only an edge that runs into it is in the way.
        return RunsInside(other.Next.Point - p) || RunsInside(other.Previous.Point - p);

        bool IsOn(Vector2 from, Vector2 to) => (from - p).Cross(to - p) == 0;

        bool RunsInside(Vector2 edge) => Allows(a, b, edge) && Allows(b, c, edge) && Allows(c, a, edge);

        bool Allows(Vector2 from, Vector2 to, Vector2 edge) => !IsOn(from, to) || (to - from).Cross(edge) > 0;
    }
}
