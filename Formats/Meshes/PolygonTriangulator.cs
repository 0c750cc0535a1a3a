namespace Raster.Formats;

/// <summary>
/// Splits the faces of one file into triangles, by clipping ears where a fan would not do. A face need not be flat or simple,
/// and the work for a whole file is bounded by its size.
/// </summary>
internal sealed class PolygonTriangulator(SourceFile file, LoadContext context)
{
    private const long StepsForEachCorner = 200;

    private Float3[] _outline = new Float3[16];
    private int[] _fan = [];
    private int _count;
    private long _stepsLeft = 100_000_000;

    private static ReadOnlySpan<int> OneTriangle => [0, 1, 2];

    private static ReadOnlySpan<int> OtherDiagonal => [3, 0, 1, 1, 2, 3];

    /// <summary>Room for the positions of the next face's corners.</summary>
    public Span<Float3> Outline(int corners)
    {
        if (corners > _outline.Length)
            _outline = context.Allocate<Float3>(file, corners + corners / 2L);
        return _outline.AsSpan(0, _count = corners);
    }

    /// <summary>
    /// The face's triangles, as three corner numbers each. The diagonals show on a face that is not flat, so
    /// <paramref name="preferFan"/> follows three.js: its OBJ and PLY loaders draw a fan and its FBX loader clips ears.
    /// </summary>
    public ReadOnlySpan<int> Split(bool preferFan = true)
    {
        if (_count <= 3)
            return _count == 3 ? OneTriangle : default;

        Vector3 normal = default;
        for (int corner = 2; corner < _count; corner++)
            normal += FanNormal(corner);
        if (normal.LengthSquared is not (> 0 and < double.PositiveInfinity) || ((preferFan || _count == 4) && FanCovers(normal)))
            return Fan();
        if (_count == 4)
            return OtherDiagonal;

        context.Cancellation.ThrowIfCancellationRequested();
        _stepsLeft = Math.Max(0, _stepsLeft) + StepsForEachCorner * _count;
        int[] triangles = EarClipper.Triangulate(Flatten(normal.Normalized()), ref _stepsLeft);
        if (_stepsLeft >= 0)
            return triangles;

        context.Warn(file, null, "a face is too tangled to be split exactly, so its triangles may overlap");
        return Fan();
    }

    private Vector3 FanNormal(int corner)
    {
        Vector3 origin = _outline[0].ToVector();
        return (_outline[corner - 1].ToVector() - origin).Cross(_outline[corner].ToVector() - origin);
    }

    private bool FanCovers(Vector3 normal)
    {
        for (int corner = 2; corner < _count; corner++)
        {
            if (FanNormal(corner).Dot(normal) < 0)
                return false;
        }

        return true;
    }

    // A smaller fan is the start of a larger one.
    private ReadOnlySpan<int> Fan()
    {
        if (_fan.Length < 3L * _count)
        {
            _fan = context.Allocate<int>(file, 3L * _outline.Length);
            for (int triangle = 0; triangle < _outline.Length; triangle++)
                (_fan[3 * triangle + 1], _fan[3 * triangle + 2]) = (triangle + 1, triangle + 2);
        }

        return _fan.AsSpan(0, 3 * (_count - 2));
    }

    /// <summary>Projects the face onto its plane, where it runs anticlockwise.</summary>
    private PolygonCorner? Flatten(Vector3 normal)
    {
        Vector3 across = (Math.Abs(normal.Z) > 0.5 ? Vector3.UnitY : Vector3.UnitZ).Cross(normal), up = normal.Cross(across);
        Vector2[] points = new Vector2[_count];
        for (int corner = 0; corner < _count; corner++)
            points[corner] = new(_outline[corner].ToVector().Dot(across), _outline[corner].ToVector().Dot(up));
        return PolygonCorner.Ring(points, 0, clockwise: false);
    }
}
