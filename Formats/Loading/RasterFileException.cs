namespace Raster.Formats;

/// <summary>A file cannot be read or written. The message is one line: the file, the place in it, and the cause.</summary>
public sealed class RasterFileException : Exception
{
    /// <summary>Describes what is wrong with a file.</summary>
    public RasterFileException(string file, string? place, string cause, Exception? innerException = null)
        : base(OneLine.Of(file, place, cause), innerException) => (File, Place, Cause) = (file, place, cause);

    /// <summary>The file, as the caller or the referring file named it.</summary>
    public string File { get; }

    /// <summary>Where in the file, such as <c>line 12</c> or <c>accessors[3]</c>; null for the file as a whole.</summary>
    public string? Place { get; }

    /// <summary>What is wrong.</summary>
    public string Cause { get; }
}
