using System.Runtime.InteropServices;

namespace Raster.Pipeline;

/// <summary>Draws frames at one lane width.</summary>
internal interface IPipeline : IDisposable
{
    void Draw(Frame frame, RenderStatistics statistics);
}

/// <summary>
/// Draws a frame in passes. A pass takes views that do not depend on one another through two stages, each shared among all
/// threads: geometry, which sorts triangles into tiles, and then the tiles.
/// </summary>
internal sealed unsafe class TiledPipeline<T> : IPipeline where T : unmanaged, IMachineLanes<T>
{
    private const int CellShift = 4;

    private readonly WorkerPool _pool;
    private readonly PoolBaker<T> _baker;
    private readonly int _tileShift;
    private readonly Bins _bins = new();
    private readonly List<TileGrid> _grids = [];
    private readonly List<GeometryBatch> _batches = [];
    private readonly ConditionalWeakTable<Frame, List<BlankTiles>> _blanksOfFrames = [];
    private readonly GeometryWorker<T>[] _geometryWorkers;
    private readonly TileWorker<T>[] _tileWorkers;
    private readonly Action<int, int> _placeGeometry, _drawTile;
    private List<BlankTiles> _blanks = [];

    public TiledPipeline(WorkerPool pool, int tileSize)
    {
        (_pool, _baker, _tileShift) = (pool, new(pool), int.Log2(tileSize));
        (_geometryWorkers, _tileWorkers) = (new GeometryWorker<T>[pool.Workers], new TileWorker<T>[pool.Workers]);
        for (int worker = 0; worker < pool.Workers; worker++)
            (_geometryWorkers[worker], _tileWorkers[worker]) = (new(_bins), new(_tileShift));
        (_placeGeometry, _drawTile) = (PlaceGeometry, DrawTile);
        LaneOrders.Prepare();
    }

    public void Draw(Frame frame, RenderStatistics statistics)
    {
        _blanks = _blanksOfFrames.GetOrAdd(frame, static _ => []);
        if (_blanks.Count > frame.ShadowViews.Count)
            _blanks.RemoveRange(frame.ShadowViews.Count, _blanks.Count - frame.ShadowViews.Count);
        if (frame.ShadowViews.Count > 0)
            DrawShadows(frame, statistics);

        foreach (View view in frame.TransmissionViews)
        {
            SortIntoTiles(new(in view));
            _pool.Run(_drawTile, _bins.Tiles);
            _baker.Mipmap(view.Texture!);
        }
        if (frame.TransmissionViews.Count > 0)
            statistics.EndStage("transmission");

        SortIntoTiles(new(in frame.Main));
        statistics.EndStage("geometry");
        foreach (TileWorker<T> worker in _tileWorkers)
            worker.Ticks = worker.ShadingTicks = 0;
        _pool.Run(_drawTile, _bins.Tiles);
        (long ticks, long shading) = (1, 0);
        foreach (TileWorker<T> worker in _tileWorkers)
            (ticks, shading) = (ticks + worker.Ticks, shading + worker.ShadingTicks);
        statistics.EndStages("visibility", "shading", (double)shading / ticks);
    }

    public void Dispose()
    {
        for (int worker = 0; worker < _pool.Workers; worker++)
        {
            _geometryWorkers[worker].Dispose();
            _tileWorkers[worker].Dispose();
        }
    }

    private void DrawShadows(Frame frame, RenderStatistics statistics)
    {
        SortIntoTiles(CollectionsMarshal.AsSpan(frame.ShadowViews));
        statistics.EndStage("shadow geometry");
        for (int i = 0; i < _grids.Count; i++)
        {
            if (i == _blanks.Count)
                _blanks.Add(new());
            _blanks[i].Follow(_grids[i]);
            KeepCells(_grids[i].View);
        }
        _pool.Run(_drawTile, _bins.Tiles);
        foreach (View view in frame.ShadowViews)
        {
            if (view.Face == 5)
                view.Texture!.Pad(0);
        }
        foreach (VarianceBlur blur in frame.Blurs)
            _baker.Blur(blur);
        statistics.EndStage("shadow maps");
    }

    /// <summary>A cell must lie in one tile, which it does only where the view is all of its map.</summary>
    private void KeepCells(View view)
    {
        MipChain map = view.Texture!;
        bool isWhole = view.Width == map.Width() && view.Height == map.Height();
        map.Cells = isWhole ? map.Cells ?? new(map, Math.Min(CellShift, _tileShift)) : null;
    }

    private void SortIntoTiles(ReadOnlySpan<View> views)
    {
        _grids.Clear();
        _batches.Clear();
        int tiles = 0;
        foreach (View view in views)
        {
            GeometryBatches.Add(_batches, _grids.Count, view.Draws);
            _grids.Add(new(view, _tileShift, tiles));
            tiles += _grids[^1].Tiles;
        }
        _bins.Reset(tiles);
        foreach (GeometryWorker<T> worker in _geometryWorkers)
            worker.Reset();
        _pool.Run(_placeGeometry, _batches.Count);
    }

    [MethodImpl(Kernel)]
    private void PlaceGeometry(int batch, int worker) =>
        _geometryWorkers[worker].Run(_grids[_batches[batch].Grid], _batches[batch], batch);

    [MethodImpl(Kernel)]
    private void DrawTile(int tile, int worker)
    {
        ReadOnlySpan<TileGrid> grids = CollectionsMarshal.AsSpan(_grids);
        int index = 0;
        for (int step = 1 << int.Log2(grids.Length); step > 0; step /= 2)
        {
            if (index + step < grids.Length && grids[index + step].FirstTile <= tile)
                index += step;
        }
        ref readonly TileGrid grid = ref grids[index];
        if (grid.View.Target == TargetKind.Depth)
        {
            ref bool isBlank = ref _blanks[index].IsBlank[tile - grid.FirstTile];
            if (isBlank && _bins.IsEmpty(tile))
                return;
            isBlank = _bins.IsEmpty(tile);
        }
        (int row, int column) = Math.DivRem(tile - grid.FirstTile, grid.Columns);
        _tileWorkers[worker].Run(
            grid.View, grid.View.Left + (column << _tileShift), grid.View.Bottom + (row << _tileShift), _bins.InOrder(tile));
    }
}
