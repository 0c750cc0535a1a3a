namespace Raster.Formats;

/// <summary>Something in a file that was left out or repaired, and may change the image.</summary>
/// <param name="File">The file, as the caller or the referring file named it.</param>
/// <param name="Place">Where in the file; null for the file as a whole.</param>
/// <param name="Cause">What is wrong.</param>
public sealed record LoadWarning(string File, string? Place, string Cause)
{
    /// <summary>The file, the place and the cause on one line.</summary>
    public override string ToString() => OneLine.Of(File, Place, Cause);
}
