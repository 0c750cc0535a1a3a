namespace Raster.Formats.SceneFiles;

/// <summary>Finds what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 64;

    /// <summary>The end of a message, which offers the nearest valid name; empty if there is none.</summary>
    public static string Suggest(string wrong, IEnumerable<string> valid)
    {
        string? nearest = null;
        int least = int.MaxValue;
        foreach (string name in valid)
        {
            // A name that only lacks its ending or its beginning, as "Double" for "DoubleSide", is one slip away.
            int distance = Distance(Fold(wrong), Fold(name));
            if (wrong.Length >= 3 && name.Contains(wrong, StringComparison.OrdinalIgnoreCase))
                distance = Math.Min(distance, 2);
            if (distance < least)
                (nearest, least) = (name, distance);
        }

        return nearest is null ? ""
            : least <= Math.Max(2, wrong.Length / 3) ? $"; did you mean \"{Field.Shorten(nearest)}\"?"
            : $"; the nearest valid name is \"{Field.Shorten(nearest)}\"";
    }

    private static string Fold(string name) => name[..Math.Min(name.Length, LongestName)].ToLowerInvariant();

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours (optimal string alignment).</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
