namespace Raster.Formats;

/// <summary>Writes a file whole or not at all: to a temporary file beside it, which is then renamed.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        string target = CheckTarget(path);
        string temporary = Path.Join(Path.GetDirectoryName(target), $".raster-{Guid.NewGuid():N}.tmp");
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using (FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.Write))
                write(stream);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error))
        {
            throw Unwritable(path, error);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    /// <summary>Refuses a path that can never be written, and gives the file behind any symbolic links.</summary>
    public static string CheckTarget(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
            throw new RasterFileException($"\"{path}\"", null, "not a valid path");

        try
        {
            string target = LocalFiles.RealPath(Path.GetFullPath(path));
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
                throw new RasterFileException(path, null, "this is a folder, not a file");

            // The rename would replace the device itself.
            if (Path.GetDirectoryName(target) == "/dev")
                throw new RasterFileException(path, null, "this is a device, not a file");
            return target;
        }
        catch (Exception error) when (LocalFiles.IsFileSystemError(error))
        {
            throw Unwritable(path, error);
        }
    }

    private static RasterFileException Unwritable(string path, Exception error) =>
        new(path, null, $"cannot be written: {(error is UnauthorizedAccessException ? "permission denied" : error.Message)}",
            error);
}
