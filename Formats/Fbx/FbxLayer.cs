namespace Raster.Formats;

/// <summary>
/// Normals, colours, texture coordinates or material numbers of a mesh, looked up by the corners of its polygons.
/// </summary>
internal sealed class FbxLayer
{
    private readonly float[] _values;
    private readonly int[] _entryOfCorner;
    private readonly int _stride;

    private FbxLayer(string name, float[] values, int stride, int[] entryOfCorner) =>
        (Name, _values, _stride, _entryOfCorner) = (name, values, stride, entryOfCorner);

    /// <summary>The name by which a texture asks for a set of coordinates.</summary>
    public string Name { get; }

    /// <summary>A corner's values; none where the file leaves it out, as for a face that was never unwrapped.</summary>
    public ReadOnlySpan<float> this[int corner] =>
        _entryOfCorner[corner] < 0 ? default : _values.AsSpan(_entryOfCorner[corner] * _stride, _stride);

    /// <summary>Reads a <c>LayerElement</c> record. Null if it is empty or, with a warning, does not fit the mesh.</summary>
    public static FbxLayer? Read(
        FbxRecord element, string valuesName, int stride, FbxPolygons polygons, FbxObject geometry, FbxDocument document)
    {
        string mapping = element["MappingInformationType"][0].Text;
        float[] values = document.Arrays.Read<float>(element[valuesName]);
        if (values.Length == 0 || mapping == "NoMappingInformation")
            return null;

        // Materials claim to be indexed but have no index. "Normals" may be indexed by "NormalsIndex" or "NormalIndex".
        FbxRecord indexRecord = element[valuesName + "Index"];
        if (!indexRecord.Exists)
            indexRecord = element[valuesName[..^1] + "Index"];
        bool isIndexed = indexRecord.Exists && element["ReferenceInformationType"][0].Text != "Direct";
        int[]? index = isIndexed ? document.Arrays.Read<int>(indexRecord) : null;
        int[] entries = document.Context.Allocate<int>(document.File, polygons.PointOfCorner.Length);
        bool fits = TryMap(mapping, polygons, entries);
        for (int corner = 0; fits && corner < entries.Length; corner++)
        {
            if (index is not null)
                entries[corner] = entries[corner] < index.Length ? index[entries[corner]] : int.MaxValue;
            fits = entries[corner] < values.Length / stride;
        }

        if (!fits)
            document.Warn(geometry, $"its {valuesName} do not fit its polygons, and are left out");
        return fits ? new(element["Name"][0].Text, values, stride, entries) : null;
    }

    public bool IsSameAt(int corner, int other) =>
        _entryOfCorner[corner] == _entryOfCorner[other] || this[corner].SequenceEqual(this[other]);

    private static bool TryMap(string mapping, FbxPolygons polygons, Span<int> entries)
    {
        switch (mapping)
        {
            case "ByPolygonVertex":
                for (int corner = 0; corner < entries.Length; corner++)
                    entries[corner] = corner;
                return true;
            case "ByVertice" or "ByVertex" or "ByControlPoint":
                polygons.PointOfCorner.CopyTo(entries);
                return true;
            case "ByPolygon":
                for (int polygon = 0; polygon < polygons.Count; polygon++)
                    entries[polygons.Starts[polygon]..polygons.Starts[polygon + 1]].Fill(polygon);
                return true;
            default:
                return mapping == "AllSame";
        }
    }
}
