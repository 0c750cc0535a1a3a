using System.Text.Json.Nodes;

namespace Raster.Formats.SceneFiles;

/// <summary>A kind of value: how it is read, how it is written, and its JSON Schema.</summary>
internal sealed class Kind<T>(Func<Field, T> read, Func<T, SceneWriting, JsonNode?> write, Func<SchemaWriting, JsonObject> schema)
{
    public Func<Field, T> Read { get; } = read;

    public Func<T, SceneWriting, JsonNode?> Write { get; } = write;

    public Func<SchemaWriting, JsonObject> Schema { get; } = schema;

    /// <summary>The same kind, described once in the schema under a name.</summary>
    public Kind<T> Named(string name) => new(Read, Write, schemas => schemas.Define(name, () => Schema(schemas)));
}

/// <summary>Kinds made of other kinds.</summary>
internal static class Kind
{
    // As a member of the generic class, this would have the ahead-of-time compiler make lists of lists without end.
    public static Kind<IReadOnlyList<T>> List<T>(this Kind<T> kind) => new(
        json => json.IsNull ? [] : json.Items().ConvertAll(item => kind.Read(item)),
        (items, writing) => JsonText.Array(items, item => kind.Write(item, writing)),
        schemas => SchemaWriting.ArrayOf(kind.Schema(schemas)));
}
