namespace Raster.Formats;

/// <summary>The skin of a mesh: its clusters, each of which ties control points to one joint.</summary>
internal sealed class FbxSkin
{
    private const int JointsPerVertex = 4;
    private const double NoticeableShare = 0.05;

    private readonly List<FbxObject> _joints = [];
    private readonly List<Matrix4> _inverses = [];
    private readonly Matrix4? _meshAtBinding;
    private bool _hasLooseVertices;

    /// <summary>Gives the mesh's vertices their four heaviest joints.</summary>
    public FbxSkin(FbxObject skin, FbxMesh mesh, FbxDocument document)
    {
        Influence[] strongest = document.Context.Allocate<Influence>(document.File, (long)JointsPerVertex * mesh.PointCount);
        float heaviestDropped = 0;
        bool clustersAgree = true;
        foreach (FbxObject cluster in skin.PartsOf("Deformer", "Cluster"))
        {
            if (cluster.FirstPart("Model") is not { } joint)
                continue;

            // TransformLink is the joint's world matrix at binding; Transform is the mesh's, as seen from that joint.
            Matrix4 jointAtBinding = document.Arrays.ReadMatrix(cluster.Record["TransformLink"]) ?? Matrix4.Identity;
            Matrix4? meshAtBinding = jointAtBinding * document.Arrays.ReadMatrix(cluster.Record["Transform"]);
            _meshAtBinding ??= meshAtBinding;
            clustersAgree &= meshAtBinding is { } own && IsClose(own, _meshAtBinding!.Value);

            int[] points = document.Arrays.Read<int>(cluster.Record["Indexes"]);
            float[] weights = document.Arrays.Read<float>(cluster.Record["Weights"]);
            for (int at = 0; at < Math.Min(points.Length, weights.Length); at++)
            {
                if ((uint)points[at] < mesh.PointCount && weights[at] is > 0 and < float.PositiveInfinity)
                {
                    Span<Influence> kept = strongest.AsSpan(JointsPerVertex * points[at], JointsPerVertex);
                    heaviestDropped = Math.Max(heaviestDropped, Insert(new(_joints.Count, weights[at]), kept));
                }
            }

            _joints.Add(joint);
            _inverses.Add(jointAtBinding.Inverse());
        }

        // Some writers store something else in Transform. The mesh is then taken to be where it was bound.
        _meshAtBinding = clustersAgree ? _meshAtBinding : null;
        if (heaviestDropped > NoticeableShare)
            document.Warn(skin, "some vertices follow more than four joints; the four heaviest are kept");
        FillAttributes(mesh, strongest);
    }

    public int JointCount => _joints.Count;

    /// <summary>Call it once every node is in its place.</summary>
    public void Bind(SkinnedMesh mesh, Dictionary<FbxObject, Object3D> nodes)
    {
        Matrix4 bindMatrix = _meshAtBinding ?? mesh.MatrixWorld;
        List<Object3D> joints = _joints.ConvertAll(joint => nodes[joint]);

        // Vertices without weights stay with the mesh, which is their joint.
        Skeleton skeleton = _hasLooseVertices
            ? new([.. joints, mesh], [.. _inverses, bindMatrix.Inverse()])
            : new(joints, _inverses);
        mesh.Bind(skeleton, bindMatrix);
    }

    /// <summary>Keeps the list heaviest first, and returns the weight that fell off its end.</summary>
    private static float Insert(Influence influence, Span<Influence> kept)
    {
        foreach (ref Influence slot in kept)
        {
            if (influence.Weight > slot.Weight)
                (slot, influence) = (influence, slot);
        }

        return influence.Weight;
    }

    private static bool IsClose(in Matrix4 a, in Matrix4 b)
    {
        double tolerance = 1e-3 * a.MaxScaleOnAxis;
        for (int axis = 0; axis < 3; axis++)
        {
            if (!(a.Linear.Column(axis).DistanceTo(b.Linear.Column(axis)) <= tolerance))
                return false;
        }

        return a.Position.DistanceTo(b.Position) <= tolerance + 1e-3 * a.Position.Length;
    }

    private void FillAttributes(FbxMesh mesh, Influence[] strongest)
    {
        float[] joints = mesh.AddAttribute("skinIndex", JointsPerVertex);
        float[] weights = mesh.AddAttribute("skinWeight", JointsPerVertex);
        for (int vertex = 0; vertex < mesh.VertexCount; vertex++)
        {
            Span<Influence> kept = strongest.AsSpan(JointsPerVertex * mesh.PointOf(vertex), JointsPerVertex);
            if (kept[0].Weight == 0)
                (kept[0], _hasLooseVertices) = (new(_joints.Count, 1), true);

            double sum = (double)kept[0].Weight + kept[1].Weight + kept[2].Weight + kept[3].Weight;
            for (int slot = 0; slot < JointsPerVertex; slot++)
            {
                joints[JointsPerVertex * vertex + slot] = kept[slot].Joint;
                weights[JointsPerVertex * vertex + slot] = (float)(kept[slot].Weight / sum);
            }
        }
    }

    private readonly record struct Influence(int Joint, float Weight);
}
