namespace Raster.Formats;

/// <summary>One of the arrays, such as <c>nodes</c>, whose entries are referred to by index.</summary>
internal sealed class GltfCollection(string name, GltfObject[] entries)
{
    public string Name => name;

    public int Count => entries.Length;

    public GltfObject this[int index] => entries[index];

    public string[] Names()
    {
        string[] names = new string[Count];
        for (int i = 0; i < names.Length; i++)
            names[i] = entries[i].Name;
        return names;
    }

    /// <summary>The entry that a user chose by name or index.</summary>
    public int Choose(string choice, string what, SourceFile file) =>
        NameOrIndex.Find(Names(), choice) ?? throw file.Error(NameOrIndex.Missing(Names(), choice, what));
}
