using static Raster.Formats.Draco.CornerTable;

namespace Raster.Formats.Draco;

/// <summary>
/// Assumes that a triangle has the same shape in the texture as in space. Given the texture coordinates of its base, the tip
/// then lies on one side of the base or the other, and a flag says which.
/// </summary>
internal sealed class TextureCoordinatePredictor : IPredictor
{
    private readonly ValueOrder _order;
    private readonly GridPositions _positions;
    private readonly bool _usesFloats;
    private readonly Stack<bool> _isOnTheRight = new();

    /// <summary>Reads the flags. <paramref name="usesFloats"/> selects the older scheme, with its own arithmetic.</summary>
    public TextureCoordinatePredictor(ref DracoReader reader, ValueOrder order, GridPositions positions, bool usesFloats)
    {
        _order = order;
        _positions = positions;
        _usesFloats = usesFloats;
        uint count = usesFloats ? reader.ReadVarint() : (uint)reader.ReadInt32();
        if (count > order.Count)
            throw new InvalidDataException($"it claims {count} orientations for {order.Count} texture coordinates");

        var isUnchanged = new RansBitReader(ref reader);
        bool side = true;
        for (int i = 0; i < count; i++)
        {
            side ^= !isUnchanged.Read();
            _isOnTheRight.Push(side);
        }
    }

    public bool TryPredict(int index, ReadOnlySpan<int> values, Span<int> prediction)
    {
        int corner = _order.CornerOf(index);
        int start = _order.ValueAt(Next(corner)), end = _order.ValueAt(Previous(corner));
        if (start >= index)
            return false;

        var uv = new GridVector(values[2 * start], values[(2 * start) + 1], 0);
        if (end < index && new GridVector(values[2 * end], values[(2 * end) + 1], 0) is var endUv && endUv != uv)
        {
            GridVector origin = _positions.At(Next(corner));
            GridVector edge = _positions.At(Previous(corner)) - origin, tip = _positions.At(corner) - origin;
            uv = _usesFloats ? PlaceWithFloats(edge, tip, uv, endUv - uv) : Place(edge, tip, uv, endUv - uv);
        }

        prediction[0] = (int)uv.X;
        prediction[1] = (int)uv.Y;
        return true;
    }

    /// <summary>Lengths along and across the base are kept multiplied by its squared length, to stay in integers.</summary>
    private GridVector Place(GridVector edge, GridVector tip, GridVector originUv, GridVector edgeUv)
    {
        long squaredLength = edge.Dot(edge);
        if (squaredLength == 0)
            return originUv;
        if (squaredLength < 0)
            throw new InvalidDataException("positions are too far apart to predict texture coordinates from");

        long along = edge.Dot(tip);
        GridVector height = tip - (edge * along / squaredLength);
        long across = (long)SquareRoot((ulong)(height.Dot(height) * squaredLength));
        GridVector sideways = new GridVector(edgeUv.Y, -edgeUv.X, 0) * (NextIsOnTheRight() ? across : -across);
        return ((originUv * squaredLength) + (edgeUv * along) + sideways) / squaredLength;
    }

    private GridVector PlaceWithFloats(GridVector edge, GridVector tip, GridVector originUv, GridVector edgeUv)
    {
        float x = edge.X, y = edge.Y, z = edge.Z, squaredLength = (x * x) + (y * y) + (z * z);
        float along = 0, across = 0;
        if (squaredLength > 0)
        {
            along = ((x * tip.X) + (y * tip.Y) + (z * tip.Z)) / squaredLength;
            (x, y, z) = (tip.X - (x * along), tip.Y - (y * along), tip.Z - (z * along));
            across = MathF.Sqrt(((x * x) + (y * y) + (z * z)) / squaredLength);
        }

        // This scheme's flag has the opposite sense.
        if (NextIsOnTheRight())
            across = -across;
        float u = (edgeUv.X * along) + originUv.X + (edgeUv.Y * across);
        float v = (edgeUv.Y * along) + originUv.Y - (edgeUv.X * across);
        return new GridVector((long)Math.Floor(u + 0.5), (long)Math.Floor(v + 0.5), 0);
    }

    private bool NextIsOnTheRight() =>
        _isOnTheRight.TryPop(out bool side) ? side : throw new InvalidDataException("there are too few orientation flags");

    /// <summary>Rounds down. A double's root is off by at most one.</summary>
    private static ulong SquareRoot(ulong square)
    {
        ulong root = Math.Min((ulong)Math.Sqrt(square), uint.MaxValue);
        if (root * root > square)
            return root - 1;
        return root < uint.MaxValue && (root + 1) * (root + 1) <= square ? root + 1 : root;
    }
}
