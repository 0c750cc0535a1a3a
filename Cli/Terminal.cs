using Raster.Formats;

namespace Raster.Cli;

/// <summary>Where a command writes: results to standard output, everything else to standard error.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, Func<Stream> OpenBinaryOutput)
{
    public void Warn(LoadWarning warning) => Error.WriteLine($"warning: {warning}");
}
