namespace Raster.Verification;

/// <summary>Gathers wrong pixels into a few rectangles to look at.</summary>
internal static class WrongRegions
{
    /// <summary>Pixels belong together if their cells of this size touch.</summary>
    private const int CellSide = 8;

    private const int MostRegions = 8;

    /// <summary>A region with less than this share of the worst one's wrong pixels is not worth a look.</summary>
    private const double LeastShare = 0.05;

    public static List<PixelRegion> Of(bool[] wrong, int width, int height)
    {
        Dictionary<(int Column, int Row), Extent> cells = [];
        for (int pixel = 0; pixel < width * height; pixel++)
        {
            if (!wrong[pixel])
                continue;
            (int y, int x) = Math.DivRem(pixel, width);
            Extent point = new(1, x, y, x, y);
            (int, int) cell = (x / CellSide, y / CellSide);
            cells[cell] = cells.TryGetValue(cell, out Extent before) ? before + point : point;
        }

        List<Extent> regions = [];
        foreach ((int, int) first in cells.Keys.Order().ToList())
        {
            if (!cells.Remove(first, out Extent region))
                continue;
            Stack<(int Column, int Row)> open = new([first]);
            while (open.TryPop(out (int Column, int Row) cell))
            {
                for (int i = 0; i < 9; i++)
                {
                    (int, int) next = (cell.Column + i % 3 - 1, cell.Row + i / 3 - 1);
                    if (!cells.Remove(next, out Extent joined))
                        continue;
                    region += joined;
                    open.Push(next);
                }
            }
            regions.Add(region);
        }

        double least = LeastShare * regions.Select(region => region.Pixels).DefaultIfEmpty().Max();
        return
        [
            .. regions.Where(region => region.Pixels >= least).OrderByDescending(region => region.Pixels).Take(MostRegions)
                .Select(region => region.Rectangle),
        ];
    }

    private readonly record struct Extent(int Pixels, int Left, int Top, int Right, int Bottom)
    {
        public PixelRegion Rectangle => new(Left, Top, Right - Left + 1, Bottom - Top + 1);

        public static Extent operator +(Extent a, Extent b) => new(
            a.Pixels + b.Pixels, Math.Min(a.Left, b.Left), Math.Min(a.Top, b.Top), Math.Max(a.Right, b.Right),
            Math.Max(a.Bottom, b.Bottom));
    }
}
