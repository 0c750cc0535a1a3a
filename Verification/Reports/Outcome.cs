using System.Text.Json.Nodes;

namespace Raster.Verification;

internal enum Status
{
    Passed,
    Failed,

    /// <summary>The image could not be judged.</summary>
    Error,
}

/// <summary>What reports keep of one image. It holds no pixels, so a run may have thousands.</summary>
/// <param name="Name">The image or the scene.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Lines">The findings for people; unless it passed, the first is the reason.</param>
/// <param name="Data">The findings for programs.</param>
/// <param name="Pictures">What the HTML report shows, compressed.</param>
internal sealed record Outcome(
    string Name, Status Status, IReadOnlyList<string> Lines, JsonObject Data, JsonObject? Pictures = null)
{
    public static Outcome Of(string name, Verdict verdict, string? device, bool withPictures)
    {
        Status status = verdict.Passed ? Status.Passed : Status.Failed;
        JsonObject data = JsonReport.Heading(name, status, verdict.Failures);
        data["device"] = device;
        JsonReport.AddFindings(data, verdict);
        string[] lines = [.. TextReport.Lines(verdict), .. device is null ? [] : new[] { $"device: {OneLine.Of(device)}" }];
        return new(name, status, lines, data, withPictures ? ReportPictures.Of(verdict) : null);
    }

    /// <summary>For an image that was never compared.</summary>
    public static Outcome Of(string name, Status status, string reason) =>
        new(name, status, [OneLine.Of(reason)], JsonReport.Heading(name, status, [reason]));
}
