using static System.FormattableString;

namespace Raster.Formats;

/// <summary>An FBX 7 file as a graph of connected objects, whichever its encoding.</summary>
internal sealed class FbxDocument
{
    private const int FirstSupportedVersion = 7000;

    private readonly List<FbxObject> _objects = [];
    private readonly Dictionary<FbxObject, FbxCurve> _curves = [];

    public FbxDocument(SourceFile file, LoadContext context)
    {
        (File, Context, Arrays, Triangulator) = (file, context, new(file, context), new(file, context));
        FbxRecord root = FbxBinaryParser.Recognises(file.Span)
            ? FbxBinaryParser.Parse(file, context)
            : FbxTextParser.Parse(file, context);
        if (!root["Objects"].Exists || !root["Connections"].Exists)
            throw file.Error("the FBX file is truncated or damaged: it has no \"Objects\" or no \"Connections\"");

        Settings = new(root["GlobalSettings"]);

        // Files since FBX 2019.5 may opt into a coarser clock; 127 keeps the old one.
        FbxValue clock = root["FBXHeaderExtension"]["OtherFlags"]["TCDefinition"][0];
        TicksPerSecond = clock.IsNumber && clock.Integer != 127 ? 141_120_000 : 46_186_158_000;

        Dictionary<long, FbxObject> byId = ReadObjects(root["Objects"]);
        foreach (FbxRecord connection in root["Connections"].Children)
        {
            if (byId.TryGetValue(connection[1].Integer, out FbxObject? part)
                && byId.TryGetValue(connection[2].Integer, out FbxObject? owner))
            {
                string property = connection[connection[0].Text == "PP" ? 4 : 3].Text;
                owner.Parts.Add(new(part, property));
                part.Owners.Add(new(owner, property));
            }
        }
    }

    public SourceFile File { get; }

    public LoadContext Context { get; }

    public FbxArrays Arrays { get; }

    public PolygonTriangulator Triangulator { get; }

    public FbxObject Settings { get; }

    public double TicksPerSecond { get; }

    public static void CheckVersion(SourceFile file, long version)
    {
        if (version < FirstSupportedVersion)
        {
            throw file.Error(Invariant(
                $"FBX {version / 1000} (version {version}) is not supported; export it as FBX 7, which is FBX 2011 or later"));
        }
    }

    public List<FbxObject> All(string className) => _objects.FindAll(item => item.Class == className);

    /// <summary>The keys of an <c>AnimationCurve</c>, decoded once.</summary>
    public FbxCurve Curve(FbxObject source) =>
        _curves.TryGetValue(source, out FbxCurve? known) ? known : _curves[source] = new(source, this);

    public void Warn(FbxObject where, string cause) => Context.Warn(File, where.Place, cause);

    public RasterFileException Error(FbxObject where, string cause) => File.Error(where.Place, cause);

    private Dictionary<long, FbxObject> ReadObjects(FbxRecord objects)
    {
        Dictionary<long, FbxObject> byId = [];
        List<FbxObject> largeIds = [];
        foreach (FbxRecord record in objects.Children)
        {
            FbxObject item = new(record);
            if (item.Id != 0 && byId.TryAdd(item.Id, item))
                (item.Id is > 0 and < uint.MaxValue ? _objects : largeIds).Add(item);
        }

        // JavaScript lists 32-bit keys in ascending order and others as they came. A clip's number must mean what it does there.
        _objects.Sort((a, b) => a.Id.CompareTo(b.Id));
        _objects.AddRange(largeIds);
        return byId;
    }
}
