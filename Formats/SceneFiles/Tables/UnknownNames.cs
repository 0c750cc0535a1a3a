namespace Raster.Formats.SceneFiles;

/// <summary>
/// What becomes of a name that the tables do not know: an error where a person typed it, a warning in an export.
/// </summary>
internal static class UnknownNames
{
    /// <summary>Checks that an object has no other keys than these.</summary>
    public static Field Only(this Field json, string owner, params string[] keys)
    {
        foreach (Field member in json.Members())
        {
            if (Array.IndexOf(keys, member.Key) < 0)
                member.Unknown(owner, keys);
        }

        return json;
    }

    public static void Unknown(this Field member, string owner, IEnumerable<string> valid)
    {
        string key = Field.Shorten(member.Key);
        if (!member.InExport)
            throw member.Error($"{owner} has no property \"{key}\"{Spelling.Suggest(member.Key, valid)}");
        if (!member.IsBlank)
            member.Warn($"\"{key}\" of {owner} is not supported, and is ignored");
    }

    public static RasterFileException UnknownType(this Field type, string family, IEnumerable<string> valid) =>
        type.Error($"there is no {family} type \"{Field.Shorten(type.Text())}\"{Spelling.Suggest(type.Text(), valid)}");

    /// <summary>The type of an object of the model: the last in the list that it is an instance of.</summary>
    public static ObjectType TypeOf(this ObjectType[] types, object target) =>
        Array.FindLast(types, type => type.Defaults.GetType().IsInstanceOfType(target))
            ?? throw new ArgumentException($"A scene file cannot hold a {target.GetType().Name}.");

    public static ObjectType? Named(this ObjectType[] types, string name) => Array.Find(types, type => type.Name == name);
}
