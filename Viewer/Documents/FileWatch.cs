namespace Raster.Viewer;

/// <summary>Reports, on a thread of the pool, that some files have changed and then been left alone for a moment.</summary>
internal sealed class FileWatch : IDisposable
{
    /// <summary>Editors save in several steps, and exporters write several files.</summary>
    private const int QuietMilliseconds = 200;

    private readonly List<FileSystemWatcher> _watchers = [];
    private readonly HashSet<string> _paths;
    private readonly Timer _quiet;

    public FileWatch(IEnumerable<string> fullPaths, Action changed)
    {
        (_paths, _quiet) = ([.. fullPaths], new(_ => changed()));

        // Folders are watched, not files, because saving by renaming replaces the file.
        foreach (string folder in _paths.Select(Path.GetDirectoryName).OfType<string>().Distinct().Where(Directory.Exists))
        {
            FileSystemWatcher watcher = new(folder);
            _watchers.Add(watcher);
            watcher.Changed += Notice;
            watcher.Created += Notice;
            watcher.Renamed += Notice;
            try
            {
                watcher.EnableRaisingEvents = true;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Problem = $"{folder}: changes will not be noticed: {error.Message}";
            }
        }
    }

    /// <summary>Why a folder is not watched, if one is not.</summary>
    public string? Problem { get; }

    public void Dispose()
    {
        _watchers.ForEach(watcher => watcher.Dispose());
        _quiet.Dispose();
    }

    private void Notice(object sender, FileSystemEventArgs change)
    {
        if (_paths.Contains(change.FullPath))
            _quiet.Change(QuietMilliseconds, Timeout.Infinite);
    }
}
