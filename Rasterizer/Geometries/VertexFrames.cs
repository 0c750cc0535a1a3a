namespace Raster;

/// <summary>Derives normals and tangents from a geometry's triangles.</summary>
internal static class VertexFrames
{
    public static BufferAttribute Normals(BufferGeometry geometry, BufferAttribute position)
    {
        float[] sums = new float[position.Count * 3];
        for (int element = 0, end = geometry.ElementCount - 2; element < end; element += 3)
        {
            (int a, int b, int c) = Triangle(geometry, element, position.Count);
            Vector3 corner = position.GetVector3(b);
            Vector3 area = (position.GetVector3(c) - corner).Cross(position.GetVector3(a) - corner);
            Store(sums, a, Load(sums, a) + area);
            Store(sums, b, Load(sums, b) + area);
            Store(sums, c, Load(sums, c) + area);
        }

        for (int vertex = 0, count = position.Count; vertex < count; vertex++)
            Store(sums, vertex, Load(sums, vertex).Normalized());
        return new(sums, 3);
    }

    /// <summary>Lengyel 2001: sum each triangle's directions of growing u and v, then square the first to the normal.</summary>
    public static BufferAttribute Tangents(
        BufferGeometry geometry, BufferAttribute position, BufferAttribute normal, BufferAttribute uv)
    {
        int count = Math.Min(position.Count, Math.Min(normal.Count, uv.Count));
        var sums = new (Vector3 AlongU, Vector3 AlongV)[count];
        for (int element = 0, end = geometry.ElementCount - 2; element < end; element += 3)
        {
            (int a, int b, int c) = Triangle(geometry, element, count);
            Vector3 toB = position.GetVector3(b) - position.GetVector3(a), toC = position.GetVector3(c) - position.GetVector3(a);
            Vector2 uvToB = uv.GetVector2(b) - uv.GetVector2(a), uvToC = uv.GetVector2(c) - uv.GetVector2(a);
            double scale = 1 / uvToB.Cross(uvToC);
            if (!double.IsFinite(scale))
                continue;

            Vector3 alongU = (toB * uvToC.Y - toC * uvToB.Y) * scale, alongV = (toC * uvToB.X - toB * uvToC.X) * scale;
            foreach (int vertex in (ReadOnlySpan<int>)[a, b, c])
                sums[vertex] = (sums[vertex].AlongU + alongU, sums[vertex].AlongV + alongV);
        }

        var tangents = new BufferAttribute(new float[position.Count * 4], 4);
        for (int vertex = 0; vertex < count; vertex++)
        {
            (Vector3 alongU, Vector3 alongV) = sums[vertex];
            Vector3 n = normal.GetVector3(vertex), t = alongU.ProjectOnPlane(n).Normalized();
            tangents.Set(vertex, new Vector4(t.X, t.Y, t.Z, n.Cross(alongU).Dot(alongV) < 0 ? -1 : 1));
        }

        return tangents;
    }

    private static (int A, int B, int C) Triangle(BufferGeometry geometry, int element, int vertexCount)
    {
        int a = geometry.VertexAt(element), b = geometry.VertexAt(element + 1), c = geometry.VertexAt(element + 2);
        return Math.Max((uint)a, Math.Max((uint)b, (uint)c)) < vertexCount
            ? (a, b, c)
            : throw new ArgumentException($"Triangle {element / 3} refers to a vertex beyond the geometry's {vertexCount}.");
    }

    private static Vector3 Load(float[] array, int vertex) =>
        new(array[3 * vertex], array[3 * vertex + 1], array[3 * vertex + 2]);

    private static void Store(float[] array, int vertex, Vector3 value) =>
        (array[3 * vertex], array[3 * vertex + 1], array[3 * vertex + 2]) = ((float)value.X, (float)value.Y, (float)value.Z);
}
