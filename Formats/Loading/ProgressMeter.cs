namespace Raster.Formats;

/// <summary>Adds up the progress of the files of one load.</summary>
internal sealed class ProgressMeter(IProgress<LoadProgress>? listener)
{
    private readonly Dictionary<SourceFile, long> _doneByFile = [];
    private long _done, _found;

    public void Report(SourceFile file, long bytesDone)
    {
        if (listener is null)
            return;

        lock (_doneByFile)
        {
            if (!_doneByFile.TryGetValue(file, out long before))
                _found += file.Length;
            long now = _doneByFile[file] = Math.Clamp(bytesDone, before, file.Length);
            _done += now - before;
            listener.Report(new(file.Name, _done, _found));
        }
    }
}
