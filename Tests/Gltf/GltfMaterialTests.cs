using Raster.Formats;

namespace Raster.Tests;

public class GltfMaterialTests
{
    [Fact]
    public void The_default_material_is_rough_metal_adapted_to_its_primitive()
    {
        GltfBuilder gltf = GltfBuilder.Square().Set("meshes/0/primitives/0", "{'attributes': {'POSITION': 0, 'COLOR_0': 1}}");

        MeshStandardMaterial material = Assert.IsType<MeshStandardMaterial>(gltf.LoadFirst<Mesh>().Material);

        Assert.Equal((1, 1, true, true), (material.Metalness, material.Roughness, material.FlatShading, material.VertexColors));
        Assert.Equal(new Vector2(1, -1), material.NormalScale);
    }

    [Theory]
    [InlineData("'OPAQUE'", false, 0)]
    [InlineData("'MASK'", false, 0.5)]
    [InlineData("'BLEND'", true, 0)]
    public void Alpha_modes_set_the_render_state(string mode, bool blends, double alphaTest)
    {
        Material material = GltfBuilder.Square().Set("materials/0/alphaMode", mode).LoadFirst<Mesh>().Material;

        Assert.Equal((blends, !blends, alphaTest), (material.Transparent, material.DepthWrite, material.AlphaTest));
    }

    [Fact]
    public void A_texture_has_its_sampler_and_scales_before_it_rotates()
    {
        GltfBuilder gltf = GltfBuilder.TexturedSquare()
            .Set("samplers", "[{'wrapS': 33648, 'minFilter': 9729, 'magFilter': 9728}]").Set("textures/0/sampler", "0")
            .Set("materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform",
                "{'offset': [10, 20], 'scale': [2, 3], 'rotation': 1.5707963267948966, 'texCoord': 1}");

        Texture map = ((ColorMaterial)gltf.LoadFirst<Mesh>().Material).Map!;

        Assert.Equal((Wrapping.MirroredRepeat, Wrapping.Repeat, TextureFilter.Nearest), (map.WrapS, map.WrapT, map.MagFilter));
        Assert.Equal((false, false, ColorSpace.Srgb, 1), (map.FlipY, map.GenerateMipmaps, map.ColorSpace, map.Channel));
        Assert.Equal(0, (map.Matrix * Vector3.One).DistanceTo(new(13, 18, 1)), 1e-12);
    }

    [Fact]
    public void Extensions_make_a_physical_material()
    {
        GltfBuilder gltf = GltfBuilder.TexturedSquare().Set("materials/0", """
            {'extensions': {
              'KHR_materials_clearcoat': {'clearcoatFactor': 0.5, 'clearcoatNormalTexture': {'index': 0, 'scale': 2}},
              'KHR_materials_sheen': {'sheenColorFactor': [1, 0, 0]}, 'KHR_materials_ior': {'ior': 0},
              'KHR_materials_volume': {'thicknessFactor': 3}, 'KHR_materials_transmission': {'transmissionFactor': 0.25},
              'KHR_materials_emissive_strength': {'emissiveStrength': 8}}}
            """);

        MeshPhysicalMaterial material = Assert.IsType<MeshPhysicalMaterial>(gltf.LoadFirst<Mesh>().Material);

        Assert.Equal((0.5, new Vector2(2, -2)), (material.Clearcoat, material.ClearcoatNormalScale));
        Assert.Equal(ColorSpace.None, material.ClearcoatNormalMap!.ColorSpace);
        Assert.Equal((1, 0, new Color(1, 0, 0)), (material.Sheen, material.SheenRoughness, material.SheenColor));
        Assert.Equal((1000, 3, 0.25, 8), (material.Ior, material.Thickness, material.Transmission, material.EmissiveIntensity));
        Assert.Equal(double.PositiveInfinity, material.AttenuationDistance);
    }

    [Fact]
    public void Glossiness_becomes_roughness()
    {
        GltfBuilder gltf = GltfBuilder.TexturedSquare().Set("materials/0/extensions/KHR_materials_pbrSpecularGlossiness",
            "{'diffuseFactor': [0, 1, 0, 1], 'glossinessFactor': 0.8, 'specularGlossinessTexture': {'index': 0}}");

        MeshPhysicalMaterial material = Assert.IsType<MeshPhysicalMaterial>(gltf.LoadFirst<Mesh>().Material);

        Assert.Equal((new Color(0, 1, 0), null, 0), (material.Color, material.Map, material.Metalness));
        Assert.Equal((51, ColorSpace.None), (material.RoughnessMap!.Image!.Bytes[1], material.RoughnessMap.ColorSpace));
    }

    [Theory]
    [InlineData(null, "plain")]
    [InlineData("Day", "plain")]
    [InlineData("night", "unlit")]
    [InlineData("1", "unlit")]
    public void A_variant_is_chosen_by_name_or_index(string? variant, string material) =>
        Assert.Equal(material, WithVariants().LoadFirst<Mesh>(new() { Variant = variant }).Material.Name);

    [Fact]
    public void An_unknown_variant_lists_the_known_ones() =>
        Assert.Contains("0 \"Day\", 1 \"Night\"",
            Assert.Throws<RasterFileException>(() => WithVariants().Load(new() { Variant = "Dusk" })).Cause);

    [Fact]
    public void A_texture_in_a_foreign_format_is_a_warning_and_a_damaged_one_an_error()
    {
        GltfBuilder gltf = GltfBuilder.TexturedSquare();

        gltf.Set("images/0/bufferView", $"{gltf.View("DDS |..."u8.ToArray())}");
        Assert.Contains("DDS", Assert.Single(gltf.Load().Warnings).Cause);

        gltf.Set("images/0/bufferView", $"{gltf.View(TestImages.Png(40, 40)[..2000])}");
        Assert.Equal(
            "test.glb: images[0]: the image is truncated", Assert.Throws<RasterFileException>(() => gltf.Load()).Message);
    }

    private static GltfBuilder WithVariants() => GltfBuilder.Square()
        .Set("materials", "[{'name': 'plain'}, {'name': 'unlit', 'extensions': {'KHR_materials_unlit': {}}}]")
        .Set("extensions/KHR_materials_variants", "{'variants': [{'name': 'Day'}, {'name': 'Night'}]}")
        .SetPrimitive("extensions/KHR_materials_variants", "{'mappings': [{'material': 1, 'variants': [1]}]}");
}
