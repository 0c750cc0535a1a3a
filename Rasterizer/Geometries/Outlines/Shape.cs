namespace Raster;

/// <summary>An area of the plane: a closed outline and the holes in it. Each may run either way round.</summary>
public sealed class Shape(IReadOnlyList<Vector2>? points = null) : Path2D(points)
{
    /// <summary>The outlines of the holes.</summary>
    public List<Path2D> Holes { get; } = [];

    /// <summary>A copy that later drawing on this shape does not change.</summary>
    public Shape Clone()
    {
        Shape copy = CopyTo(new Shape());
        copy.Holes.AddRange(Holes.ConvertAll(hole => hole.CopyTo(new Path2D())));
        return copy;
    }

    /// <summary>The outline, clockwise, then each hole, anticlockwise: the material is always on the right.</summary>
    internal Vector2[][] GetRings(int divisions)
    {
        var rings = new Vector2[1 + Holes.Count][];
        for (int i = 0; i < rings.Length; i++)
        {
            rings[i] = (i == 0 ? this : Holes[i - 1]).GetPoints(divisions);
            if (ShapeUtils.IsClockwise(rings[i]) != (i == 0))
                Array.Reverse(rings[i]);
        }

        return rings;
    }
}
