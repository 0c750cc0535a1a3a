namespace Raster.Gpu;

/// <summary>What a stream is to its draw.</summary>
internal static class StreamNames
{
    public static string Of(Draw? draw, in VertexStream stream)
    {
        if (draw is null)
            return "stream";
        (FrameGeometry geometry, Deformation deformation, float[]? data) = (draw.Geometry, draw.Deformation, stream.Data);
        return data == geometry.Positions.Data ? "position"
            : data == geometry.Normals.Data ? "normal"
            : data == geometry.Tangents.Data ? "tangent"
            : data == geometry.Colors.Data ? "color"
            : geometry.Uvs.Contains(stream) ? "uv"
            : data == geometry.LineDistances.Data ? "lineDistance"
            : data == geometry.Joints.Data ? "joints"
            : data == geometry.Weights.Data ? "weights"
            : data == deformation.Bones.Data ? "boneColumn"
            : data == deformation.InstanceMatrices.Data ? "instanceColumn"
            : data == deformation.InstanceColors.Data ? "instanceColor"
            : deformation.Morphs.Count > 0 ? "morphTarget"
            : "stream";
    }
}
