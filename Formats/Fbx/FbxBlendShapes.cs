namespace Raster.Formats;

/// <summary>Turns the blend shapes of an FBX mesh into morph targets.</summary>
internal static class FbxBlendShapes
{
    /// <summary>Returns the channel that drives each target.</summary>
    public static List<FbxObject> AddTo(FbxMesh mesh, FbxObject geometry, FbxDocument document)
    {
        List<FbxObject> channels = [];
        List<BufferAttribute> targets = [];
        Float3[]? offsetOfPoint = null;
        foreach (FbxObject deformer in geometry.PartsOf("Deformer", "BlendShape"))
        {
            foreach (FbxObject channel in deformer.PartsOf("Deformer", "BlendShapeChannel"))
            {
                // A channel passes through its shapes in turn, and reaches the last at full weight.
                List<FbxObject> shapes = channel.PartsOf("Geometry");
                if (shapes.Count == 0)
                    continue;
                if (shapes.Count > 1)
                    document.Warn(channel, "in-between shapes are not supported; only the last shape is used");

                offsetOfPoint ??= document.Context.Allocate<Float3>(document.File, mesh.PointCount);
                channels.Add(channel);
                targets.Add(new(ReadOffsets(shapes[^1], mesh, offsetOfPoint, document), 3) { Name = channel.Name });
            }
        }

        if (targets.Count > 0)
            (mesh.Geometry.MorphAttributes["position"], mesh.Geometry.MorphTargetsRelative) = ([.. targets], true);
        return channels;
    }

    private static float[] ReadOffsets(FbxObject shape, FbxMesh mesh, Float3[] offsetOfPoint, FbxDocument document)
    {
        int[] points = document.Arrays.Read<int>(shape.Record["Indexes"]);
        ReadOnlySpan<Float3> stored = Float3.Of(document.Arrays.Read<float>(shape.Record["Vertices"]));
        Matrix3 transform = mesh.Transform.Linear;
        Array.Clear(offsetOfPoint);
        for (int at = 0; at < Math.Min(points.Length, stored.Length); at++)
        {
            if ((uint)points[at] < offsetOfPoint.Length)
                offsetOfPoint[points[at]] = Float3.From(transform * stored[at].ToVector());
        }

        float[] values = document.Context.Allocate<float>(document.File, 3L * mesh.VertexCount, shape.Place);
        Span<Float3> offsets = Float3.Of(values);
        for (int vertex = 0; vertex < offsets.Length; vertex++)
            offsets[vertex] = offsetOfPoint[mesh.PointOf(vertex)];
        return values;
    }
}
