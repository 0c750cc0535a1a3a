namespace Raster;

/// <summary>A geometry with its materials: what meshes, lines, points and sprites share.</summary>
public abstract class Drawable : Object3D
{
    private BufferGeometry _geometry;
    private Material _material;
    private Material[]? _materials;

    private protected Drawable(BufferGeometry? geometry, Material material)
    {
        (_geometry, _material) = (geometry ?? new(), material);
        UpdateMorphTargets();
    }

    /// <summary>The vertices, which objects may share.</summary>
    public BufferGeometry Geometry
    {
        get => _geometry;
        set
        {
            _geometry = value ?? throw new ArgumentNullException(nameof(value));
            UpdateMorphTargets();
        }
    }

    /// <summary>The only material, or the first of <see cref="Materials"/>. Setting it clears those.</summary>
    public Material Material
    {
        get => _materials is [Material first, ..] ? first : _material;
        set => (_material, _materials) = (value ?? throw new ArgumentNullException(nameof(value)), null);
    }

    /// <summary>
    /// The materials that the geometry's groups refer to; only those groups are then drawn. Null draws the whole geometry with
    /// <see cref="Material"/>.
    /// </summary>
    public IReadOnlyList<Material>? Materials
    {
        get => _materials;
        set => _materials = value is null ? null : [.. value];
    }

    /// <summary>The weight of each of the geometry's morph targets. Missing ones count as 0.</summary>
    public double[] MorphTargetInfluences { get; set; } = [];

    /// <summary>The box around the object's own vertices, in its own space.</summary>
    public virtual Box3 BoundingBox => _geometry.BoundingBox;

    /// <summary>The sphere around the object's own vertices, in its own space, by which it is culled and sorted.</summary>
    public virtual Sphere BoundingSphere => _geometry.BoundingSphere;

    /// <summary>
    /// Gives <see cref="MorphTargetInfluences"/> one weight for each target, after the geometry gains or loses some.
    /// </summary>
    public void UpdateMorphTargets()
    {
        int count = 0;
        foreach (BufferAttribute[] targets in _geometry.MorphAttributes.Values)
            count = Math.Max(count, targets.Length);
        double[] weights = MorphTargetInfluences;
        Array.Resize(ref weights, count);
        MorphTargetInfluences = weights;
    }

    /// <summary>The place in <see cref="MorphTargetInfluences"/> of the target with a name, or -1.</summary>
    public int IndexOfMorphTarget(string name)
    {
        foreach (BufferAttribute[] targets in _geometry.MorphAttributes.Values)
        {
            if (Array.FindIndex(targets, target => target.Name == name) is >= 0 and int index)
                return index;
        }

        return -1;
    }

    /// <summary>A vertex in the object's own space, after morphing and skinning.</summary>
    public Vector3 GetVertexPosition(int index) => Deform(index, Morphed(index));

    /// <summary>Every vertex in the object's own space, after morphing and skinning.</summary>
    internal virtual Vector3[] GetVertexPositions()
    {
        var positions = new Vector3[_geometry.VertexCount];
        for (int i = 0; i < positions.Length; i++)
            positions[i] = Morphed(i);
        return positions;
    }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) =>
        MorphTargetInfluences = [.. MorphTargetInfluences];

    private protected virtual Vector3 Deform(int index, Vector3 position) => position;

    private Vector3 Morphed(int index)
    {
        Vector3 rest = _geometry.Attributes["position"].GetVector3(index), position = rest;
        Vector3 origin = _geometry.MorphTargetsRelative ? default : rest;
        BufferAttribute[] targets = _geometry.GetMorphAttribute("position");
        for (int i = 0; i < Math.Min(targets.Length, MorphTargetInfluences.Length); i++)
        {
            if (MorphTargetInfluences[i] != 0)
                position += (targets[i].GetVector3(index) - origin) * MorphTargetInfluences[i];
        }

        return position;
    }
}
