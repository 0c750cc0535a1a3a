namespace Raster;

/// <summary>A geometry as its constructor left it, from which to tell whether it has been edited since.</summary>
internal sealed class GeneratedState
{
    private readonly Dictionary<string, (BufferAttribute Attribute, int Version)> _attributes = [];
    private readonly GeometryGroup[] _groups;
    private readonly int[]? _index;

    public GeneratedState(BufferGeometry geometry)
    {
        (_groups, _index) = (geometry.Groups.ToArray(), geometry.Index);
        foreach ((string name, BufferAttribute attribute) in geometry.Attributes)
            _attributes[name] = (attribute, attribute.Version);
    }

    public bool Matches(BufferGeometry geometry) =>
        geometry.Index == _index && geometry.DrawRange == DrawRange.All && geometry.MorphAttributes.Count == 0
        && geometry.Groups.SequenceEqual(_groups) && geometry.Attributes.Count == _attributes.Count
        && geometry.Attributes.All(pair => _attributes.GetValueOrDefault(pair.Key) == (pair.Value, pair.Value.Version));
}
