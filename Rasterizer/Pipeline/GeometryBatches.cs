namespace Raster.Pipeline;

/// <summary>
/// Some triangles of one view: from a triangle of one draw up to a triangle of another, counting through instances.
/// </summary>
internal readonly record struct GeometryBatch(int Grid, int FirstDraw, long FirstTriangle, int LastDraw, long EndTriangle);

/// <summary>Cuts the draws of a view into batches of about equal work.</summary>
internal static class GeometryBatches
{
    private const int TrianglesPerBatch = 1024;

    /// <summary>What starting a draw costs, in triangles.</summary>
    private const int CostOfDraw = 16;

    [MethodImpl(Kernel)]
    public static void Add(List<GeometryBatch> batches, int grid, List<Draw> draws)
    {
        (int firstDraw, long firstTriangle, long room) = (0, 0, TrianglesPerBatch);
        for (int draw = 0; draw < draws.Count; draw++)
        {
            long total = draws[draw].Triangles * draws[draw].Deformation.Instances, done = 0;
            while (total - done >= room)
            {
                done += Math.Max(room, 0);
                batches.Add(new(grid, firstDraw, firstTriangle, draw, done));
                (firstDraw, firstTriangle, room) = (draw, done, Math.Max(TrianglesPerBatch, total >> 16));
            }
            room -= total - done + CostOfDraw;
            if (draw == draws.Count - 1)
                batches.Add(new(grid, firstDraw, firstTriangle, draw, total));
        }
    }
}
