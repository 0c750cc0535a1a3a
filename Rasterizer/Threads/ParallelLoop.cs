namespace Raster.Threads;

/// <summary>A loop of small, independent steps that threads share. It is kept, so that running it allocates nothing.</summary>
internal sealed class ParallelLoop
{
    /// <summary>Fewer steps than this are not worth waking another thread for.</summary>
    private const int StepsPerItem = 512;

    private readonly WorkerPool _pool;
    private readonly Action<int> _step;
    private readonly Action<int, int> _runItem;
    private int _steps;

    public ParallelLoop(WorkerPool pool, Action<int> step) => (_pool, _step, _runItem) = (pool, step, RunItem);

    public void Run(int steps)
    {
        _steps = steps;
        if (steps <= StepsPerItem)
            RunItem(0, 0);
        else
            _pool.Run(_runItem, (steps + StepsPerItem - 1) / StepsPerItem);
    }

    private void RunItem(int item, int worker)
    {
        for (int i = item * StepsPerItem, end = Math.Min(i + StepsPerItem, _steps); i < end; i++)
            _step(i);
    }
}
