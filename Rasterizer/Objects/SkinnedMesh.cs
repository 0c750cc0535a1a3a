namespace Raster;

/// <summary>How a skinned mesh's own transform combines with its skeleton's.</summary>
public enum BindMode
{
    /// <summary>The skin is where the bones are, whatever the mesh's transform.</summary>
    Attached,

    /// <summary>The mesh's transform moves the skin too, so that several meshes can share one skeleton.</summary>
    Detached,
}

/// <summary>A mesh whose vertices follow up to four joints each, by its skinIndex and skinWeight attributes.</summary>
public class SkinnedMesh(BufferGeometry? geometry = null, Material? material = null) : Mesh(geometry, material)
{
    /// <summary>The joints. Without them the mesh keeps its rest shape.</summary>
    public Skeleton? Skeleton { get; set; }

    /// <summary>Whether the mesh's own transform moves the skin.</summary>
    public BindMode BindMode { get; set; }

    /// <summary>The mesh's world matrix when it was bound.</summary>
    public Matrix4 BindMatrix { get; set; } = Matrix4.Identity;

    /// <summary>From the joints' space back to the mesh's.</summary>
    public Matrix4 BindMatrixInverse => (BindMode == BindMode.Attached ? MatrixWorld : BindMatrix).Inverse();

    /// <summary>The box around the present pose. Each call skins every vertex.</summary>
    public override Box3 BoundingBox => Box3.FromPoints(GetVertexPositions());

    /// <summary>A sphere around the rest shape as each joint carries it, and so around any blend of those.</summary>
    public override Sphere BoundingSphere
    {
        get
        {
            Sphere rest = Geometry.BoundingSphere, all = Sphere.Empty;
            Matrix4 inverse = BindMatrixInverse;
            for (int i = 0; i < Skeleton?.Bones.Count; i++)
                all = all.Union(rest.Transform(inverse * Skeleton.GetBoneMatrix(i) * BindMatrix));
            return all.IsEmpty ? rest : all;
        }
    }

    /// <summary>Binds a skeleton. Without a bind matrix, the present pose of mesh and joints becomes the rest pose.</summary>
    public void Bind(Skeleton skeleton, Matrix4? bindMatrix = null)
    {
        if (bindMatrix is null)
            skeleton.CalculateInverses();
        (Skeleton, BindMatrix) = (skeleton, bindMatrix ?? MatrixWorld);
    }

    /// <summary>Scales each vertex's weights to sum to 1. A vertex with none follows its first joint.</summary>
    public void NormalizeSkinWeights()
    {
        BufferAttribute? weights = Geometry.GetAttribute("skinWeight");
        for (int i = 0; i < weights?.Count; i++)
        {
            Vector4 w = weights.GetVector4(i);
            double sum = 0;
            for (int joint = 0; joint < Math.Min(4, weights.ItemSize); joint++)
                sum += Math.Abs(w[joint]);
            weights.Set(i, sum == 0 ? new Vector4(1, 0, 0, 0) : w / sum);
        }
    }

    internal override Vector3[] GetVertexPositions()
    {
        Vector3[] positions = base.GetVertexPositions();
        var joints = new Matrix4[Skeleton?.Bones.Count ?? 0];
        for (int i = 0; i < joints.Length; i++)
            joints[i] = Skeleton!.GetBoneMatrix(i);
        Matrix4 inverse = BindMatrixInverse;
        for (int i = 0; i < positions.Length; i++)
            positions[i] = Skin(i, positions[i], joints, inverse);
        return positions;
    }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones)
    {
        base.CompleteClone(clones);
        if (Skeleton is not null && Skeleton.Bones.Any(clones.ContainsKey))
            Skeleton = new(Skeleton.Bones.Select(bone => clones.GetValueOrDefault(bone, bone)), Skeleton.BoneInverses);
    }

    private protected override Vector3 Deform(int index, Vector3 position) => Skin(index, position, null, BindMatrixInverse);

    private Vector3 Skin(int vertex, Vector3 position, Matrix4[]? knownJoints, in Matrix4 inverse)
    {
        BufferAttribute? joints = Geometry.GetAttribute("skinIndex"), weights = Geometry.GetAttribute("skinWeight");
        if (Skeleton is null || vertex >= Math.Min(joints?.Count ?? 0, weights?.Count ?? 0))
            return position;

        Vector4 bound = BindMatrix * new Vector4(position.X, position.Y, position.Z, 1), sum = default;
        for (int i = 0; i < Math.Min(4, weights!.ItemSize); i++)
        {
            int joint = (int)joints!.GetVector4(vertex)[i];
            double weight = weights.GetVector4(vertex)[i];
            if (weight != 0 && (uint)joint < Skeleton.Bones.Count)
                sum += (knownJoints?[joint] ?? Skeleton.GetBoneMatrix(joint)) * bound * weight;
        }

        return (inverse * sum).Xyz;
    }
}
