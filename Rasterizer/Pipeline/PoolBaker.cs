namespace Raster.Pipeline;

/// <summary>Bakes textures row by row on all threads.</summary>
internal sealed class PoolBaker<T>(WorkerPool pool) : IBaker where T : unmanaged, IMachineLanes<T>
{
    /// <summary>One job for each kind of program, kept so that a steady frame allocates nothing.</summary>
    private readonly Dictionary<Type, object> _jobs = [];

    public void Bake<TProgram>(in TProgram program, MipChain target, int level) where TProgram : struct, ITexelProgram
    {
        if (!_jobs.TryGetValue(typeof(TProgram), out object? known))
            _jobs[typeof(TProgram)] = known = new RowJob<TProgram>();
        var job = (RowJob<TProgram>)known;
        job.Work = (program, target, level);
        pool.Run(job.Run, Baker.Rows(target, level));
        job.Work = default;
        target.Pad(level);
    }

    private sealed class RowJob<TProgram> where TProgram : struct, ITexelProgram
    {
        public (TProgram Program, MipChain Target, int Level) Work;
        public readonly Action<int, int> Run;

        public RowJob() => Run = (row, _) => Baker.BakeRow<T, TProgram>(Work.Program, Work.Target, Work.Level, row);
    }
}
