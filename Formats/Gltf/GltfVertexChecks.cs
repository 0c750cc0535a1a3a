using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>
/// Checks and repairs vertex data. Each array is looked at once, however many primitives share it, so that a model cut into
/// thousands of parts of one buffer still loads in linear time.
/// </summary>
internal sealed class GltfVertexChecks(GltfDocument document)
{
    private readonly Dictionary<string, Dictionary<BufferAttribute, BufferAttribute?>> _checked = [];
    private readonly Dictionary<int[], StrongBox<uint>> _largestIndex = [];

    /// <summary>The attribute, a repaired copy, or null if the geometry is better off without it.</summary>
    public BufferAttribute? Usable(string name, BufferAttribute attribute, BufferGeometry geometry, GltfObject accessor)
    {
        if (!_checked.TryGetValue(name, out Dictionary<BufferAttribute, BufferAttribute?>? results))
            _checked[name] = results = [];
        if (results.TryGetValue(attribute, out BufferAttribute? known))
            return known;

        return results[attribute] = name switch
        {
            "position" => CheckPositions(attribute, accessor),
            "normal" => CountMissing(attribute) == attribute.Count ? null : attribute,
            "tangent" => RepairTangents(attribute, geometry.GetAttribute("normal"), accessor),
            "skinWeight" => NormalizeWeights(attribute, accessor),
            _ => attribute,
        };
    }

    public void CheckIndices(BufferGeometry geometry, GltfObject primitive)
    {
        if (geometry.Index is not { Length: > 0 } indices)
            return;
        if (!_largestIndex.TryGetValue(indices, out StrongBox<uint>? largest))
            _largestIndex[indices] = largest = new(Largest(indices));
        if (largest.Value >= geometry.VertexCount)
            throw primitive.Error(
                Invariant($"the vertex index {largest.Value} is out of range: there are {geometry.VertexCount} vertices"));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Largest(int[] indices)
    {
        uint largest = 0;
        foreach (int index in indices)
            largest = Math.Max(largest, (uint)index);
        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AllFinite(float[] values)
    {
        foreach (float value in values)
        {
            if (!float.IsFinite(value))
                return false;
        }

        return true;
    }

    /// <summary>How many directions are zero or not finite, as exporters write those they could not compute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountMissing(BufferAttribute directions)
    {
        (float[] values, int itemSize, int missing) = (directions.Array, directions.ItemSize, 0);
        for (int at = 0; at < values.Length; at += itemSize)
            missing += IsMissing(values, at) ? 1 : 0;
        return missing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMissing(float[] values, int at) =>
        Math.Abs(values[at]) + Math.Abs(values[at + 1]) + Math.Abs(values[at + 2]) is not (> 0 and < float.PositiveInfinity);

    private BufferAttribute CheckPositions(BufferAttribute positions, GltfObject accessor)
    {
        document.Context.AddVertices(document.File, positions.Count, accessor.Place);
        if (!AllFinite(positions.Array))
            document.Warn(accessor, "some positions are not finite numbers, so what uses them is not drawn");
        return positions;
    }

    private BufferAttribute? RepairTangents(BufferAttribute tangents, BufferAttribute? normals, GltfObject accessor)
    {
        int missing = CountMissing(tangents);
        if (missing == tangents.Count || tangents.ItemSize < 4)
            return null;
        if (missing == 0 || normals is null)
            return tangents;

        // Any direction in the surface will do: a zero would turn every triangle around the vertex black.
        BufferAttribute repaired = Copy(tangents, accessor);
        for (int i = 0; i < Math.Min(tangents.Count, normals.Count); i++)
        {
            if (!IsMissing(tangents.Array, 4 * i))
                continue;
            Vector3 normal = normals.GetVector3(i);
            Vector3 tangent = normal.Cross(Math.Abs(normal.X) < 0.5 ? Vector3.UnitX : Vector3.UnitY).Normalized();
            repaired.Set(i, new Vector4(tangent.X, tangent.Y, tangent.Z, 1));
        }

        return repaired;
    }

    private BufferAttribute NormalizeWeights(BufferAttribute weights, GltfObject accessor)
    {
        BufferAttribute normalized = Copy(weights, accessor);
        new SkinnedMesh(new BufferGeometry().SetAttribute("skinWeight", normalized)).NormalizeSkinWeights();
        return normalized;
    }

    private BufferAttribute Copy(BufferAttribute attribute, GltfObject accessor)
    {
        document.Context.Reserve(document.File, (long)attribute.Array.Length * sizeof(float), accessor.Place);
        return attribute.Clone();
    }
}
