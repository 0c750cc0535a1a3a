using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Raster.Formats;

namespace Raster.Cli;

/// <summary>
/// A batch's folder, which shards share. Each has a hidden folder of its own for its lock, its journal and unfinished files, so
/// whatever a kill leaves there can be cleared by the next run without disturbing the others.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string WorkPrefix = ".raster-batch", JournalName = "journal", LockName = "lock";

    private readonly string _shown, _root, _work, _manifest;
    private readonly bool _isWhole;
    private readonly FileStream _lock, _journal;
    private readonly List<string> _merged = [];
    private readonly HashSet<string> _inherited = [];
    private readonly ILookup<string, ManifestEntry> _earlier;
    private readonly ConcurrentDictionary<string, ManifestEntry> _own = new();

    public OutputFolder(string path, Shard? shard)
    {
        string suffix = shard is { } part ? "-" + part.Name : "";
        (_shown, _root, _isWhole) = (path, Path.GetFullPath(path), shard is null);
        (_work, _manifest) = (Path.Join(_root, WorkPrefix + suffix), $"manifest{suffix}.json");
        if (File.Exists(_root))
            throw new RasterFileException(path, null, "this is a file, not a folder");
        try
        {
            Directory.CreateDirectory(_root);
            _earlier = ReadRecords().ToLookup(entry => entry.File);
            Directory.CreateDirectory(_work);
            _lock = Lock(_work) ?? throw new RasterFileException(path, null, "another batch is running in this folder");
            foreach (string unfinished in Directory.GetFiles(_work, "*.tmp"))
                File.Delete(unfinished);
            _journal = new(Path.Join(_work, JournalName), FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error))
        {
            throw new RasterFileException(path, null, $"cannot be written: {error.Message}", error);
        }
    }

    public IEnumerable<ManifestEntry> Earlier => _earlier.SelectMany(entries => entries);

    /// <summary>ENOSPC and EDQUOT on Unix; ERROR_DISK_FULL and ERROR_HANDLE_DISK_FULL on Windows.</summary>
    public static bool IsDiskFull(Exception? error) => error is not null
        && (error is IOException { HResult: 28 or 122 or 69 or unchecked((int)0x80070070) or unchecked((int)0x80070027) }
            || IsDiskFull(error.InnerException));

    public string FullPath(string relative) => Path.GetFullPath(relative, _root);

    public string Shown(string file) => Path.Join(_shown, file);

    public string Relative(string path) =>
        path.Length == 0 ? "" : Path.GetRelativePath(_root, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Whether a file is still what an acceptable entry says. If so, this run's manifest lists it.</summary>
    public bool Confirm(string file, Func<ManifestEntry, bool> isAcceptable)
    {
        ManifestEntry[] candidates = [.. _earlier[file].Where(isAcceptable)];
        if (candidates.Length == 0 || !File.Exists(FullPath(file)))
            return false;

        using FileStream stream = File.OpenRead(FullPath(file));
        string hash = Convert.ToHexStringLower(SHA256.HashData(stream));
        if (Array.Find(candidates, entry => entry.FileHash == hash) is not { } match)
            return false;
        _own[file] = match;
        return true;
    }

    /// <summary>Writes an output whole or not at all, and records it. The writer gives the pixel hash.</summary>
    public void Add(ManifestEntry entry, Func<Stream, string> write) => Write(entry.File, stream =>
    {
        string pixelHash = write(stream);
        stream.Position = 0;
        entry = entry with { PixelHash = pixelHash, FileHash = Convert.ToHexStringLower(SHA256.HashData(stream)) };

        // Recorded before the rename, so that no finished image is unknown. An entry whose hash fits no file counts for nothing.
        lock (_journal)
            _journal.Write(Encoding.UTF8.GetBytes($"\n{entry.ToJson().ToJsonString()}\n"));
    }, () => _own[entry.File] = entry);

    public void Remove(string file)
    {
        File.Delete(FullPath(file));
        string folder = Path.GetDirectoryName(FullPath(file))!;
        if (!Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    /// <summary>Writes the manifest. That of an unsharded run takes the place of the shards'.</summary>
    public void Finish(IEnumerable<(string Input, string Message)> errors)
    {
        foreach (string file in _inherited.Where(file => !_own.ContainsKey(file)))
            Confirm(file, _ => true);
        Write(_manifest, stream => Manifest.Write(stream, _own.Values.Where(entry => File.Exists(FullPath(entry.File))), errors));
        Dispose();
        Directory.Delete(_work, recursive: true);
        foreach (string record in _merged)
        {
            if (File.Exists(record))
            {
                File.Delete(record);
            }
            else if (Directory.Exists(record) && Lock(record) is { } abandoned)
            {
                abandoned.Dispose();
                Directory.Delete(record, recursive: true);
            }
        }
    }

    public void Dispose()
    {
        _journal.Dispose();
        _lock.Dispose();
    }

    /// <summary>Null if another process holds it. The system releases it when its holder dies.</summary>
    private static FileStream? Lock(string work)
    {
        string path = Path.Join(work, LockName);
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private void Write(string file, Action<Stream> write, Action? done = null)
    {
        string temporary = Path.Join(_work, $"{Guid.NewGuid():N}.tmp"), target = FullPath(file);
        try
        {
            using (FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
                write(stream);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Move(temporary, target, overwrite: true);
            done?.Invoke();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = IsDiskFull(error) ? "the disk is full" : error.Message;
            throw new RasterFileException(Shown(file), null, $"cannot be written: {cause}", error);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    private List<ManifestEntry> ReadRecords()
    {
        List<ManifestEntry> entries = [];
        foreach (string path in Directory.GetFileSystemEntries(_root).Order(StringComparer.Ordinal))
        {
            string name = Path.GetFileName(path);
            bool isManifest = Manifest.IsManifestName(name), isWork = name.StartsWith(WorkPrefix, StringComparison.Ordinal);
            if (!isManifest && !isWork)
                continue;

            bool isOwn = name == _manifest || path == _work;
            if (_isWhole && !isOwn)
                _merged.Add(path);
            try
            {
                ManifestEntry[] found =
                    isManifest ? Manifest.Read(path) : [.. Manifest.ReadJournal(Path.Join(path, JournalName))];
                entries.AddRange(found);
                if (_isWhole || isOwn)
                    _inherited.UnionWith(found.Select(entry => entry.File));
            }
            catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
            {
                // Its shard has only just begun, or has just finished.
            }
        }

        return entries;
    }
}
