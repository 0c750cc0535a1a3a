using System.Text.Json.Nodes;

namespace Raster.Formats.SceneFiles;

/// <summary>A kind of value: how it is read, how it is written, and its JSON Schema.</summary>
internal sealed class Kind<T>(Func<Field, T> read, Func<T, SceneWriting, JsonNode?> write, Func<SchemaWriting, JsonObject> schema)
{
    public Func<Field, T> Read { get; } = read;

    public Func<T, SceneWriting, JsonNode?> Write { get; } = write;

    public Func<SchemaWriting, JsonObject> Schema { get; } = schema;

    public Kind<IReadOnlyList<T>> List() => new(
        json => json.IsNull ? [] : json.Items().ConvertAll(item => Read(item)),
        (items, writing) => JsonText.Array(items, item => Write(item, writing)),
        schemas => SchemaWriting.ArrayOf(Schema(schemas)));

    /// <summary>The same kind, described once in the schema under a name.</summary>
    public Kind<T> Named(string name) => new(Read, Write, schemas => schemas.Define(name, () => Schema(schemas)));
}
