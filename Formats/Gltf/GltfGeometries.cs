using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>How a primitive's vertices are joined.</summary>
internal enum GltfMode
{
    Points,
    Lines,
    LineLoop,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
}

/// <summary>Makes the geometries of primitives. Primitives with the same accessors share one.</summary>
internal sealed class GltfGeometries(GltfDocument document, GltfBuffers buffers, GltfAccessors accessors)
{
    private static readonly Semantic Position = new("POSITION", "position", 3, 3), Normal = new("NORMAL", "normal", 3, 3);
    private static readonly Semantic Colors = new("COLOR_0", "color", 3, 4);
    private static readonly Semantic[] Semantics =
    [
        Position, Normal, Colors, new("TANGENT", "tangent", 3, 4),
        new("TEXCOORD_0", "uv", 2, 4), new("TEXCOORD_1", "uv1", 2, 4),
        new("TEXCOORD_2", "uv2", 2, 4), new("TEXCOORD_3", "uv3", 2, 4),
        new("JOINTS_0", "skinIndex", 4, 4), new("WEIGHTS_0", "skinWeight", 4, 4),
    ];

    private readonly Dictionary<string, BufferGeometry> _byAccessors = [];
    private readonly GltfDraco _draco = new(document, buffers);
    private readonly GltfVertexChecks _checks = new(document);

    public static GltfMode ModeOf(GltfObject primitive) => (primitive.Whole("mode") ?? (int)GltfMode.Triangles) switch
    {
        <= (int)GltfMode.TriangleFan and int mode => (GltfMode)mode,
        int mode => throw primitive.Error(Invariant($"{mode} is not a primitive mode")),
    };

    public void Prefetch(GltfObject primitive) => _draco.Prefetch(primitive);

    /// <summary>Null for a primitive without positions, which glTF says to skip.</summary>
    public BufferGeometry? Get(GltfObject primitive, List<string> targetNames)
    {
        if (!primitive.Object("attributes").Has("POSITION"))
        {
            document.Warn(primitive, "a primitive has no POSITION, and is left out");
            return null;
        }

        string key = KeyOf(primitive);
        return _byAccessors.TryGetValue(key, out BufferGeometry? known) ? known
            : _byAccessors[key] = document.File.Guard(primitive.Place, () => Read(primitive, targetNames));
    }

    private static string KeyOf(GltfObject primitive)
    {
        StringBuilder key = new();
        Append(primitive.Whole("indices"));
        Append(primitive.Whole("mode"));
        Append(primitive.Extension(GltfDraco.Name).Whole("bufferView"));
        foreach (GltfObject attributes in (GltfObject[])[primitive.Object("attributes"), .. primitive.Objects("targets")])
        {
            foreach (Semantic semantic in Semantics)
                Append(attributes.Whole(semantic.Key));
        }

        return key.ToString();

        void Append(int? index) => key.Append(index?.ToString(CultureInfo.InvariantCulture)).Append(',');
    }

    private BufferGeometry Read(GltfObject primitive, List<string> targetNames)
    {
        BufferGeometry geometry = new();
        GltfObject attributes = primitive.Object("attributes");
        foreach (Semantic semantic in Semantics)
        {
            if (attributes.Index(semantic.Key, document.Accessors) is not { } index)
                continue;

            GltfObject accessor = document.Accessors[index];
            BufferAttribute attribute = _draco.Attribute(primitive, semantic.Key, accessor, semantic.Least, semantic.Most)
                ?? accessors.Attribute(index, semantic.Key, semantic.Least, semantic.Most);
            if (attribute.Count < geometry.VertexCount)
                document.Warn(accessor, $"it has fewer items than POSITION, so this {semantic.Key} is left out");
            else if (_checks.Usable(semantic.Name, attribute, geometry, accessor) is { } usable)
                geometry.SetAttribute(semantic.Name, usable);
        }

        if (attributes.Has("JOINTS_1"))
            document.Warn(primitive, "only the first four joints of a vertex move it, as in three.js");

        geometry.Index = _draco.Indices(primitive)
            ?? (primitive.Index("indices", document.Accessors) is { } indices ? accessors.Indices(indices) : null);
        _checks.CheckIndices(geometry, primitive);

        // Draco gives separate triangles, whatever they were encoded from.
        if (ModeOf(primitive) is GltfMode.TriangleStrip or GltfMode.TriangleFan && _draco.Indices(primitive) is null)
            geometry.Index = Triangulate(geometry, primitive);

        GltfObject[] targets = primitive.Objects("targets");
        foreach (Semantic semantic in (Semantic[])[Position, Normal, Colors])
            AddMorphs(geometry, semantic, targets, targetNames);
        return geometry;
    }

    private int[] Triangulate(BufferGeometry geometry, GltfObject primitive)
    {
        bool isFan = ModeOf(primitive) == GltfMode.TriangleFan;
        int count = Math.Max(0, geometry.ElementCount - 2);
        int[] triangles = document.Context.Allocate<int>(document.File, 3L * count, primitive.Place);
        for (int i = 0; i < count; i++)
        {
            (int a, int c) = isFan ? (0, i + 2) : i % 2 == 0 ? (i, i + 2) : (i + 2, i);
            (triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]) =
                (geometry.VertexAt(a), geometry.VertexAt(i + 1), geometry.VertexAt(c));
        }

        return triangles;
    }

    private void AddMorphs(BufferGeometry geometry, Semantic semantic, GltfObject[] targets, List<string> names)
    {
        if (geometry.GetAttribute(semantic.Name) is not { } rest || !Array.Exists(targets, target => target.Has(semantic.Key)))
            return;

        BufferAttribute[] morphs = new BufferAttribute[targets.Length];
        BufferAttribute? unchanged = null;
        for (int i = 0; i < targets.Length; i++)
        {
            BufferAttribute change = targets[i].Index(semantic.Key, document.Accessors) is { } index
                ? accessors.Attribute(index, semantic.Key, semantic.Least, semantic.Most)
                : unchanged ??= new(document.Context.Allocate<float>(document.File, rest.Array.Length), rest.ItemSize);
            if (change.Count < geometry.VertexCount)
                throw targets[i].Error(
                    Invariant($"morph target {i} has {change.Count:N0} items for {geometry.VertexCount:N0} vertices"));
            morphs[i] = new(change.Array, change.ItemSize) { Name = names.Count == targets.Length ? names[i] : "" };
        }

        (geometry.MorphAttributes[semantic.Name], geometry.MorphTargetsRelative) = (morphs, true);
    }

    /// <summary>An attribute's name in glTF and in three.js, and the item sizes that it may have.</summary>
    private sealed record Semantic(string Key, string Name, int Least, int Most);
}
