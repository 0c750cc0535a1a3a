namespace Raster.Formats.Draco;

/// <summary>
/// Directions as points on an octahedron that is unfolded into a square (Meyer et al. 2010). Coordinates run from 0 to twice the
/// radius. The diamond in the middle holds the directions with a positive x, the four corners the rest.
/// </summary>
internal readonly struct Octahedron(int bits)
{
    public int Radius { get; } = bits is >= 2 and <= 30
        ? (1 << (bits - 1)) - 1
        : throw new InvalidDataException($"normals are quantized to {bits} bits");

    /// <summary>Scales a vector onto the surface.</summary>
    public GridVector Project(GridVector vector)
    {
        long length = vector.TaxicabLength;
        if (length == 0)
            return new GridVector(Radius, 0, 0);

        long x = vector.X * Radius / length, y = vector.Y * Radius / length, z = Radius - Math.Abs(x) - Math.Abs(y);
        return new GridVector(x, y, vector.Z < 0 ? -z : z);
    }

    /// <summary>The place in the square of a point on the surface.</summary>
    public (int S, int T) Unfold(GridVector point)
    {
        int s = (int)point.Y, t = (int)point.Z;
        if (point.X < 0)
            (s, t) = ((s < 0 ? -1 : 1) * (Radius - Math.Abs(t)), (t < 0 ? -1 : 1) * (Radius - Math.Abs(s)));

        // The halves of each side of the square are the same directions, as are its corners. One of each is the proper name.
        if (Math.Abs(s) == Radius && Math.Abs(t) == Radius)
            (s, t) = (Radius, Radius);
        else if (Math.Abs(s) == Radius)
            t = Math.Sign(s) * Math.Abs(t);
        else if (Math.Abs(t) == Radius)
            s = Math.Sign(t) * Math.Abs(s);
        return (s + Radius, t + Radius);
    }

    public float[] ToUnitVectors(int[] coordinates, in DracoReader memory)
    {
        float[] vectors = memory.Allocate<float>(coordinates.Length / 2 * 3L);
        float step = 1f / Radius;
        for (int from = 0, to = 0; from < coordinates.Length; from += 2, to += 3)
        {
            float y = (coordinates[from] * step) - 1, z = (coordinates[from + 1] * step) - 1;
            float x = 1 - MathF.Abs(y) - MathF.Abs(z);
            if (x < 0)
            {
                y += y < 0 ? -x : x;
                z += z < 0 ? -x : x;
            }

            float scale = 1 / MathF.Sqrt((x * x) + (y * y) + (z * z));
            (vectors[to], vectors[to + 1], vectors[to + 2]) = (x * scale, y * scale, z * scale);
        }

        return vectors;
    }
}
