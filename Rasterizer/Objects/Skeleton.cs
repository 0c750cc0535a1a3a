namespace Raster;

/// <summary>The joints that bend a <see cref="SkinnedMesh"/>, and where each was when the skin was bound.</summary>
public sealed class Skeleton
{
    private readonly Object3D[] _bones;
    private readonly Matrix4[] _inverses;

    /// <summary>Creates a skeleton. Any object can be a joint. Without inverses, the present pose is the rest pose.</summary>
    /// <exception cref="ArgumentException">The numbers of bones and inverses differ.</exception>
    public Skeleton(IEnumerable<Object3D> bones, IEnumerable<Matrix4>? boneInverses = null)
    {
        _bones = [.. bones];
        _inverses = boneInverses is null ? new Matrix4[_bones.Length] : [.. boneInverses];
        if (_inverses.Length != _bones.Length)
            throw new ArgumentException($"{_bones.Length} bones have {_inverses.Length} inverse matrices.", nameof(boneInverses));
        if (boneInverses is null)
            CalculateInverses();
    }

    /// <summary>The joints, in the order that the skinIndex attribute counts them.</summary>
    public IReadOnlyList<Object3D> Bones => _bones;

    /// <summary>The inverse of each joint's world matrix in the rest pose.</summary>
    public IReadOnlyList<Matrix4> BoneInverses => _inverses;

    /// <summary>How a joint has moved in the world since the rest pose.</summary>
    public Matrix4 GetBoneMatrix(int index) => _bones[index].MatrixWorld * _inverses[index];

    /// <summary>The first joint with a name, or null.</summary>
    public Object3D? GetBoneByName(string name) => Array.Find(_bones, bone => bone.Name == name);

    /// <summary>Takes the present pose as the rest pose.</summary>
    public void CalculateInverses()
    {
        for (int i = 0; i < _bones.Length; i++)
            _inverses[i] = _bones[i].MatrixWorld.Inverse();
    }

    /// <summary>Returns the joints to the rest pose.</summary>
    public void Pose()
    {
        Dictionary<Object3D, Matrix4> inverses = [];
        for (int i = 0; i < _bones.Length; i++)
            inverses[_bones[i]] = _inverses[i];
        for (int i = 0; i < _bones.Length; i++)
        {
            Matrix4 toParent = Matrix4.Identity;
            if (_bones[i].Parent is { } parent && !inverses.TryGetValue(parent, out toParent))
                toParent = parent.MatrixWorld.Inverse();
            _bones[i].Matrix = toParent * _inverses[i].Inverse();
        }
    }
}
