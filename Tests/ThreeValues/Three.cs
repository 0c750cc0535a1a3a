using System.Text.Json;

namespace Raster.Tests;

/// <summary>Numbers that three.js r187 computed, recorded by record.mjs beside this file.</summary>
internal static class Three
{
    private static readonly Dictionary<string, double[]> Recorded = JsonSerializer.Deserialize<Dictionary<string, double[]>>(
        File.ReadAllText(Repository.PathOf("Tests/ThreeValues/values.json")))!;

    public static IEnumerable<string> Names => Recorded.Keys;

    public static void Agrees(string name, IEnumerable<double> actual, double tolerance = 1e-11) =>
        Close.Equal(Recorded[name], actual, tolerance, name);
}
