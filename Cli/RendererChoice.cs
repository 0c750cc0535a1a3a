namespace Raster.Cli;

internal enum Backend
{
    Fast,
    Reference,
    Gpu,
}

/// <summary>A back end with its threads and lanes; 0 means the default.</summary>
internal sealed record RendererChoice(Backend Backend, int Threads, int Lanes)
{
    public GpuRendererOptions? Gpu { get; init; }

    public int ThreadsUsed => Backend != Backend.Fast ? 1 : Threads > 0 ? Threads : Environment.ProcessorCount;

    public int LanesUsed => Backend != Backend.Fast ? 1 : Lanes > 0 ? Lanes : FastRenderer.WidestLanes;

    /// <summary>Makes the renderer on another thread, so that its kernels compile while the input loads.</summary>
    public Task<Renderer> Start() => Task.Run(Create);

    private Renderer Create()
    {
        if (Backend == Backend.Reference)
            return new ReferenceRenderer();
        if (Backend == Backend.Gpu)
            return new GpuRenderer(Gpu);

        FastRenderer renderer = new(new FastRendererOptions { Threads = Threads, Lanes = Lanes });
        renderer.WarmUp();
        return renderer;
    }
}
