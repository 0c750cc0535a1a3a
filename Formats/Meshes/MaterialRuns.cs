namespace Raster.Formats;

/// <summary>Records which material each stretch of a geometry uses, and turns the stretches into groups.</summary>
internal sealed class MaterialRuns
{
    // Every group is a draw, so a file that changes material at almost every face has its faces sorted instead.
    private const int MostGroupsInFileOrder = 256;

    private readonly List<GeometryGroup> _runs = [];

    public void Add(int material, int elements)
    {
        GeometryGroup last = _runs.Count > 0 ? _runs[^1] : new(0, 0, -1);
        if (last.MaterialIndex == material)
            _runs[^1] = last with { Count = last.Count + elements };
        else
            _runs.Add(new(last.Start + last.Count, elements, material));
    }

    public void ApplyTo(BufferGeometry geometry)
    {
        if (_runs.Count <= MostGroupsInFileOrder)
        {
            geometry.Groups.AddRange(_runs);
            return;
        }

        _runs.Sort((a, b) => a.MaterialIndex != b.MaterialIndex ? a.MaterialIndex - b.MaterialIndex : a.Start - b.Start);
        MaterialRuns sorted = new();
        int[] index = new int[geometry.ElementCount];
        int written = 0;
        foreach (GeometryGroup run in _runs)
        {
            sorted.Add(run.MaterialIndex, run.Count);
            for (int element = run.Start; element < run.Start + run.Count; element++)
                index[written++] = geometry.VertexAt(element);
        }

        geometry.Index = index;
        geometry.Groups.AddRange(sorted._runs);
    }
}
