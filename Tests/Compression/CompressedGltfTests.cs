using System.Runtime.InteropServices;
using Raster.Formats;
using Raster.Formats.Draco;

namespace Raster.Tests.Compression;

public class CompressedGltfTests
{
    private const string Positions = "random.40.12.attributes.exponential.meshopt";

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void A_Draco_mesh_has_the_streams_triangles_whatever_its_mode(int mode)
    {
        byte[] stream = PackedFixtures.Read("torus-standard.drc");
        DracoGeometry expected = DracoDecoder.Decode(stream, _ => { });

        BufferGeometry geometry = WithDraco(stream).SetPrimitive("mode", mode).LoadFirst<Mesh>().Geometry;

        Assert.Equal(expected.Indices, geometry.Index);
        Assert.Equal(expected.Attributes[0].Values, geometry.GetAttribute("position")!.Array);
        Assert.Equal(expected.Attributes[3].Values.Select(value => value / 255), geometry.GetAttribute("color")!.Array);
    }

    [Fact]
    public void A_Draco_point_cloud_becomes_points()
    {
        Points points = WithDraco(PackedFixtures.Read("cloud-kd-tree-0.drc")).SetPrimitive("mode", 0).LoadFirst<Points>();

        Assert.Null(points.Geometry.Index);
        Assert.Equal(49, points.Geometry.VertexCount);
    }

    [Theory]
    [InlineData("EXT_meshopt_compression")]
    [InlineData("KHR_meshopt_compression")]
    public void A_meshopt_view_needs_no_fallback_buffer(string extension)
    {
        byte[] stream = PackedFixtures.Read(Positions);

        BufferGeometry geometry = WithMeshopt(stream, extension).LoadFirst<Points>().Geometry;

        float[] expected = MemoryMarshal.Cast<byte, float>(PackedFixtures.Decode(Positions, stream)).ToArray();
        Assert.Equal(expected, geometry.GetAttribute("position")!.Array);
    }

    [Fact]
    public void A_KTX2_image_is_preferred_to_its_fallback_and_keeps_its_levels()
    {
        var gltf = GltfBuilder.TexturedSquare();
        int image = gltf.Add("images", $"{{'bufferView': {gltf.View(PackedFixtures.Read("etc1s.ktx2"))}}}");
        gltf.Set("textures/0/extensions/KHR_texture_basisu/source", $"{image}");

        Texture map = Assert.IsType<MeshStandardMaterial>(gltf.LoadFirst<Mesh>().Material).Map!;

        Assert.Equal((22, 4, false), (map.Image!.Width, map.Image.Mipmaps.Count, map.GenerateMipmaps));
    }

    [Fact]
    public void An_error_names_the_file_the_view_and_the_codec()
    {
        GltfBuilder draco = WithDraco(PackedFixtures.Read("torus-standard.drc")[..100]);
        GltfBuilder meshopt = WithMeshopt(PackedFixtures.Read(Positions)[..100], "KHR_meshopt_compression");

        Assert.StartsWith("test.glb: bufferViews[0] (Draco)", Assert.Throws<RasterFileException>(() => draco.Load()).Message);
        Assert.StartsWith("test.glb: bufferViews[0] (meshopt)", Assert.Throws<RasterFileException>(() => meshopt.Load()).Message);
    }

    private static GltfBuilder OnePrimitive(string primitive) => new GltfBuilder()
        .Set("meshes", $"[{{'primitives': [{primitive}]}}]").Set("nodes", "[{'mesh': 0}]").Set("scenes", "[{'nodes': [0]}]");

    private static GltfBuilder WithDraco(byte[] stream)
    {
        GltfBuilder gltf = OnePrimitive("{'attributes': {'POSITION': 0, 'COLOR_0': 1}}");
        gltf.View(stream);
        gltf.Add("accessors", "{'componentType': 5126, 'type': 'VEC3', 'count': 49}");
        gltf.Add("accessors", "{'componentType': 5121, 'normalized': true, 'type': 'VEC4', 'count': 49}");
        return gltf.SetPrimitive(
            "extensions/KHR_draco_mesh_compression", "{'bufferView': 0, 'attributes': {'POSITION': 0, 'COLOR_0': 3}}");
    }

    private static GltfBuilder WithMeshopt(byte[] stream, string extension)
    {
        GltfBuilder gltf = OnePrimitive("{'attributes': {'POSITION': 0}, 'mode': 0}");
        gltf.View(stream);
        gltf.Add("accessors", "{'bufferView': 0, 'componentType': 5126, 'type': 'VEC3', 'count': 40}");
        string layout = "'count': 40, 'byteStride': 12, 'mode': 'ATTRIBUTES', 'filter': 'EXPONENTIAL'";
        return gltf
            .Set("bufferViews/0", "{'buffer': 1, 'byteLength': 480}")
            .Set($"bufferViews/0/extensions/{extension}", $"{{'buffer': 0, 'byteLength': {stream.Length}, {layout}}}");
    }
}
