using System.Collections.Concurrent;

namespace Raster.Tests.Viewer;

/// <summary>Runs a test and all that it awaits on one thread, as a window's message loop would.</summary>
internal sealed class WindowThread : SynchronizationContext
{
    private readonly ConcurrentQueue<Action> _posted = [];

    public static void Run(Func<Task> test)
    {
        (SynchronizationContext? before, WindowThread thread) = (Current, new());
        SetSynchronizationContext(thread);
        try
        {
            Task running = test().WaitAsync(TimeSpan.FromMinutes(2));
            while (!running.IsCompleted)
            {
                if (thread._posted.TryDequeue(out Action? next))
                    next();
                else
                    Thread.Sleep(1);
            }
            running.GetAwaiter().GetResult();
        }
        finally
        {
            SetSynchronizationContext(before);
        }
    }

    public override void Post(SendOrPostCallback d, object? state) => _posted.Enqueue(() => d(state));
}
