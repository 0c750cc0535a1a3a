using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace Raster.Formats.SceneFiles;

/// <summary>A JSON value that knows where it stands in its file, so that every message can say so.</summary>
internal sealed class Field
{
    private const int LongestQuote = 60, MostSteps = 16;

    private readonly int _index;

    public Field(JsonElement json, SceneReading reading) => (Json, Reading) = (json, reading);

    private Field(JsonElement json, Field parent, string key, int index) =>
        (Json, Reading, InExport, Parent, Key, _index) = (json, parent.Reading, parent.InExport, parent, key, index);

    public JsonElement Json { get; }

    public SceneReading Reading { get; }

    public Field? Parent { get; }

    /// <summary>Whether three.js wrote this value, and not a person.</summary>
    public bool InExport { get; private set; }

    /// <summary>Its name in the object that holds it; empty in an array.</summary>
    public string Key { get; } = "";

    public bool IsNull => Json.ValueKind == JsonValueKind.Null;

    public bool IsText => Json.ValueKind == JsonValueKind.String;

    public bool IsNumber => Json.ValueKind == JsonValueKind.Number;

    public bool IsArray => Json.ValueKind == JsonValueKind.Array;

    public bool IsObject => Json.ValueKind == JsonValueKind.Object;

    /// <summary>Whether it is null, false, zero or empty: the values with which a feature is off.</summary>
    public bool IsBlank => Json.ValueKind switch
    {
        JsonValueKind.Number => Json.GetDouble() == 0,
        JsonValueKind.String => Json.ValueEquals(""u8),
        JsonValueKind.Array => Json.GetArrayLength() == 0,
        JsonValueKind.Object => Json.GetPropertyCount() == 0,
        _ => Json.ValueKind != JsonValueKind.True,
    };

    /// <summary>The JSON path, such as <c>scene.children[2].material</c>, without the middle of a very long one.</summary>
    public string Path
    {
        get
        {
            List<string> steps = [];
            for (Field step = this; step.Parent is not null; step = step.Parent)
                steps.Add(step._index >= 0 ? Invariant($"[{step._index}]") : "." + Shorten(step.Key));
            steps.Reverse();
            if (steps.Count > MostSteps)
                steps = [.. steps[..(MostSteps / 2)], "…", .. steps[^(MostSteps / 2)..]];
            return string.Concat(steps).TrimStart('.');
        }
    }

    /// <summary>A property of this object; null if it is absent or null.</summary>
    public Field? this[string key] =>
        Object().TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? new Field(value, this, key, -1)
            : null;

    public static string Shorten(string text) => text.Length <= LongestQuote ? text : text[..LongestQuote] + "…";

    /// <summary>The same value, read as three.js's own output.</summary>
    public Field AsExport()
    {
        var copy = (Field)MemberwiseClone();
        copy.InExport = true;
        return copy;
    }

    /// <summary>Allows for an object that three.js wrote and a person pasted in, which its metadata gives away.</summary>
    public Field AllowingExport() => !InExport && this["metadata"] is not null ? AsExport() : this;

    public Field Require(string key) => this[key] ?? throw Error($"\"{key}\" is missing");

    /// <summary>This object's properties, in the file's order.</summary>
    public List<Field> Members()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        List<Field> members = new(Object().GetPropertyCount());
        HashSet<string> seen = new(members.Capacity);
        foreach (JsonProperty property in Json.EnumerateObject())
        {
            members.Add(new Field(property.Value, this, property.Name, -1));
            if (!seen.Add(members[^1].Key))
                throw members[^1].Error($"\"{Shorten(property.Name)}\" is given twice");
        }

        return members;
    }

    public List<Field> Items()
    {
        List<Field> items = new(IsArray ? Json.GetArrayLength() : throw Expected("an array"));
        foreach (JsonElement item in Json.EnumerateArray())
            items.Add(Element(item, items.Count));
        return items;
    }

    public Field Element(JsonElement item, int index) => new(item, this, "", index);

    public string Text() => IsText ? Json.GetString()! : throw Expected("a string");

    public bool Flag() => Json.ValueKind is JsonValueKind.True or JsonValueKind.False
        ? Json.GetBoolean()
        : throw Expected("true or false");

    public double Number() => IsNumber && Json.GetDouble() is var value && double.IsFinite(value)
        ? value
        : throw Expected(IsNumber ? "a finite number" : "a number");

    public long Whole(long least, long most) =>
        IsNumber && Json.GetDouble() is var value && double.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw Expected(most == int.MaxValue
                ? Invariant($"a whole number from {least}")
                : Invariant($"a whole number from {least} to {most}"));

    public int Count(int least = 0, int most = int.MaxValue) => (int)Whole(least, most);

    public double[] Numbers(int count)
    {
        if (!IsArray || Json.GetArrayLength() != count)
            throw Expected(Invariant($"an array of {count} numbers"));

        double[] numbers = new double[count];
        int at = 0;
        foreach (JsonElement item in Json.EnumerateArray())
            numbers[at] = Element(item, at++).Number();
        return numbers;
    }

    public RasterFileException Error(string cause)
    {
        ReadOnlySpan<byte> text = Reading.File.Utf8Text.Span;
        text.Overlaps(JsonMarshal.GetRawUtf8Value(Json), out int offset);
        string line = Invariant($"line {text[..offset].Count((byte)'\n') + 1}");
        return Reading.File.Error(Parent is null ? line : $"{line}, {Path}", cause);
    }

    public RasterFileException Expected(string what)
    {
        ReadOnlySpan<byte> raw = JsonMarshal.GetRawUtf8Value(Json);
        string found = Encoding.UTF8.GetString(raw[..Math.Min(raw.Length, 4 * LongestQuote)]);
        found = string.Join(' ', found.Split(['\n', '\r', '\t', ' '], StringSplitOptions.RemoveEmptyEntries));
        return Error($"expected {what}, not {Shorten(found)}");
    }

    /// <summary>Warns at the first place where a cause is met.</summary>
    public void Warn(string cause)
    {
        if (Reading.Warned.Add(cause))
            Reading.Context.Warn(Reading.File, Parent is null ? null : Path, cause);
    }

    /// <summary>
    /// An error in a person's file, which they can mend; a warning in an export, which three.js would still draw.
    /// </summary>
    public void Complain(string cause)
    {
        if (!InExport)
            throw Error(cause);
        Warn(cause);
    }

    /// <summary>Runs a step of the object model, whose objection to an argument becomes an error at this place.</summary>
    public T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ArgumentException error)
        {
            int parameter = error.Message.IndexOf(" (Parameter", StringComparison.Ordinal);
            string cause = (parameter < 0 ? error.Message : error.Message[..parameter]).TrimEnd('.');
            throw Error(cause.Length == 0 ? "not a valid value" : char.ToLowerInvariant(cause[0]) + cause[1..]);
        }
    }

    /// <inheritdoc cref="Guard{T}"/>
    public void Guard(Action step) => Guard(() =>
    {
        step();
        return this;
    });

    private JsonElement Object() => IsObject ? Json : throw Expected("an object");
}
