using System.Globalization;
using static System.FormattableString;

namespace Raster.Cli;

/// <summary>One of several equal shares of a batch, counted from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const string Spellings = "I/N with I from 0 to N-1, slurm, slurm/N or k8s/N";

    public string Name => Invariant($"{Index}-of-{Count}");

    /// <summary>Null if the text is none of the <see cref="Spellings"/>.</summary>
    public static Shard? Parse(string text, Func<string, string?> environment)
    {
        (int? index, int? count) = text.ToLowerInvariant().Split('/') switch
        {
            ["slurm"] => SlurmArray(),
            ["slurm", string total] => (Variable("SLURM_ARRAY_TASK_ID"), ToWhole(total)),
            ["k8s" or "kubernetes", string total] => (Variable("JOB_COMPLETION_INDEX"), ToWhole(total)),
            [string place, string total] => (ToWhole(place), ToWhole(total)),
            _ => (null, null),
        };
        return index < count ? new(index.Value, count.Value)
            : index is null || count is null ? null
            : throw new CommandException(Invariant($"--shard {text}: there is no shard {index} of {count}; they count from 0"));

        (int?, int?) SlurmArray()
        {
            int task = Variable("SLURM_ARRAY_TASK_ID"), tasks = Variable("SLURM_ARRAY_TASK_COUNT");
            int first = ToWhole(environment("SLURM_ARRAY_TASK_MIN")) ?? 0;
            int step = Math.Max(1, ToWhole(environment("SLURM_ARRAY_TASK_STEP")) ?? 1);
            return ToWhole(environment("SLURM_ARRAY_TASK_MAX")) is { } last && last != first + (tasks - 1L) * step || task < first
                ? throw new CommandException("--shard slurm needs an evenly spaced array; for chosen shards use --shard slurm/N")
                : ((task - first) / step, tasks);
        }

        int Variable(string name) =>
            ToWhole(environment(name)) ?? throw new CommandException($"--shard {text} needs {name} to be set to a whole number");
    }

    /// <summary>This shard's run of a list. Runs keep an input's frames together, so that few shards load it.</summary>
    public (long Start, long End) Of(long total) =>
        ((long)((Int128)total * Index / Count), (long)((Int128)total * (Index + 1) / Count));

    private static int? ToWhole(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
