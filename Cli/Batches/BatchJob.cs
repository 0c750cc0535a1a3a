using static System.FormattableString;

namespace Raster.Cli;

/// <summary>One file to make: an image, a whole GIF, or a strip of an image.</summary>
internal sealed record BatchJob(string Input, string Name, BatchView? View, int? Frame, string Extension)
{
    public const string PartsFolder = "parts";

    public Shard? Part { get; init; }

    /// <summary>The path in the output folder.</summary>
    public string File => Part is { } part ? $"{PartsFolder}/{Image}.{part.Name}" : Image;

    private string Image =>
        Name + (View is null ? "" : "-" + View.Name) + (Frame is null ? "" : Invariant($"-{Frame:D4}")) + Extension;

    /// <summary>This process's jobs. Strips are jobs only in a shard; otherwise the image that they are joined to is.</summary>
    public static IEnumerable<BatchJob> Plan(BatchOptions options, string[] inputs, string[] names)
    {
        int frames = options.IsGif ? 1 : options.FrameCount, parts = options.Shard is null ? 1 : options.Parts ?? 1;
        long total = (long)inputs.Length * options.Views.Length * frames * parts;
        (long start, long end) = options.Shard?.Of(total) ?? (0, total);
        for (long job = start; job < end; job++)
        {
            (long image, long part) = Math.DivRem(job, parts);
            (long shot, long frame) = Math.DivRem(image, frames);
            (long input, long view) = Math.DivRem(shot, options.Views.Length);
            int? number = options.IsGif ? null : options.Frames?.First + (int)frame;
            yield return new(inputs[input], names[input], options.Views[view], number, options.Extension)
            {
                Part = parts > 1 ? new((int)part, parts) : null,
            };
        }
    }
}
