using FsCheck.Xunit;

namespace Raster.Tests.Geometries;

public class TriangulationTests
{
    [Property(Replay = "(11,13)", MaxTest = 200, EndSize = 100_000)]
    public void Triangles_exactly_fill_a_jagged_outline_with_jagged_holes(int seed)
    {
        var random = new SeededRandom(seed);
        List<Vector2[]> holes = [];
        for (int cell = 0; cell < 9; cell++)
        {
            if (random.NextDouble() < 0.6)
                holes.Add(Star(random, new(2 * (cell % 3) - 2, 2 * (cell / 3) - 2), 0.2, 0.95));
        }

        AssertFills(Star(random, default, 7, 20), holes);
    }

    /// <summary>On a grid, corners line up with other holes' edges and holes touch each other and the outline.</summary>
    [Property(Replay = "(11,13)", MaxTest = 500, EndSize = 100_000)]
    public void Triangles_exactly_fill_a_plate_with_aligned_and_touching_holes(int seed)
    {
        var random = new SeededRandom(seed);
        List<Vector2[]> holes = [];
        for (int cell = 0; cell < 25; cell++)
        {
            Vector2 corner = new(cell % 5, cell / 5);
            if (random.NextDouble() < 0.45)
            {
                holes.Add(random.NextDouble() < 0.6
                    ? Square(corner.X, corner.Y, 1)
                    : [corner + new Vector2(0.5, 0), corner + new Vector2(1, 0.5),
                        corner + new Vector2(0, random.Next(1, 3) / 2.0)]);
            }
        }

        AssertFills(seed % 2 == 0 ? Square(-1, -1, 7) : Square(0, 0, 5), holes);
    }

    [Fact]
    public void Repeated_and_collinear_points_and_spikes_do_no_harm() => AssertFills(
        [new(0, 0), new(1, 0), new(1, 0), new(2, 0), new(4, 0), new(2, 0), new(2, 2), new(1, 1), new(0, 2), new(0, 1), new(0, 0)],
        []);

    [Fact]
    public void A_hole_may_touch_the_outline()
    {
        AssertFills(Square(0, 0, 4), [[new(0, 2), new(2, 1), new(2, 3)]]);
        AssertFills(Square(0, 0, 4), [[new(0, 0), new(2, 1), new(1, 2)]]);
        AssertFills(Square(0, 0, 5), [[new(0.5, 0), new(1, 0.5), new(0, 1)], Square(2, 1, 1), Square(0, 4, 1)]);
        AssertFills(Square(0, 0, 4), [[new(4, 2), new(2, 1), new(2, 3)]]);
    }

    [Fact]
    public void A_ring_that_crosses_itself_still_ends()
    {
        var random = new SeededRandom(1);
        Vector2[] tangle = [.. Enumerable.Range(0, 200).Select(_ => new Vector2(random.NextDouble(), random.NextDouble()))];

        Assert.InRange(ShapeUtils.TriangulateShape(tangle).Length, 3, 3 * 198);
        Assert.Throws<ArgumentException>(() => ShapeUtils.TriangulateShape([new(0, 0), new(1, 0), new(double.NaN, 1)]));
    }

    private static Vector2[] Square(double x, double y, double side) =>
        [new(x, y), new(x + side, y), new(x + side, y + side), new(x, y + side)];

    private static Vector2[] Star(SeededRandom random, Vector2 center, double least, double most)
    {
        int count = random.Next(6, 30), way = random.NextDouble() < 0.5 ? 1 : -1;
        return [.. SurfaceBuilder.Arc(count, random.NextDouble(), way * Math.Tau)[1..]
            .Select(p => center + p * random.NextDouble(least, most))];
    }

    /// <summary>Anticlockwise triangles whose areas sum to the shape's can neither overlap nor stray.</summary>
    private static void AssertFills(Vector2[] outline, List<Vector2[]> holes)
    {
        Vector2[] points = [.. outline, .. holes.SelectMany(hole => hole)];
        double[] areas = [.. ShapeUtils.TriangulateShape(outline, [.. holes]).Chunk(3)
            .Select(t => (points[t[1]] - points[t[0]]).Cross(points[t[2]] - points[t[0]]) / 2)];

        Assert.All(areas, area => Assert.True(area > 0));
        Assert.Equal(Math.Abs(ShapeUtils.Area(outline)) - holes.Sum(hole => Math.Abs(ShapeUtils.Area(hole))), areas.Sum(), 1e-9);
    }
}
