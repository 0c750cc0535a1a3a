namespace Raster.Formats;

/// <summary>One end of a connection: the object there, and the property of the owner that it feeds, or "" for none.</summary>
internal readonly record struct FbxLink(FbxObject Object, string Property);

/// <summary>A model, geometry, material, curve or other record of an FBX file's <c>Objects</c>, with its connections.</summary>
internal sealed class FbxObject(FbxRecord record)
{
    private const int FirstPropertyValue = 4; // After a property's name, two type names and flags.

    private Dictionary<string, FbxRecord>? _properties;

    public FbxRecord Record => record;

    public long Id => record[0].Integer;

    /// <summary>Such as <c>Model</c> or <c>Deformer</c>.</summary>
    public string Class => record.Name;

    /// <summary>The kind within the class, such as <c>Mesh</c> or <c>Cluster</c>.</summary>
    public string Type => field ??= record[2].Text;

    /// <summary>Without the class, which binary files write after the name and ASCII files before it.</summary>
    public string Name => field ??= record[1].Text switch
    {
        var text when text.IndexOf('\0') is >= 0 and int end => text[..end],
        var text when text.IndexOf("::", StringComparison.Ordinal) is >= 0 and int start => text[(start + 2)..],
        var text => text,
    };

    public string Place => $"{Class} \"{Name}\"";

    /// <summary>What is connected to this object: a model's children and materials, a material's textures.</summary>
    public List<FbxLink> Parts { get; } = [];

    /// <summary>What this object is connected to.</summary>
    public List<FbxLink> Owners { get; } = [];

    public List<FbxObject> PartsOf(string className, string? type = null)
    {
        List<FbxObject> found = [];
        foreach ((FbxObject part, _) in Parts)
        {
            if (part.Class == className && (type is null || part.Type == type))
                found.Add(part);
        }

        return found;
    }

    public FbxObject? FirstPart(string className) => Parts.Find(link => link.Object.Class == className).Object;

    public double? Number(string property) => Finite(Property(property)[FirstPropertyValue]);

    public string Text(string property) => Property(property)[FirstPropertyValue].Text;

    public Vector3? Vector(string property)
    {
        FbxRecord values = Property(property);
        return (Axis(0), Axis(1), Axis(2)) is (double x, double y, double z) ? new(x, y, z) : null;

        double? Axis(int axis) => Finite(values[FirstPropertyValue + axis]);
    }

    /// <summary>A colour property, taken to be sRGB as three.js does.</summary>
    public Color? Color(string property) => Vector(property) is (var r, var g, var b) ? Raster.Color.FromSrgb(r, g, b) : null;

    private static double? Finite(FbxValue value) => value.IsNumber && double.IsFinite(value.Number) ? value.Number : null;

    private FbxRecord Property(string name)
    {
        if (_properties is null)
        {
            _properties = [];
            foreach (FbxRecord property in record["Properties70"].Children)
                _properties[property[0].Text] = property;
        }

        return _properties.GetValueOrDefault(name, FbxRecord.Missing);
    }
}
