using static System.FormattableString;

namespace Raster.Formats;

/// <summary>The running totals of one load, held against its limits. Thread-safe.</summary>
internal sealed class LoadBudget(LoadLimits limits)
{
    private long _bytes, _vertices, _nodes;

    public void AddBytes(SourceFile file, long count, string? place) =>
        Add(ref _bytes, count, limits.MaxDecodedBytes, "decoded bytes", file, place);

    public void AddVertices(SourceFile file, long count, string? place) =>
        Add(ref _vertices, count, limits.MaxVertices, "vertices", file, place);

    public void AddNodes(SourceFile file, long count, string? place) =>
        Add(ref _nodes, count, limits.MaxNodes, "nodes", file, place);

    private static void Add(ref long total, long count, long limit, string what, SourceFile file, string? place)
    {
        if (count < 0)
            throw file.Error(place, $"the count of {what} is negative or far too large");
        if (count > limit || Interlocked.Add(ref total, count) > limit)
            throw file.Error(place, Invariant($"{count:N0} more {what} would pass the limit of {limit:N0}"));
    }
}
