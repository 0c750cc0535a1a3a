namespace Raster;

/// <summary>Corners in a square grid of about one a cell, to find those near a triangle or an edge.</summary>
internal sealed class CornerGrid
{
    private readonly List<PolygonCorner>?[] _cells;
    private readonly int _side;
    private readonly Vector2 _origin, _cellsPerUnit;

    public CornerGrid(List<PolygonCorner> corners)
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

    /// <summary>A measure of the work done so far.</summary>
    public long Steps { get; set; }

    /// <summary>Every remaining corner in the box around three points, and a few beside it.</summary>
    public IEnumerable<PolygonCorner> Near(Vector2 a, Vector2 b, Vector2 c)
    {
        (int left, int bottom) = Cell(Vector2.Min(a, Vector2.Min(b, c)));
        (int right, int top) = Cell(Vector2.Max(a, Vector2.Max(b, c)));
        for (int row = bottom; row <= top; row++)
        {
            for (int column = left; column <= right; column++)
            {
                List<PolygonCorner>? cell = _cells[row * _side + column];
                Steps += 1 + (cell?.Count ?? 0);
                for (int i = 0; i < cell?.Count; i++)
                {
                    if (!cell[i].IsRemoved)
                        yield return cell[i];
                }
            }
        }
    }

    private (int Column, int Row) Cell(Vector2 point)
    {
        (double x, double y) = (point - _origin) * _cellsPerUnit;
        return (Math.Clamp((int)x, 0, _side - 1), Math.Clamp((int)y, 0, _side - 1));
    }
}
