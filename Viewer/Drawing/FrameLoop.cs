using System.Diagnostics;

namespace Raster.Viewer;

/// <summary>What a <see cref="FrameLoop"/> draws. Every call comes on the loop's own thread.</summary>
internal interface IFrameSource
{
    /// <summary>Whether another frame must follow although nothing asks for it.</summary>
    bool IsMoving { get; }

    /// <summary>Moves time on and describes the frame: a draft at a scale, or the finished one. Null draws nothing.</summary>
    Shot? Prepare(double seconds, double? draftScale);

    void Present(Picture picture);

    void Fail(Exception error);
}

/// <summary>
/// Draws on another thread whenever something has changed, and otherwise does nothing at all. The scene has no locks: it is
/// changed only on the thread that calls this class, and only between frames, so that thread may always read it.
/// </summary>
internal sealed class FrameLoop(IFrameSource source) : IDisposable
{
    private static readonly TimeSpan s_shortestFrame = TimeSpan.FromSeconds(1.0 / 60), s_pause = TimeSpan.FromSeconds(0.15);

    private readonly Painter _painter = new();
    private readonly DraftScale _scale = new();
    private readonly Queue<Func<Task>> _jobs = [];
    private CancellationTokenSource? _finishing;
    private bool _isRunning, _isStale, _isDisposed;

    /// <summary>Ends when the finished picture is on show and nothing is waiting.</summary>
    public Task Idle { get; private set; } = Task.CompletedTask;

    /// <summary>For use in a job that holds the loop.</summary>
    public PixelExplainer Explainer => _painter.Explainer;

    /// <summary>Asks for a new picture. Requests that come during a frame share the next.</summary>
    public void Invalidate()
    {
        _isStale = true;
        _finishing?.Cancel();
        Start();
    }

    /// <summary>Changes the scene as soon as no renderer is reading it, and draws it again.</summary>
    public void Change(Action change)
    {
        _jobs.Enqueue(() =>
        {
            change();
            return Task.CompletedTask;
        });
        Invalidate();
    }

    /// <summary>Runs a job between frames. Nothing else changes the scene until it ends.</summary>
    public void Hold(Func<Task> job)
    {
        _jobs.Enqueue(job);
        Start();
    }

    /// <summary>Compiles the renderer's kernels, while the first file loads.</summary>
    public void WarmUp() => Hold(() => Task.Run(_painter.WarmUp));

    public void Dispose()
    {
        _isDisposed = true;
        _finishing?.Cancel();
        if (!_isRunning)
            _painter.Dispose();
    }

    private void Start()
    {
        if (_isRunning || _isDisposed)
            return;
        _isRunning = true;
        Idle = RunAsync();
    }

    private async Task RunAsync()
    {
        // Whatever else the present event changes belongs in the same frame.
        await Task.Yield();
        long? lastDraft = null;
        bool isUnfinished = false;
        while (!_isDisposed && (_jobs.Count > 0 || _isStale || isUnfinished))
        {
            try
            {
                while (_jobs.TryDequeue(out Func<Task>? job))
                    await job();
                if (_isStale)
                {
                    TimeSpan elapsed = lastDraft is { } then ? Stopwatch.GetElapsedTime(then) : s_shortestFrame;
                    (lastDraft, _isStale, isUnfinished) = (Stopwatch.GetTimestamp(), false, false);
                    isUnfinished = await DraftAsync(elapsed.TotalSeconds);
                    _isStale |= source.IsMoving;
                }
                else if (isUnfinished)
                {
                    (lastDraft, isUnfinished) = (null, false);
                    await FinishAsync();
                }
            }
            catch (Exception error)
            {
                // Whatever went wrong, the user's edits are still there to be undone or saved.
                source.Fail(error);
            }
        }

        _isRunning = false;
        if (_isDisposed)
            _painter.Dispose();
    }

    private async Task<bool> DraftAsync(double seconds)
    {
        long start = Stopwatch.GetTimestamp();
        if (source.Prepare(seconds, _scale.Value) is not { } shot)
            return false;
        Picture picture = await Task.Run(() => _painter.Paint(shot, CancellationToken.None));
        _scale.Record(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        source.Present(picture);
        if (s_shortestFrame - Stopwatch.GetElapsedTime(start) is { TotalMilliseconds: >= 1 } rest)
            await Task.Delay(rest);
        return true;
    }

    /// <summary>After a pause, draws at full size. A change cuts both short.</summary>
    private async Task FinishAsync()
    {
        using CancellationTokenSource finishing = _finishing = new();
        CancellationToken cancellation = finishing.Token;
        try
        {
            await Task.Delay(s_pause, cancellation);
            if (source.Prepare(0, null) is { } shot)
                source.Present(await Task.Run(() => _painter.Paint(shot, cancellation), cancellation));
        }
        catch (OperationCanceledException)
        {
            // The change has asked for a draft, and another finish follows that.
        }
        finally
        {
            _finishing = null;
        }
    }
}
