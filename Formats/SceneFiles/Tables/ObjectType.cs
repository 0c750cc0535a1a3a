using System.Text.Json.Nodes;

namespace Raster.Formats.SceneFiles;

/// <summary>A type of object that a file can hold: how to make one, and the tables of its properties.</summary>
/// <param name="name">three.js's name for it.</param>
/// <param name="create">Makes one with the defaults.</param>
/// <param name="family">Tables from the most general to the most specific. Those that apply to the object are its own.</param>
internal sealed class ObjectType(string name, Func<object> create, params PropertyTable[] family)
{
    public string Name { get; } = name;

    public Func<object> Create { get; } = create;

    /// <summary>An object that is never changed, to compare others with.</summary>
    public object Defaults => field ??= Create();

    public PropertyTable[] Tables => field ??= Array.FindAll(family, table => table.AppliesTo(Defaults));

    public T Read<T>(Field json) where T : class => Apply((T)Create(), json);

    /// <summary>Sets the properties that the file names, in the file's order, as a script's assignments would.</summary>
    public T Apply<T>(T target, Field json, bool ignoreUnknown = false) where T : class
    {
        foreach (Field member in json.Members())
        {
            if (Find(member.Key) is { } property)
                member.Guard(() => property.Read(target, member));
            else if (!ignoreUnknown)
                member.Unknown(Name, Tables.SelectMany(table => table, (_, each) => each.Name));
        }

        return target;
    }

    /// <summary>Adds to <paramref name="json"/> every property that differs from its default.</summary>
    public JsonObject Write(object target, SceneWriting writing, JsonObject json, object? defaults = null)
    {
        foreach (PropertyTable table in Tables)
        {
            foreach (Property property in table)
            {
                if (property.Write(target, defaults ?? Defaults, writing) is { } value)
                    json[property.Name] = value.Json;
            }
        }

        return json;
    }

    public JsonObject WriteTyped(object target, SceneWriting writing) => Write(target, writing, new() { ["type"] = Name });

    public JsonObject Schema(SchemaWriting schemas) => schemas.Describe(this);

    private Property? Find(string key)
    {
        for (int at = Tables.Length - 1; at >= 0; at--)
        {
            if (Tables[at].Find(key) is { } property)
                return property;
        }

        return null;
    }
}
