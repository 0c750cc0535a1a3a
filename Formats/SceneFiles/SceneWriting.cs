using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Raster.Formats.SceneFiles;

/// <summary>Turns a document into a scene file, in which each shared part appears once.</summary>
internal sealed class SceneWriting
{
    private readonly Dictionary<Library, OrderedDictionary<object, (string Name, JsonNode? Json)>> _shared = [];
    private readonly Dictionary<Object3D, int> _places = [], _ranks = [];
    private readonly Dictionary<Object3D, JsonObject> _written = [];
    private readonly HashSet<Object3D> _referred = [];

    private SceneWriting(SceneDocument document)
    {
        IReadOnlyList<Object3D> nodes = document.Scene.Traverse();
        foreach (Object3D node in nodes)
            _places[node] = _places.Count;

        // A reader makes nodes in the file's order, so their order of creation is written only where it is another.
        Object3D[] drawn = [.. nodes.OfType<Drawable>()], created = [.. drawn.OrderBy(node => node.Id)];
        foreach (Object3D node in drawn.SequenceEqual(created) ? [] : created)
            _ranks[node] = _ranks.Count;
        Clips = new(document);
    }

    public ClipOwners Clips { get; }

    /// <summary>Does all that can fail for the scene's sake, and gives the step that writes the text.</summary>
    public static Action<Stream> Prepare(SceneDocument document)
    {
        try
        {
            JsonObject file = new SceneWriting(document).Write(document);
            return stream => JsonText.Write(stream, file);
        }
        catch (InsufficientExecutionStackException error)
        {
            throw new ArgumentException("The scene is nested too deeply for a scene file.", nameof(document), error);
        }
    }

    /// <summary>Adds a part to a section, unless it is there already, and gives its name.</summary>
    public string Share(Library library, object identity, Func<JsonNode?> write)
    {
        if (!_shared.TryGetValue(library, out OrderedDictionary<object, (string Name, JsonNode? Json)>? parts))
            _shared[library] = parts = new(ReferenceEqualityComparer.Instance);
        if (!parts.TryGetValue(identity, out (string Name, JsonNode? Json) part))
        {
            JsonNode? json = write();
            parts[identity] = part = (Invariant($"{library.Noun}{parts.Count}"), json);
        }

        return part.Name;
    }

    /// <summary>The uuid by which the file can refer to a node; null if it is not in the scene.</summary>
    public JsonNode? Refer(Object3D node)
    {
        if (!_places.ContainsKey(node))
            return null;
        _referred.Add(node);
        return Uuid(node);
    }

    public JsonNode? RankOf(Object3D node) => _ranks.TryGetValue(node, out int rank) ? rank : null;

    /// <summary>Notes a node's JSON, which gets a uuid if anything turns out to refer to it.</summary>
    public void Wrote(Object3D node, JsonObject json)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _written[node] = json;
    }

    private string Uuid(Object3D node) => Invariant($"node{_places[node]}");

    private JsonObject Write(SceneDocument document)
    {
        JsonObject file = DocumentTable.Type.Write(document, this, []);
        if (document.Camera is { } camera)
            file["camera"] = Refer(camera) ?? WriteRoot(camera);
        file["scene"] = WriteRoot(document.Scene);

        foreach (Object3D node in _referred)
            _written[node].Insert(1, "uuid", Uuid(node));
        foreach (Library library in SceneReading.Parts.Reverse().Concat(SceneReading.Rigs).Where(_shared.ContainsKey))
        {
            // Materials are made in the file's order, and draws are sorted by the order in which they were made.
            file[library.Section] = new JsonObject(_shared[library]
                .OrderBy(part => (part.Key as Material)?.Id ?? 0)
                .Select(part => KeyValuePair.Create(part.Value.Name, part.Value.Json)));
        }

        return file;
    }

    /// <summary>A node without its ancestors, where they put it.</summary>
    private JsonObject WriteRoot(Object3D node)
    {
        JsonObject json = NodeTypes.Write(node, this);
        if (node.Parent is not null)
        {
            foreach (string key in (string[])["position", "rotation", "quaternion", "scale", "pivot"])
                json.Remove(key);
            json["matrix"] = Kinds.Transform.Write(node.MatrixWorld, this);
        }

        return json;
    }
}
