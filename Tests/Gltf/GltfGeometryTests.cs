using Raster.Formats;

namespace Raster.Tests;

public class GltfGeometryTests
{
    [Fact]
    public void Interleaved_normalized_values_become_packed_floats()
    {
        GltfBuilder gltf = GltfBuilder.Square();
        int view = gltf.View<sbyte>(9, 127, -128, 9, 9, 0, -127, 9, 9, 0, 0, 9, 9, 127, 127);
        gltf.Set($"bufferViews/{view}/byteStride", "4")
            .Set("accessors/2", "{'byteOffset': 1, 'componentType': 5120, 'normalized': true, 'type': 'VEC2', 'count': 4}")
            .Set("accessors/2/bufferView", $"{view}");

        Assert.Equal([1, -1, 0, -1, 0, 0, 1, 1], gltf.LoadFirst<Mesh>().Geometry.Attributes["uv"].Array);
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("null", 0)]
    public void Sparse_values_replace_stored_ones_or_zeros(string view, float untouched)
    {
        GltfBuilder gltf = GltfBuilder.Square();
        gltf.Set("accessors/0/bufferView", view).Set("accessors/0/sparse", "{'count': 1, 'indices': {'componentType': 5121}}")
            .Set("accessors/0/sparse/indices/bufferView", $"{gltf.View<byte>(2)}")
            .Set("accessors/0/sparse/values/bufferView", $"{gltf.View(7f, 8, 9)}");

        Assert.Equal([untouched, 0, 0, 7, 8, 9], gltf.LoadFirst<Mesh>().Geometry.Attributes["position"].Array[3..9]);
    }

    [Theory]
    [InlineData(0, typeof(Points), typeof(PointsMaterial), null)]
    [InlineData(1, typeof(LineSegments), typeof(LineBasicMaterial), null)]
    [InlineData(2, typeof(LineLoop), typeof(LineBasicMaterial), null)]
    [InlineData(3, typeof(Line), typeof(LineBasicMaterial), null)]
    [InlineData(5, typeof(Mesh), typeof(MeshStandardMaterial), new[] { 0, 1, 2, 3, 2, 1 })]
    [InlineData(6, typeof(Mesh), typeof(MeshStandardMaterial), new[] { 0, 1, 2, 0, 2, 3 })]
    public void Every_primitive_mode_has_its_object(int mode, Type type, Type material, int[]? index)
    {
        Drawable drawable = GltfBuilder.Square().SetPrimitive("mode", mode).SetPrimitive("indices", "null").LoadFirst<Drawable>();

        Assert.IsType(type, drawable);
        Assert.IsType(material, drawable.Material);
        Assert.Equal(index, drawable.Geometry.Index);
    }

    [Fact]
    public void Tangents_that_are_all_zero_are_dropped_and_single_ones_repaired()
    {
        GltfBuilder gltf = GltfBuilder.Square();

        gltf.SetPrimitive("attributes/TANGENT", gltf.Floats("VEC4", new float[16]));
        Assert.Null(gltf.LoadFirst<Mesh>().Geometry.GetAttribute("tangent"));

        gltf.SetPrimitive("attributes/TANGENT", gltf.Floats("VEC4", [1, 0, 0, -1, .. new float[12]]));
        BufferAttribute tangents = gltf.LoadFirst<Mesh>().Geometry.Attributes["tangent"];
        Assert.Equal(new Vector4(1, 0, 0, -1), tangents.GetVector4(0));
        Assert.Equal((1, 0), (tangents.GetVector3(1).Length, tangents.GetVector3(1).Z));
    }

    [Fact]
    public void Morph_targets_are_relative_named_and_weighted_by_the_node()
    {
        GltfBuilder gltf = GltfBuilder.Square();
        gltf.SetPrimitive("targets", "[{'NORMAL': 1}, {'POSITION': 1}]").Set("meshes/0/weights", "[0, 0]")
            .Set("meshes/0/extras", "{'targetNames': ['bend', 'lift']}").Set("nodes/0/weights", "[1, 0.5]");

        Mesh mesh = gltf.LoadFirst<Mesh>();

        Assert.Equal(new Vector3(1, 1, 0.5), mesh.GetVertexPosition(2));
        Assert.Equal(1, mesh.IndexOfMorphTarget("lift"));
    }

    [Fact]
    public void Instances_have_their_transforms_and_colours()
    {
        GltfBuilder gltf = GltfBuilder.Square();
        gltf.Set("nodes/0/extensions/EXT_mesh_gpu_instancing", "{'attributes': {'TRANSLATION': 0, '_COLOR_0': 1}}");

        InstancedMesh mesh = gltf.LoadFirst<InstancedMesh>();

        Assert.Equal(
            (4, new Vector3(1, 1, 0), new Color(0, 0, 1)), (mesh.Count, mesh.GetMatrixAt(2).Position, mesh.GetColorAt(3)));
    }

    [Theory]
    [InlineData("accessors/0/count", "2000000000", "accessors[0]: a count of 2,000,000,000 needs")]
    [InlineData("accessors/0/count", "-1", "accessors[0]: \"count\" is -1")]
    [InlineData("accessors/0/count", "3", "meshes[0]: the vertex index 3 is out of range")]
    [InlineData("accessors/0/type", "'VEC2'", "accessors[0]: its type VEC2 does not suit POSITION")]
    [InlineData("accessors/0/componentType", "7", "accessors[0]: 7 is not a component type")]
    [InlineData(
        "accessors/0", "{'type': 'VEC3', 'componentType': 5126, 'count': 2000000000}", "accessors[0]: an array cannot hold")]
    [InlineData("bufferViews/0/byteLength", "99999", "bufferViews[0]: it ends at byte 99,999")]
    [InlineData("bufferViews/0/byteStride", "4", "stride of 4")]
    [InlineData("nodes/0/mesh", "5", "nodes[0]: it refers to meshes[5], but the file has 1")]
    [InlineData("nodes/0/children", "[0]", "cycle")]
    [InlineData("nodes/0/scale", "[1, 'two', 3]", "nodes[0]: \"scale\"")]
    [InlineData("extensionsRequired", "['ACME_voxels']", "ACME_voxels")]
    public void An_error_gives_the_place_and_the_cause(string path, string json, string message) =>
        Assert.Contains(message, Assert.Throws<RasterFileException>(() => GltfBuilder.Square().Set(path, json).Load()).Message);

    [Theory]
    [InlineData("accessors/1/count", "2", "NORMAL is left out")]
    [InlineData("extensionsUsed", "['ACME_sparkle']", "ACME_sparkle")]
    [InlineData("materials/0/alphaMode", "'GLASS'", "GLASS")]
    [InlineData("meshes/0/primitives/0/attributes", "{}", "no POSITION")]
    public void What_is_left_out_is_a_warning(string path, string json, string cause) =>
        Assert.Contains(cause, Assert.Single(GltfBuilder.Square().Set(path, json).Load().Warnings).Cause);
}
