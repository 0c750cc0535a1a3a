using System.Diagnostics;

namespace Raster.Pipeline;

/// <summary>
/// One thread's share of the second stage. A tile settles visibility first, keeping a list of which triangle won which samples;
/// then what is still visible is shaded, once, and written in the order in which it was drawn.
/// </summary>
internal sealed unsafe class TileWorker<T> : IDisposable where T : unmanaged, IMachineLanes<T>
{
    /// <summary>When the records would overflow, what they hold is shaded early. The result is the same.</summary>
    private const int RecordsPerBlock = 32;

    private readonly Arena _memory = new();
    private readonly Tile<T> _tile;
    private readonly TileShader<T> _shader;
    private readonly Coverage* _records, _nearlyFull;
    private readonly ulong* _hidden;

    /// <summary>The records from the first to the second belong to a draw whose late tests are still to come.</summary>
    private Coverage* _unsettled, _end;

    public TileWorker(int tileShift)
    {
        _tile = new(tileShift, _memory);
        _shader = new(_tile, _memory);
        _records = _memory.Take<Coverage>(_tile.Blocks * RecordsPerBlock + 1);
        _nearlyFull = _records + _tile.Blocks * (RecordsPerBlock - 1);
        _hidden = _memory.TakeAligned<ulong>(_tile.Blocks);
    }

    /// <summary>The time spent on tiles, and the part of it spent shading, in <see cref="Stopwatch"/> ticks.</summary>
    public long Ticks, ShadingTicks;

    [MethodImpl(Kernel)]
    public void Run(View view, int left, int bottom, Segment* segments)
    {
        long start = Stopwatch.GetTimestamp();
        _tile.Begin(view, left, bottom);
        _unsettled = _end = _records;
        (int drawIndex, Draw? draw, ScanMode mode) = (-1, null, default);
        for (Segment* segment = segments; segment != null; segment = segment->Next)
        {
            for (int i = 0; i < segment->Count; i++)
            {
                BinnedTriangle* triangle = Segment.Triangles(segment)[i];
                if (triangle->Draw != drawIndex)
                {
                    Settle(draw);
                    draw = view.Draws[drawIndex = triangle->Draw];
                    mode = ModeOf(draw.Material);
                }
                if (_end > _nearlyFull)
                    Finish(draw);
                _end = Scanner<T>.Scan(_tile, triangle, mode, _end);
            }
        }
        Finish(draw);
        TileOutput<T>.Write(_tile);
        long ticks = Stopwatch.GetTimestamp() - start;
        Ticks += ticks;
        view.Debug?.TileCosts?.Record(left, bottom, _tile.Size, ticks);
    }

    public void Dispose() => _memory.Dispose();

    private static bool TestsLate(FrameMaterial material) => material.Discards || material.State.Stencil is not null;

    [MethodImpl(Kernel)]
    private static ScanMode ModeOf(FrameMaterial material)
    {
        ref readonly RenderState state = ref material.State;
        if (!TestsLate(material))
            return new(state.DepthFunc, state.DepthWrite, state.ColorWrite, state.Overwrites);
        // A sample that fails now would fail later too, as long as depths only come nearer and failing has no effect.
        bool mayRejectEarly = state.Stencil is null
            && (!state.DepthWrite || state.DepthFunc is DepthFunc.Less or DepthFunc.LessEqual);
        return new(mayRejectEarly ? state.DepthFunc : DepthFunc.Always, WritesDepth: false, Records: true, state.Overwrites);
    }

    [MethodImpl(Kernel)]
    private void Settle(Draw? draw)
    {
        if (draw is not null && _unsettled < _end && TestsLate(draw.Material))
        {
            if (draw.Material.Discards)
                Shade(_unsettled, _end, coverageOnly: true);
            _end = LateTests<T>.Run(_tile, draw.Material.State, _unsettled, _end);
        }
        _unsettled = _end;
    }

    [MethodImpl(Kernel)]
    private void Finish(Draw? draw)
    {
        Settle(draw);
        if (_end > _records)
            Shade(KeepVisible(), _end, coverageOnly: false);
        _unsettled = _end = _records;
    }

    /// <summary>
    /// Walks back through the records, taking from each what a later one hides. Returns where the survivors start.
    /// </summary>
    [MethodImpl(Kernel)]
    private Coverage* KeepVisible()
    {
        ulong* hidden = _hidden;
        new Span<ulong>(hidden, _tile.Blocks).Clear();
        Coverage* kept = _end - 1;
        for (Coverage* record = _end - 1, first = _records; record >= first; record--)
        {
            (int block, bool hides, ulong samples) = (record->Block, record->Hides, record->Samples);
            ulong visible = samples & ~hidden[block];
            if (hides)
                hidden[block] |= samples;
            *kept = new() { Triangle = record->Triangle, Samples = visible, Block = block };
            kept -= visible != 0 ? 1 : 0;
        }
        return kept + 1;
    }

    [MethodImpl(Kernel)]
    private void Shade(Coverage* first, Coverage* end, bool coverageOnly)
    {
        long start = Stopwatch.GetTimestamp();
        while (first < end)
            first = _shader.ShadeRun(first, end, coverageOnly);
        ShadingTicks += Stopwatch.GetTimestamp() - start;
    }
}
