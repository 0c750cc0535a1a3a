namespace Raster;

/// <summary>One level of detail.</summary>
/// <param name="Object">What is shown.</param>
/// <param name="Distance">The distance from which it is shown.</param>
/// <param name="Hysteresis">The fraction by which that distance shrinks while the level is showing, against flicker.</param>
public readonly record struct LodLevel(Object3D Object, double Distance, double Hysteresis);

/// <summary>Shows one of several objects, chosen by the distance to the camera.</summary>
public class Lod : Object3D
{
    private List<LodLevel> _levels = [];

    /// <summary>The levels, nearest first. Their objects are children of this one.</summary>
    public IReadOnlyList<LodLevel> Levels => _levels;

    /// <summary>
    /// Whether a renderer chooses the level. If not, each level shows by its own <see cref="Object3D.Visible"/>.
    /// </summary>
    public bool AutoUpdate { get; set; } = true;

    /// <summary>Adds a level, and its object as a child.</summary>
    public void AddLevel(Object3D level, double distance = 0, double hysteresis = 0)
    {
        distance = Math.Abs(distance);
        if (level.Parent != this)
            Add(level);
        _levels.Insert(_levels.FindLastIndex(other => other.Distance <= distance) + 1, new(level, distance, hysteresis));
    }

    /// <summary>
    /// The index of the level for a distance, or -1 if there are none. Hysteresis applies to levels whose objects are visible:
    /// all of them at first, as in three.js, and the one last chosen after <see cref="Update"/>.
    /// </summary>
    internal int LevelAt(double distance)
    {
        int next = 1;
        while (next < _levels.Count && distance >= Threshold(_levels[next]))
            next++;
        return Math.Min(next, _levels.Count) - 1;

        static double Threshold(LodLevel level) =>
            level.Distance - (level.Object.Visible ? level.Distance * level.Hysteresis : 0);
    }

    /// <summary>The index of the level that a camera sees, allowing for its zoom.</summary>
    internal int LevelFor(Camera camera) => LevelAt(camera.WorldPosition.DistanceTo(WorldPosition) / camera.Zoom);

    /// <summary>
    /// Makes only the level that a camera sees visible. Rendering never changes a scene, so call this between frames for
    /// hysteresis to remember the last one.
    /// </summary>
    public void Update(Camera camera)
    {
        int chosen = LevelFor(camera);
        foreach (LodLevel level in _levels)
            level.Object.Visible = level.Object == _levels[chosen].Object;
    }

    /// <summary>Whether a child shows when a level is chosen. Children that are not levels go by their own visibility.</summary>
    internal bool Shows(Object3D child, int chosen)
    {
        for (int i = 0; AutoUpdate && _levels.Count > 1 && i < _levels.Count; i++)
        {
            if (_levels[i].Object == child)
                return child == _levels[chosen].Object;
        }

        return child.Visible;
    }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) => _levels = _levels
        .FindAll(level => clones.ContainsKey(level.Object))
        .ConvertAll(level => level with { Object = clones[level.Object] });

    private protected override void OnChildRemoved(Object3D child) => _levels.RemoveAll(level => level.Object == child);
}
