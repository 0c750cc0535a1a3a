namespace Raster.Frames;

/// <summary>A triangle of a view, by its draw's place in the view and its own in the draw.</summary>
internal readonly record struct TriangleAddress(int Draw, int Instance, int Triangle);

/// <summary>Sifts a view's triangles for the few that may touch one pixel, so that replaying it need not try millions.</summary>
internal static class NearbyTriangles
{
    private const int TrianglesAtOnce = 128;

    /// <summary>In pixels from the centre: half a pixel, and far more than snapping or clipping can move an edge.</summary>
    private const float Reach = 1.5f;

    /// <summary>In the order in which they are drawn. The pixel counts from the bottom left.</summary>
    public static List<TriangleAddress> Find(View view, int x, int y, CancellationToken cancellation) => LaneWidths.Widest switch
    {
        16 => Find<Lanes16>(view, x, y, cancellation),
        8 => Find<Lanes8>(view, x, y, cancellation),
        _ => Find<Lanes4>(view, x, y, cancellation),
    };

    private static List<TriangleAddress> Find<T>(View view, int x, int y, CancellationToken cancellation)
        where T : unmanaged, IMachineLanes<T>
    {
        Sieve<T> sieve = new(view, x, y);
        for (int draw = 0; draw < view.Draws.Count; draw++)
            sieve.Sift(draw, cancellation);
        return sieve.Found;
    }

    private sealed class Sieve<T>(View view, int x, int y) where T : unmanaged, IMachineLanes<T>
    {
        private readonly int[] _triangles = new int[TrianglesAtOnce], _instances = new int[TrianglesAtOnce];
        private readonly Vertex<T>[] _corners = new Vertex<T>[3 * TrianglesAtOnce / T.Width];
        private readonly float _left = ToDevice(x - Reach, view.Width), _right = ToDevice(x + Reach, view.Width);
        private readonly float _bottom = ToDevice(y - Reach, view.Height), _top = ToDevice(y + Reach, view.Height);

        public List<TriangleAddress> Found { get; } = [];

        [MethodImpl(Kernel)]
        public void Sift(int drawIndex, CancellationToken cancellation)
        {
            Draw draw = view.Draws[drawIndex];
            int queued = 0;
            long triangles = draw.Triangles;
            for (int instance = 0; instance < draw.Deformation.Instances; instance++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (InstanceCulling.IsOutOfSight(draw, instance))
                    continue;
                for (int triangle = 0; triangle < triangles; triangle++)
                {
                    (_triangles[queued], _instances[queued]) = (triangle, instance);
                    if (++queued == TrianglesAtOnce)
                        Flush(drawIndex, ref queued);
                }
            }
            Flush(drawIndex, ref queued);
        }

        private static float ToDevice(float pixel, int size) => (pixel + 0.5f) * 2 / size - 1;

        [MethodImpl(Kernel)]
        private void Flush(int drawIndex, ref int queued)
        {
            int padded = queued;
            for (; padded % T.Width != 0; padded++)
                (_triangles[padded], _instances[padded]) = (_triangles[0], _instances[0]);
            PrimitiveAssembly<T>.Run(
                view, view.Draws[drawIndex], _triangles.AsSpan(0, padded), _instances.AsSpan(0, padded), _corners,
                    withVaryings: false);
            for (int first = 0, corner = 0; first < queued; first += T.Width, corner += 3)
            {
                uint near = T.ToBits(!Misses(_corners[corner].Clip, _corners[corner + 1].Clip, _corners[corner + 2].Clip));
                for (; near != 0; near &= near - 1)
                {
                    int at = first + (int)uint.TrailingZeroCount(near);
                    if (at < queued)
                        Found.Add(new(drawIndex, _instances[at], _triangles[at]));
                }
            }
            queued = 0;
        }

        /// <summary>
        /// Whether all three corners lie beyond one side of the pixel's frustum, which holds behind the eye too.
        /// </summary>
        [MethodImpl(Kernel)]
        private T Misses(in Vec4<T> a, in Vec4<T> b, in Vec4<T> c) =>
            (a.X < a.W * _left) & (b.X < b.W * _left) & (c.X < c.W * _left)
            | (a.X > a.W * _right) & (b.X > b.W * _right) & (c.X > c.W * _right)
            | (a.Y < a.W * _bottom) & (b.Y < b.W * _bottom) & (c.Y < c.W * _bottom)
            | (a.Y > a.W * _top) & (b.Y > b.W * _top) & (c.Y > c.W * _top);
    }
}
