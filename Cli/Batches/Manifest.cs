using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Raster.Formats;

namespace Raster.Cli;

/// <summary>Reads and writes manifests, and the journals of one entry a line that stand in for them during a run.</summary>
internal static class Manifest
{
    public const int Version = 1;

    public static bool IsManifestName(string name) => name == "manifest.json"
        || name.Split('-', '.') is ["manifest", string index, "of", string count, "json"]
            && (index + count).All(char.IsAsciiDigit);

    public static ManifestEntry[] Read(string path)
    {
        using JsonDocument? json = Parse(ReadShared(path));
        if (json?.RootElement is not { ValueKind: JsonValueKind.Object } root
            || !root.TryGetProperty("version", out JsonElement version) || version.ValueKind != JsonValueKind.Number
            || !root.TryGetProperty("outputs", out JsonElement outputs) || outputs.ValueKind != JsonValueKind.Array)
        {
            throw new RasterFileException(path, null, "this is not a batch's manifest; move it away or choose another --out");
        }

        return version.GetDouble() == Version
            ? [.. outputs.EnumerateArray().Select(ManifestEntry.Read).OfType<ManifestEntry>()]
            : throw new RasterFileException(path, null, $"it has version {version}; this Raster reads version {Version}");
    }

    /// <summary>A line that a kill or a full disk cut short is passed over.</summary>
    public static IEnumerable<ManifestEntry> ReadJournal(string path)
    {
        foreach (string line in ReadShared(path).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            using JsonDocument? json = Parse(line);
            if (json is not null && ManifestEntry.Read(json.RootElement) is { } entry)
                yield return entry;
        }
    }

    public static void Write(
        Stream stream, IEnumerable<ManifestEntry> outputs, IEnumerable<(string Input, string Message)> errors)
    {
        outputs = outputs.OrderBy(entry => entry.File, StringComparer.Ordinal);
        JsonObject manifest = new()
        {
            ["version"] = Version,
            ["outputs"] = new JsonArray([.. outputs.Select(entry => entry.ToJson())]),
            ["errors"] = new JsonArray(
                [.. errors.Select(error => new JsonObject { ["input"] = error.Input, ["message"] = error.Message })]),
        };
        JsonWriterOptions options = new()
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (Utf8JsonWriter writer = new(stream, options))
            manifest.WriteTo(writer);
        stream.WriteByte((byte)'\n');
    }

    private static string ReadShared(string path)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using StreamReader reader = new(stream);
        return reader.ReadToEnd();
    }

    private static JsonDocument? Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
