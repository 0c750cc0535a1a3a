using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace Raster.Cli;

/// <summary>Sums up all that an output depends on, to tell whether it is up to date without loading its input.</summary>
internal sealed class Recipes(BatchOptions options, OutputFolder folder)
{
    private readonly ConcurrentDictionary<string, string> _stamps = new();

    /// <summary>A file's length and time of change when this run first met it, which is before it was read.</summary>
    public string Stamp(string source) => _stamps.GetOrAdd(source, path =>
        new FileInfo(folder.FullPath(path)) is { Exists: true } file
            ? Invariant($"{file.Length} {file.LastWriteTimeUtc.Ticks}")
            : "");

    public bool IsUpToDate(BatchJob job) =>
        !options.Force && folder.Confirm(job.File, entry => entry.Recipe == Of(job, entry.Sources));

    public ManifestEntry EntryFor(BatchJob job, string[] sources, PixelRegion area) =>
        new(job.File, folder.Relative(job.Input), job.Name, sources, Of(job, sources))
        {
            View = job.View?.Name,
            Frame = job.Frame,
            Width = area.Width,
            Height = area.Height,
        };

    private string Of(BatchJob job, string[] sources)
    {
        string frames = options.IsGif ? Invariant($"{options.Frames}") : "";
        string[] lines = [options.Recipe, job.File, frames, folder.Relative(job.Input), .. sources, .. sources.Select(Stamp)];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))));
    }
}
