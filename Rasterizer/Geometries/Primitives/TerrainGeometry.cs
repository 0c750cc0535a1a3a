namespace Raster;

/// <summary>A landscape of fractal noise round the origin, with +Y up and heights from 0.</summary>
public sealed class TerrainGeometry : BufferGeometry
{
    private const int Octaves = 7, Period = 64;

    /// <summary>Builds the vertices.</summary>
    /// <param name="size">The side of the square.</param>
    /// <param name="height">What the highest peaks may reach.</param>
    /// <param name="segments">The number of cells along a side.</param>
    /// <param name="hills">About how many hills lie along a side.</param>
    /// <param name="island">From 0 to 1, how far the land sinks towards the edges.</param>
    /// <param name="seed">Chooses the landscape.</param>
    public TerrainGeometry(
        double size = 100, double height = 20, int segments = 128, double hills = 3, double island = 0, int seed = 0)
    {
        PlaneGeometry grid = new(size, size, segments, segments);
        SeededRandom random = new(seed);
        double[] lattice = [.. Enumerable.Range(0, Period * Period).Select(_ => random.NextDouble())];
        float[] points = grid.GetAttribute("position")!.Array;
        for (int i = 0; i < points.Length; i += 3)
        {
            Vector2 at = size == 0 ? default : new Vector2(points[i], points[i + 1]) / size;
            double rim = Math.Min(4 * at.LengthSquared, 1), shore = 1 - island * rim * (2 - rim);
            (points[i + 1], points[i + 2]) = ((float)(height * shore * Elevation(lattice, at * hills)), -points[i + 1]);
        }
        Index = grid.Index;
        SetAttribute("position", new BufferAttribute(points, 3));
        SetAttribute("uv", grid.GetAttribute("uv")!);
        ComputeVertexNormals();
    }

    /// <summary>Ridged multifractal noise (Musgrave 1998): each octave counts for less where the one before is low.</summary>
    private static double Elevation(double[] lattice, Vector2 at)
    {
        double sum = 0, amplitude = 0.55, weight = 1;
        for (int octave = 0; octave < Octaves; octave++, amplitude *= 0.5)
        {
            double ridge = 1 - Math.Abs(2 * Smooth(lattice, at) - 1);
            sum += amplitude * weight * ridge * ridge;
            weight = Math.Min(weight * (0.25 + ridge), 1);
            at = new(1.6 * at.X - 1.2 * at.Y + 17.3, 1.2 * at.X + 1.6 * at.Y + 5.9);
        }
        return sum / 1.1;
    }

    private static double Smooth(double[] lattice, Vector2 at)
    {
        double column = Math.Floor(at.X), row = Math.Floor(at.Y), u = Ease(at.X - column), v = Ease(at.Y - row);
        return (At(0, 0) * (1 - u) + At(1, 0) * u) * (1 - v) + (At(0, 1) * (1 - u) + At(1, 1) * u) * v;

        double At(int x, int y) => lattice[((long)row + y & Period - 1) * Period + ((long)column + x & Period - 1)];

        static double Ease(double t) => t * t * (3 - 2 * t);
    }
}
