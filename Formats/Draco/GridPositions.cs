namespace Raster.Formats.Draco;

/// <summary>A mesh's quantized positions, from which normals and texture coordinates are predicted.</summary>
internal sealed class GridPositions(int[] coordinates, ValueOrder order)
{
    public GridVector At(int corner)
    {
        int i = 3 * order.ValueAt(corner);
        return new GridVector(coordinates[i], coordinates[i + 1], coordinates[i + 2]);
    }
}

/// <summary>A vector in wrapping integer arithmetic, in which encoder and decoder predict exactly alike.</summary>
internal readonly record struct GridVector(long X, long Y, long Z)
{
    /// <summary>The sum of the magnitudes, which stops at the largest long.</summary>
    public long TaxicabLength => long.CreateSaturating(Int128.Abs(X) + Int128.Abs(Y) + Int128.Abs(Z));

    public static GridVector operator +(GridVector a, GridVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static GridVector operator -(GridVector a, GridVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static GridVector operator *(GridVector a, long b) => new(a.X * b, a.Y * b, a.Z * b);

    public static GridVector operator /(GridVector a, long b) => new(a.X / b, a.Y / b, a.Z / b);

    public long Dot(GridVector b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

    public GridVector Cross(GridVector b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));
}
