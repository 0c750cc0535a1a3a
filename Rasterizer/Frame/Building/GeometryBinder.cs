namespace Raster.Frames;

/// <summary>Finds the streams of an object's geometry, and its morphs, bones and instances.</summary>
internal sealed class GeometryBinder(BuildContext context)
{
    private static readonly Deformation Rigid = new();
    private static readonly string[] UvNames = ["uv", "uv1", "uv2", "uv3"];

    /// <summary>How many vertices each index needs, so that a large one is read through only once.</summary>
    private static readonly ConditionalWeakTable<int[], StrongBox<long>> VerticesNeeded = [];

    private readonly Pool<FrameGeometry> _geometries = new();
    private readonly Pool<OwnDeformation> _deformations = new();
    private readonly Dictionary<BufferGeometry, FrameGeometry> _bound = [];

    public void Reset()
    {
        _geometries.Reset();
        _deformations.Reset();
        _bound.Clear();
    }

    public void Trim()
    {
        _geometries.Trim();
        _deformations.Trim();
    }

    public void Bind(PlacedObject placed)
    {
        if (placed.Geometry is not null)
            return;
        Drawable source = placed.Source;
        if (!_bound.TryGetValue(source.Geometry, out placed.Geometry))
            _bound[source.Geometry] = placed.Geometry = Streams(source);
        placed.Deformation = source is InstancedMesh or SkinnedMesh || source.MorphTargetInfluences.Length > 0
            ? Deform(source)
            : Rigid;
    }

    private FrameGeometry Streams(Drawable source)
    {
        FrameGeometry streams = _geometries.Take();
        int vertices = source.Geometry.VertexCount;
        streams.Index = source.Geometry.Index;
        if (streams.Index is { Length: > 0 } index)
            CheckIndex(source, index, vertices);
        streams.Positions = Stream("position");
        streams.Normals = Stream("normal");
        streams.Tangents = Stream("tangent");
        streams.Colors = Stream("color");
        streams.LineDistances = Stream("lineDistance");
        streams.Joints = Stream("skinIndex");
        streams.Weights = Stream("skinWeight");
        for (int channel = 0; channel < UvNames.Length; channel++)
            streams.Uvs[channel] = Stream(UvNames[channel]);
        return streams;

        VertexStream Stream(string name)
        {
            BufferAttribute? attribute = source.Geometry.GetAttribute(name);
            if (attribute?.Count < vertices)
                context.Warn(source, "has fewer values of \"{0}\" than vertices; the rest are zero.", name);
            return VertexStream.Of(attribute);
        }
    }

    private static void CheckIndex(Drawable source, int[] index, int vertices)
    {
        StrongBox<long> needed = VerticesNeeded.GetOrAdd(index, static _ => new(long.MaxValue));
        if (needed.Value > vertices)
            needed.Value = Largest(index) + 1L;
        if (needed.Value > vertices)
            throw new ArgumentException(
                $"{BuildContext.Describe(source)} has the index {(int)(needed.Value - 1)}, but {vertices} vertices.");
    }

    [MethodImpl(Kernel)]
    private static uint Largest(int[] index)
    {
        uint largest = 0;
        foreach (int vertex in index)
            largest = Math.Max(largest, (uint)vertex);
        return largest;
    }

    private Deformation Deform(Drawable source)
    {
        OwnDeformation own = _deformations.Take();
        Deformation deformation = own.Deformation;
        Morph(source, deformation);
        deformation.Bones = source is SkinnedMesh { Skeleton: { } skeleton } skinned ? Pose(skinned, skeleton, own) : default;

        var instanced = source as InstancedMesh;
        deformation.Instances = instanced?.Count ?? 1;
        deformation.InstanceMatrices = VertexStream.Of(instanced?.InstanceMatrix);
        deformation.InstanceColors = VertexStream.Of(instanced?.InstanceColor);
        deformation.InstanceBounds = instanced is { FrustumCulled: true } && deformation.Morphs.Count == 0
            ? source.Geometry.BoundingSphere
            : Sphere.Empty;
        return deformation;
    }

    private static void Morph(Drawable source, Deformation deformation)
    {
        BufferGeometry geometry = source.Geometry;
        BufferAttribute[] positions = geometry.GetMorphAttribute("position"), normals = geometry.GetMorphAttribute("normal");
        BufferAttribute[] colors = geometry.GetMorphAttribute("color");
        int targets =
            Math.Min(source.MorphTargetInfluences.Length, Math.Max(positions.Length, Math.Max(normals.Length, colors.Length)));
        double total = 0;
        deformation.Morphs.Clear();
        for (int i = 0; i < targets; i++)
        {
            double weight = source.MorphTargetInfluences[i];
            total += weight;
            if (weight != 0)
                deformation.Morphs.Add(new((float)weight, Target(positions, i), Target(normals, i), Target(colors, i)));
        }
        deformation.MorphBaseWeight = geometry.MorphTargetsRelative ? 1 : (float)(1 - total);

        static VertexStream Target(BufferAttribute[] targets, int i) =>
            i < targets.Length ? VertexStream.Of(targets[i]) : default;
    }

    private static VertexStream Pose(SkinnedMesh mesh, Skeleton skeleton, OwnDeformation own)
    {
        if (own.Bones.Length != 16 * skeleton.Bones.Count)
            own.Bones = new float[16 * skeleton.Bones.Count];
        Matrix4 unbind = mesh.BindMatrixInverse;
        for (int bone = 0; bone < skeleton.Bones.Count; bone++)
            (unbind * skeleton.GetBoneMatrix(bone) * mesh.BindMatrix).CopyTo(own.Bones.AsSpan(16 * bone, 16));
        return new(own.Bones, 16, 4);
    }

    private sealed class OwnDeformation
    {
        public readonly Deformation Deformation = new();
        public float[] Bones = [];
    }
}
