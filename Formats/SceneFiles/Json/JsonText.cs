using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Raster.Formats.SceneFiles;

/// <summary>Writes JSON as a person would: whatever is short stays on one line.</summary>
internal static class JsonText
{
    private const int LineLength = 110;

    public static void Write(Stream stream, JsonNode root)
    {
        using StreamWriter text = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        Write(text, root, 0);
        text.Write('\n');
    }

    public static string ToText(JsonNode root)
    {
        using MemoryStream stream = new();
        Write(stream, root);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static JsonArray Numbers(params ReadOnlySpan<double> values)
    {
        JsonArray array = [];
        foreach (double value in values)
            array.Add(Number(value));
        return array;
    }

    /// <exception cref="ArgumentException">JSON has no way to write the value.</exception>
    public static JsonNode Number(double value) =>
        double.IsFinite(value) ? value : throw new ArgumentException("The scene holds a number that is not finite.");

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    private static void Write(StreamWriter text, JsonNode? node, int depth)
    {
        if (node is not (JsonObject or JsonArray))
        {
            WriteLeaf(text, node);
            return;
        }

        bool oneLine = Room(node, LineLength - 2 * depth) >= 0 || (node is JsonArray all && all.All(IsNumber));
        string gap = oneLine ? "" : "\n" + new string(' ', 2 * depth + 2), separator = gap;
        text.Write(node is JsonObject ? '{' : '[');
        foreach ((string? key, JsonNode? value) in Entries(node))
        {
            text.Write(separator);
            if (key is not null)
                text.Write(Quote(key) + ": ");
            Write(text, value, depth + 1);
            separator = oneLine ? ", " : "," + gap;
        }

        text.Write(oneLine ? "" : gap[..^2]);
        text.Write(node is JsonObject ? '}' : ']');
    }

    private static void WriteLeaf(StreamWriter text, JsonNode? leaf)
    {
        // Base64 needs no escapes, and may be longer than the framework's writer allows.
        if (leaf is JsonValue value && value.TryGetValue(out string? content))
            text.Write(NeedsEscapes(content) ? Quote(content) : $"\"{content}\"");
        else
            text.Write(leaf?.ToJsonString() ?? "null");
    }

    private static bool NeedsEscapes(ReadOnlySpan<char> text) =>
        text.ContainsAnyExceptInRange(' ', '~') || text.ContainsAny('"', '\\');

    // The round trip through UTF-8 replaces lone surrogates, which JSON text cannot hold.
    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static bool IsNumber(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number;

    /// <summary>What is left of a line after the node; negative as soon as it does not fit.</summary>
    private static int Room(JsonNode? node, int room)
    {
        if (node is JsonValue value)
            return room - (value.TryGetValue(out string? text) ? text.Length + 2 : value.ToJsonString().Length);

        foreach ((string? key, JsonNode? child) in Entries(node))
        {
            if (room < 0)
                break;
            room = Room(child, room - 2 - (key is null ? 0 : key.Length + 4));
        }

        return room;
    }

    private static IEnumerable<(string? Key, JsonNode? Value)> Entries(JsonNode? node) => node switch
    {
        JsonObject members => members.Select(member => ((string?)member.Key, member.Value)),
        JsonArray items => items.Select(item => ((string?)null, item)),
        _ => [],
    };
}
