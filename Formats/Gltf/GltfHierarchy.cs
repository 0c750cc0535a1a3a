namespace Raster.Formats;

/// <summary>Decides which nodes make up the scene, and under which parents, in linear time and without recursion.</summary>
internal sealed class GltfHierarchy
{
    public const int NoParent = -1;

    private readonly GltfDocument _document;
    private readonly int[][] _children;
    private readonly int[] _parents;
    private readonly bool[] _isPlaced;

    public GltfHierarchy(GltfDocument document)
    {
        int count = document.Nodes.Count;
        (_document, _children, _parents, _isPlaced) = (document, new int[count][], new int[count], new bool[count]);
        Array.Fill(_parents, NoParent);
        for (int node = 0; node < count; node++)
        {
            foreach (int child in _children[node] = document.Nodes[node].Indices("children", document.Nodes))
                _parents[child] = node;
        }

        RefuseCycles();
    }

    /// <summary>The nodes that have been placed, parents before their children.</summary>
    public List<int> Order { get; } = [];

    /// <summary>The parent of a placed node.</summary>
    public int ParentOf(int node) => _parents[node];

    /// <summary>Places a scene's nodes; with no scene, every tree of the file.</summary>
    public void PlaceScene(GltfObject scene)
    {
        int[] roots = scene.Indices("nodes", _document.Nodes);
        if (!scene.Exists)
            roots = [.. Enumerable.Range(0, _parents.Length)];

        // True roots go first, so that a node which is listed as well as being a child stays with its parent.
        foreach (int root in roots)
        {
            if (_parents[root] == NoParent)
                Place(root);
        }

        foreach (int root in roots)
            Place(root);
    }

    /// <summary>Places the whole tree around a node that the scene leaves out, as skins may need.</summary>
    public void PlaceTreeOf(int node)
    {
        while (!_isPlaced[node] && _parents[node] != NoParent && !_isPlaced[_parents[node]])
            node = _parents[node];
        Place(node);
    }

    private void Place(int root)
    {
        if (_isPlaced[root])
            return;

        (_isPlaced[root], _parents[root]) = (true, NoParent);
        List<int> pending = [root];
        while (pending.Count > 0)
        {
            int node = pending[^1];
            pending.RemoveAt(pending.Count - 1);
            Order.Add(node);
            for (int i = _children[node].Length - 1; i >= 0; i--)
            {
                int child = _children[node][i];
                if (_isPlaced[child])
                {
                    _document.Warn(_document.Nodes[child], "the node has more than one parent, and is drawn under only one");
                    continue;
                }

                (_isPlaced[child], _parents[child]) = (true, node);
                pending.Add(child);
            }
        }
    }

    // A depth-first walk: meeting a node that has been entered but not yet left closes a cycle.
    private void RefuseCycles()
    {
        int[] nextChild = new int[_children.Length];
        bool[] isOpen = new bool[_children.Length];
        List<int> path = [];
        for (int start = 0; start < _children.Length; start++)
        {
            for (path.Add(start); path.Count > 0;)
            {
                int node = path[^1];
                isOpen[node] = nextChild[node] < _children[node].Length;
                if (!isOpen[node])
                    path.RemoveAt(path.Count - 1);
                else if (_children[node][nextChild[node]++] is int child && isOpen[child])
                    throw _document.Nodes[child].Error("the node is its own ancestor: the hierarchy has a cycle");
                else
                    path.Add(child);
            }
        }
    }
}
