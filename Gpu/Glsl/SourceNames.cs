namespace Raster.Gpu;

/// <summary>What a stream or a sampler is to its draw.</summary>
internal static class SourceNames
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

    public static string Of(View? view, Draw? draw, Sampler sampler, SamplerKind kind)
    {
        if (view is null || draw?.Material is not { } material)
            return "source";
        int map = material.Maps.FindIndex(each => each.Sampler == sampler);
        return kind >= SamplerKind.FlatShadow ? "shadowMap"
            : map >= 0 ? $"map{map + 1}"
            : sampler == material.Environment.Cube ? "environment"
            : sampler == material.Surface.Palette ? "palette"
            : sampler.Texels == material.Vertex.Displacement.Sampler.Texels ? "displacementMap"
            : sampler == view.Backdrop ? "backdrop"
            : sampler == PublishedTables.Dfg ? "dfgTable"
            : sampler == PublishedTables.LtcMatrix ? "ltcMatrixTable"
            : sampler == PublishedTables.LtcFresnel ? "ltcFresnelTable"
            : "texture";
    }
}
