namespace Raster.Formats;

/// <summary>
/// Expresses the archived specular-glossiness model as a dielectric with an infinite index of refraction, the conversion that
/// KHR_materials_ior and KHR_materials_specular provide for. three.js no longer reads this extension.
/// </summary>
internal static class GltfSpecularGlossiness
{
    public const string Name = "KHR_materials_pbrSpecularGlossiness";

    public static void Read(MeshPhysicalMaterial material, GltfObject extension, GltfTextures textures, GltfDocument document)
    {
        double glossiness = extension.Number("glossinessFactor", 1);
        (material.Metalness, material.Roughness, material.Ior) = (0, 1 - glossiness, GltfPhysicalExtensions.InfiniteIor);
        material.SpecularColor = extension.Color("specularFactor", Color.White);
        material.SpecularColorMap = textures.Get(extension.Object("specularGlossinessTexture"), isColor: true);
        if (material.SpecularColorMap is not { Image.Format: PixelFormat.Rgba8 } map)
            return;

        material.Roughness = 1;
        material.RoughnessMap = map.Clone();
        material.RoughnessMap.ColorSpace = ColorSpace.None;
        material.RoughnessMap.Image = Roughness(map.Image, Math.Clamp(glossiness, 0, 1), document);
    }

    /// <summary>Turns glossiness in alpha into roughness in green.</summary>
    private static TextureImage Roughness(TextureImage image, double glossiness, GltfDocument document)
    {
        byte[] source = image.Bytes, pixels = document.Context.Allocate<byte>(document.File, source.Length);
        for (int at = 0; at < pixels.Length; at += 4)
            (pixels[at + 1], pixels[at + 3]) = ((byte)(255.5 - glossiness * source[at + 3]), 255);
        return new TextureImage(image.Width, image.Height, pixels)
        {
            Mipmaps = [.. image.Mipmaps.Select(level => Roughness(level, glossiness, document))],
        };
    }
}
