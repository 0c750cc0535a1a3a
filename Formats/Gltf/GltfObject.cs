using System.Text.Json;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>
/// A JSON object of a glTF file that knows its place, so that every property is read with its type checked. An absent
/// object has no properties, and null counts as absent.
/// </summary>
internal readonly struct GltfObject(JsonElement json, SourceFile file, string? collection = null, int index = 0)
{
    public bool Exists => json.ValueKind == JsonValueKind.Object;

    /// <summary>The entry of a top-level array that this object is, or is part of.</summary>
    public string? Place => collection is null ? null : Invariant($"{collection}[{index}]");

    public string Name => Get("name") is { ValueKind: JsonValueKind.String } name ? name.GetString()! : "";

    /// <summary>The application's own data, which may be anything; absent unless it is an object.</summary>
    public GltfObject Extras => Part(Get("extras"));

    public RasterFileException Error(string cause) => file.Error(Place, cause);

    public bool Has(string key) => Get(key).ValueKind != JsonValueKind.Undefined;

    public List<string> Keys()
    {
        List<string> keys = [];
        if (Exists)
        {
            foreach (JsonProperty property in json.EnumerateObject())
                keys.Add(property.Name);
        }

        return keys;
    }

    public GltfObject Object(string key) => Part(Get(key, JsonValueKind.Object, "an object"));

    public GltfObject Extension(string name) => Object("extensions").Object(name);

    public string? Text(string key) => Has(key) ? Get(key, JsonValueKind.String, "a string").GetString() : null;

    /// <summary>A string, or a number as it is written.</summary>
    public string? Scalar(string key) => Get(key).ValueKind == JsonValueKind.Number ? Get(key).GetRawText() : Text(key);

    public bool Flag(string key, bool fallback = false) => Get(key) switch
    {
        { ValueKind: JsonValueKind.Undefined } => fallback,
        { ValueKind: JsonValueKind.True or JsonValueKind.False } flag => flag.GetBoolean(),
        { ValueKind: JsonValueKind.Number } number => ToNumber(number, key) != 0,
        _ => throw Error($"\"{key}\" must be true or false"),
    };

    public double Number(string key, double fallback) => Has(key) ? ToNumber(Get(key), key) : fallback;

    /// <summary>A count, offset or index: never negative.</summary>
    public int? Whole(string key) => Has(key) ? ToWhole(Get(key), key) : null;

    public int RequiredWhole(string key) => Whole(key) ?? throw Error($"\"{key}\" is missing");

    /// <summary>An index into a top-level array, checked against its length.</summary>
    public int? Index(string key, GltfCollection into) => Whole(key) is { } value ? Checked(value, into) : null;

    public int RequiredIndex(string key, GltfCollection into) => Checked(RequiredWhole(key), into);

    public int[] Indices(string key, GltfCollection into)
    {
        JsonElement[] items = Items(key);
        int[] indices = new int[items.Length];
        for (int i = 0; i < items.Length; i++)
            indices[i] = Checked(ToWhole(items[i], key), into);
        return indices;
    }

    public double[]? Numbers(string key, int atLeast = 0)
    {
        if (!Has(key))
            return null;

        JsonElement[] items = Items(key);
        if (items.Length < atLeast)
            throw Error(Invariant($"\"{key}\" has {items.Length} numbers, not {atLeast}"));
        double[] numbers = new double[items.Length];
        for (int i = 0; i < items.Length; i++)
            numbers[i] = ToNumber(items[i], key);
        return numbers;
    }

    public Color Color(string key, Color fallback) => Numbers(key, 3) is { } rgb ? new(rgb[0], rgb[1], rgb[2]) : fallback;

    public Vector2 Vector2(string key, Vector2 fallback) => Numbers(key, 2) is { } xy ? new(xy[0], xy[1]) : fallback;

    public Vector3 Vector3(string key, Vector3 fallback) => Numbers(key, 3) is { } xyz ? new(xyz[0], xyz[1], xyz[2]) : fallback;

    public bool IsVector3(string key) =>
        Get(key).ValueKind == JsonValueKind.Array && Items(key) is { Length: 3 } items
        && Array.TrueForAll(items, item => item.ValueKind == JsonValueKind.Number);

    /// <summary>
    /// Copies the properties to an object's user data: as strings, doubles and booleans, or else as JSON elements.
    /// </summary>
    public void CopyTo(Object3D target)
    {
        if (!Exists)
            return;

        foreach (JsonProperty property in json.EnumerateObject())
        {
            target.UserData[property.Name] = property.Value.ValueKind switch
            {
                JsonValueKind.Null => null,
                JsonValueKind.String => property.Value.GetString(),
                JsonValueKind.Number => property.Value.GetDouble(),
                JsonValueKind.True or JsonValueKind.False => property.Value.GetBoolean(),
                _ => property.Value.Clone(),
            };
        }
    }

    /// <summary>The strings of an array, or none if the property is anything else.</summary>
    public List<string> Texts(string key)
    {
        List<string> texts = [];
        foreach (JsonElement item in Get(key).ValueKind == JsonValueKind.Array ? Items(key) : [])
        {
            if (item.ValueKind == JsonValueKind.String)
                texts.Add(item.GetString()!);
        }

        return texts;
    }

    /// <summary>An array of objects that share this object's place.</summary>
    public GltfObject[] Objects(string key) => Objects(key, ownPlaces: false);

    /// <summary>An array of objects that others refer to by index.</summary>
    public GltfCollection Collection(string key) => new(key, Objects(key, ownPlaces: true));

    private GltfObject[] Objects(string key, bool ownPlaces)
    {
        JsonElement[] items = Items(key);
        GltfObject[] objects = new GltfObject[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            objects[i] = ownPlaces ? new(items[i], file, key, i) : Part(items[i]);
            if (!objects[i].Exists)
                throw objects[i].Error($"every entry of \"{key}\" must be an object");
        }

        return objects;
    }

    private GltfObject Part(JsonElement part) => new(part, file, collection, index);

    private JsonElement Get(string key) =>
        Exists && json.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : default;

    private JsonElement Get(string key, JsonValueKind kind, string description)
    {
        JsonElement value = Get(key);
        return value.ValueKind == kind || value.ValueKind == JsonValueKind.Undefined
            ? value
            : throw Error($"\"{key}\" must be {description}");
    }

    // Copied out once, because indexing a JsonElement walks the array from its start.
    private JsonElement[] Items(string key)
    {
        JsonElement array = Get(key, JsonValueKind.Array, "an array");
        if (array.ValueKind == JsonValueKind.Undefined)
            return [];

        JsonElement[] items = new JsonElement[array.GetArrayLength()];
        int count = 0;
        foreach (JsonElement item in array.EnumerateArray())
            items[count++] = item;
        return items;
    }

    private double ToNumber(JsonElement value, string key) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw Error($"\"{key}\" has a value that is not a finite number");

    private int ToWhole(JsonElement value, string key)
    {
        double number = ToNumber(value, key);
        return number is >= 0 and <= int.MaxValue && double.IsInteger(number)
            ? (int)number
            : throw Error(Invariant($"\"{key}\" is {number}, but must be a whole number from 0 to {int.MaxValue:N0}"));
    }

    private int Checked(int value, GltfCollection into) =>
        value < into.Count ? value : throw Error(Invariant($"it refers to {into.Name}[{value}], but the file has {into.Count}"));
}
