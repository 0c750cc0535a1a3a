namespace Raster.Formats;

/// <summary>A node of an FBX file's tree: a name, a row of values and nested records. Both encodings parse to this.</summary>
internal sealed class FbxRecord(string name, FbxValue[] values, FbxRecord[] children)
{
    /// <summary>Stands in for a record that is absent, so that look-ups can be chained.</summary>
    public static FbxRecord Missing { get; } = new("", [], []);

    public string Name => name;

    public ReadOnlySpan<FbxValue> Values => values;

    public ReadOnlySpan<FbxRecord> Children => children;

    public bool Exists => this != Missing;

    public FbxValue this[int index] => index < values.Length ? values[index] : default;

    public FbxRecord this[string childName]
    {
        get
        {
            foreach (FbxRecord child in children)
            {
                if (child.Name == childName)
                    return child;
            }

            return Missing;
        }
    }

    /// <summary>Roughly the memory that a record takes, for the load's budget.</summary>
    public static long BytesFor(long valueCount) => 96 + 32 * valueCount;

    public IEnumerable<FbxRecord> All(string childName)
    {
        foreach (FbxRecord child in children)
        {
            if (child.Name == childName)
                yield return child;
        }
    }
}
