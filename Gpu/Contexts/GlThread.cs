using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Raster.Gpu;

/// <summary>
/// The one thread on which a context is current. A renderer can so be called from any thread, and never disturbs a context of
/// the caller's own.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The queue holds no handle, and the thread ends with Stop.")]
internal sealed class GlThread
{
    /// <summary>Shader compilers, ours and the driver's, recurse as deep as a shader with hundreds of lights is long.</summary>
    private const int StackBytes = 256 << 20;

    private readonly BlockingCollection<(Action Work, TaskCompletionSource Done)> _queue = [];

    public GlThread() => new Thread(Serve, StackBytes) { IsBackground = true, Name = "Raster OpenGL" }.Start();

    /// <summary>Waits for the work, and throws what it throws.</summary>
    public void Run(Action work) => Post(work).GetAwaiter().GetResult();

    /// <summary>Ends the thread after one last piece of work, which is returned to be waited for.</summary>
    public Task Stop(Action last)
    {
        Task task = Post(last);
        _queue.CompleteAdding();
        return task;
    }

    private Task Post(Action work)
    {
        TaskCompletionSource done = new();
        _queue.Add((work, done));
        return done.Task;
    }

    private void Serve()
    {
        while (ServeOne())
        {
        }
    }

    /// <summary>A method of its own, so that no finished work keeps its renderer alive while the thread waits.</summary>
    private bool ServeOne()
    {
        if (!_queue.TryTake(out (Action Work, TaskCompletionSource Done) next, Timeout.Infinite))
            return false;
        try
        {
            next.Work();
            next.Done.SetResult();
        }
        catch (Exception problem)
        {
            next.Done.SetException(problem);
        }
        return true;
    }
}
