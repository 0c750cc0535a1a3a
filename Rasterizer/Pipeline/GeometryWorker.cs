namespace Raster.Pipeline;

/// <summary>One thread's share of the first stage: places triangles, drops those that cannot show, and bins the rest.</summary>
internal sealed unsafe class GeometryWorker<T> : IDisposable where T : unmanaged, IMachineLanes<T>
{
    private const int Groups = 8;

    private readonly Arena _memory = new();
    private readonly Binner _binner;
    private readonly int* _triangles, _instances;
    private readonly Vertex<T>* _corners;
    private int _queued, _drawIndex;
    private TileGrid _grid;
    private Draw _draw = null!;

    public GeometryWorker(Bins bins)
    {
        _binner = new(bins);
        _triangles = _memory.TakeAligned<int>((Groups + 1) * T.Width);
        _instances = _memory.TakeAligned<int>((Groups + 1) * T.Width);
        _corners = _memory.TakeAligned<Vertex<T>>(3 * Groups);
    }

    public void Reset()
    {
        _binner.Reset();
        _queued = 0;
    }

    [MethodImpl(Kernel)]
    public void Run(in TileGrid grid, in GeometryBatch batch, int number)
    {
        _grid = grid;
        for (_drawIndex = batch.FirstDraw; _drawIndex <= batch.LastDraw; _drawIndex++)
        {
            _draw = grid.View.Draws[_drawIndex];
            long each = _draw.Triangles, next = _drawIndex == batch.FirstDraw ? batch.FirstTriangle : 0;
            long end = _drawIndex == batch.LastDraw ? batch.EndTriangle : each * _draw.Deformation.Instances;
            while (next < end)
            {
                (long instance, long first) = Math.DivRem(next, each);
                long count = Math.Min(each - first, end - next);
                if (!InstanceCulling.IsOutOfSight(_draw, (int)instance))
                    Queue((int)instance, (int)first, (int)(first + count));
                next += count;
            }
            Flush();
        }
        _binner.Publish(number);
    }

    public void Dispose()
    {
        _memory.Dispose();
        _binner.Dispose();
    }

    [MethodImpl(Kernel)]
    private void Queue(int instance, int next, int end)
    {
        while (next < end)
        {
            *(Ints<T>*)(_triangles + _queued) = Ints<T>.LaneNumbers + next;
            *(Ints<T>*)(_instances + _queued) = instance;
            int count = Math.Min(Math.Min(T.Width, end - next), Groups * T.Width - _queued);
            next += count;
            _queued += count;
            if (_queued == Groups * T.Width)
                Flush();
        }
    }

    [MethodImpl(Kernel)]
    private void Flush()
    {
        if (_queued == 0)
            return;
        // The last group is filled out with a triangle that exists.
        *(Ints<T>*)(_triangles + _queued) = _triangles[0];
        *(Ints<T>*)(_instances + _queued) = _instances[0];
        int groups = (_queued + T.Width - 1) / T.Width, padded = groups * T.Width;
        PrimitiveAssembly<T>.Run(
            _grid.View, _draw, new(_triangles, padded), new(_instances, padded), new(_corners, 3 * Groups), withVaryings: false);
        for (int group = 0; group < groups; group++)
            SetUp(_corners + 3 * group, group * T.Width);
        _queued = 0;
    }

    [MethodImpl(Kernel)]
    private void SetUp(Vertex<T>* corners, int first)
    {
        Unsafe.SkipInit(out SnappedTriangles<T> group);
        uint present = uint.MaxValue >> 32 - Math.Min(_queued - first, T.Width);
        uint whole = group.Snap(_grid.View, corners[0].Clip, corners[1].Clip, corners[2].Clip);
        uint showing = group.Bound(_grid.View, _draw) & whole;
        if ((present & ~whole) != 0)
            showing |= ~whole & ~SnappedTriangles<T>.OutOfSight(corners[0].Clip, corners[1].Clip, corners[2].Clip);

        for (uint lanes = showing & present; lanes != 0; lanes &= lanes - 1)
        {
            int lane = (int)uint.TrailingZeroCount(lanes);
            if ((whole >> lane & 1) != 0)
                Bin(ref group, lane, first + lane);
            else
                Clip(corners, lane, first + lane);
        }
    }

    [MethodImpl(Kernel)]
    private void Clip(Vertex<T>* corners, int lane, int queued)
    {
        Span<ScreenVertex> polygon = stackalloc ScreenVertex[Clipper.MaxCorners];
        int count = Clipper.Clip(
            _grid.View, LaneOf(ref corners[0].Clip, lane), LaneOf(ref corners[1].Clip, lane), LaneOf(ref corners[2].Clip, lane),
            polygon);
        for (int i = 2; i < count; i++)
        {
            SnappedTriangles<Lanes1> piece = new(polygon[0], polygon[i - 1], polygon[i]);
            if (piece.Bound(_grid.View, _draw) != 0)
                Bin(ref piece, 0, queued);
        }
    }

    [MethodImpl(Inline)]
    private void Bin<TLanes>(ref SnappedTriangles<TLanes> group, int lane, int queued)
        where TLanes : unmanaged, IMachineLanes<TLanes>
    {
        BinnedTriangle* triangle = _binner.NewTriangle();
        ScreenVertex a = group.Corner(0, lane), b = group.Corner(1, lane), c = group.Corner(2, lane);
        if (!ScreenTriangle.TrySetUp(_draw, a, b, c, out triangle->Screen))
            return;
        (triangle->Draw, triangle->Triangle, triangle->Instance) = (_drawIndex, _triangles[queued], _instances[queued]);
        (triangle->Left, triangle->Bottom, triangle->Right, triangle->Top) = group.Bounds(lane);
        triangle->IsSmall = group.IsSmall(lane);
        _binner.Add(_grid, triangle);
    }

    private static Vec4<Lanes1> LaneOf(ref Vec4<T> v, int lane) => new(
        LaneByLane.Float(ref v.X, lane), LaneByLane.Float(ref v.Y, lane), LaneByLane.Float(ref v.Z, lane),
        LaneByLane.Float(ref v.W, lane));
}
