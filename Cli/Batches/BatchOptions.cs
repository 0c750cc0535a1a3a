using Raster.Formats;

namespace Raster.Cli;

/// <summary>What a batch makes of each input, and where.</summary>
internal sealed record BatchOptions(string[] Inputs, string Folder, string Extension)
{
    /// <summary>A single null stands for the input's own view.</summary>
    public required BatchView?[] Views { get; init; }

    /// <summary>Both ends count. Null for a still.</summary>
    public required (int First, int Last)? Frames { get; init; }

    /// <summary>Frames in one full turn.</summary>
    public required int? Turntable { get; init; }

    /// <summary>Whether time passes from frame to frame.</summary>
    public required bool Advances { get; init; }

    public required double StartTime { get; init; }

    public required double FramesPerSecond { get; init; }

    public required int Quality { get; init; }

    public required int? Parts { get; init; }

    public required Shard? Shard { get; init; }

    public required bool Force { get; init; }

    public required bool IsQuiet { get; init; }

    /// <summary>All that decides the images beside the input, the view and the frame.</summary>
    public required string Recipe { get; init; }

    public bool IsGif => Extension == ".gif";

    public OutputFormat Pixels => Extension == ".exr" ? OutputFormat.LinearFloat : OutputFormat.Srgb8;

    public ImageFileFormat Format => ImageFile.FormatOf(Extension);

    public int FrameCount => Frames is (int first, int last) ? last - first + 1 : 1;

    public void Pose(Shot shot, int? frame)
    {
        if (frame is not { } number)
            return;
        if (Advances)
            shot.SetTime!(StartTime + number / FramesPerSecond);
        if (Turntable is { } steps)
            shot.Turn!(Math.Tau * (number % steps) / steps);
    }
}
