using System.IO.Enumeration;
using Raster.Formats;

namespace Raster.Cli;

/// <summary>Turns files, folders and patterns into a list of files, in the same order on every machine.</summary>
internal sealed class InputSearch(string outputFolder, Action<string, string> fail)
{
    private const int SniffedBytes = 1 << 20;

    private static readonly string[] ModelExtensions = [".glb", ".gltf", ".obj", ".stl", ".ply", ".fbx"];

    public string[] Find(IEnumerable<string> inputs)
    {
        List<string> files = [];
        foreach (string input in inputs)
        {
            int before = files.Count;
            if (Directory.Exists(input))
                files.AddRange(Match(input, ["**", "*"]).Where(IsDrawable));
            else if (File.Exists(input))
                files.Add(input);
            else if (input.AsSpan().IndexOfAny('*', '?') is >= 0 and int wildcard)
                files.AddRange(MatchPattern(input, wildcard));
            else
                fail(input, $"{input}: no such file or folder");

            if (files.Count == before && (Directory.Exists(input) || input.AsSpan().ContainsAny('*', '?')))
                fail(input, $"{input}: no model or scene file was found");
        }

        return [.. files.DistinctBy(SortKey).OrderBy(SortKey, StringComparer.Ordinal)];
    }

    private static string SortKey(string file) => Path.GetFullPath(file).Replace(Path.DirectorySeparatorChar, '/');

    private static bool IsDrawable(string path) => Path.GetExtension(path).ToLowerInvariant() is var extension
        && (extension == ".json" ? MayBeScene(path) : ModelExtensions.Contains(extension));

    /// <summary>Models often come with JSON that describes them, which is no mistake of the caller's.</summary>
    private static bool MayBeScene(string path)
    {
        try
        {
            using FileStream stream = File.OpenRead(path);
            byte[] start = new byte[Math.Min(stream.Length, SniffedBytes)];
            stream.ReadExactly(start);
            ReadOnlySpan<byte> text = TextDecoding.ToUtf8(start).Span;
            return stream.Length > SniffedBytes || text.IndexOf("\"scene\""u8) >= 0 || text.IndexOf("\"object\":"u8) >= 0;
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error) || error is InvalidDataException)
        {
            // Loading it will say what is wrong.
            return true;
        }
    }

    private IEnumerable<string> MatchPattern(string pattern, int wildcard)
    {
        int start = pattern.LastIndexOfAny(['/', Path.DirectorySeparatorChar], wildcard) + 1;
        string[] steps = pattern[start..].Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> files = Match(pattern[..start], steps[^1] == "**" ? [.. steps, "*"] : steps);
        return steps[^1].EndsWith('*') ? files.Where(IsDrawable) : files;
    }

    private IEnumerable<string> Match(string folder, string[] steps)
    {
        if (steps[0] == "**")
        {
            // A link to a folder may lead in a circle.
            IEnumerable<FileSystemInfo> below = Entries(folder).Where(entry => entry is DirectoryInfo { LinkTarget: null });
            return Match(folder, steps[1..]).Concat(below.SelectMany(entry => Match(Path.Join(folder, entry.Name), steps)));
        }

        return Entries(folder)
            .Where(entry => entry is FileInfo == (steps.Length == 1))
            .Where(entry => FileSystemName.MatchesSimpleExpression(steps[0], entry.Name))
            .Select(entry => Path.Join(folder, entry.Name))
            .SelectMany(path => steps.Length == 1 ? [path] : Match(path, steps[1..]));
    }

    private FileSystemInfo[] Entries(string folder)
    {
        try
        {
            DirectoryInfo directory = new(folder.Length == 0 ? "." : folder);
            string output = Path.TrimEndingDirectorySeparator(Path.GetFullPath(outputFolder));
            return directory.Exists
                ? Array.FindAll(directory.GetFileSystemInfos(), entry => !entry.Name.StartsWith('.') && entry.FullName != output)
                : [];
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error))
        {
            fail(folder, $"{folder}: the folder cannot be read: {error.Message}");
            return [];
        }
    }
}
