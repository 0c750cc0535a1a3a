namespace Raster.Formats;

/// <summary>The material extensions that need a <see cref="MeshPhysicalMaterial"/>.</summary>
internal static class GltfPhysicalExtensions
{
    /// <summary>
    /// Stands for an infinite index of refraction, which glTF writes as 0: reflectance then equals the specular colour.
    /// </summary>
    public const double InfiniteIor = 1000;

    public static readonly string[] Names =
    [
        "KHR_materials_anisotropy", "EXT_materials_bump", "KHR_materials_clearcoat", "KHR_materials_diffuse_roughness",
        "KHR_materials_dispersion", "KHR_materials_ior", "KHR_materials_iridescence", "KHR_materials_sheen",
        "KHR_materials_specular", "KHR_materials_transmission", "KHR_materials_volume", GltfSpecularGlossiness.Name,
    ];

    public static bool AreUsedBy(GltfObject definition) => Array.Exists(Names, name => definition.Extension(name).Exists);

    /// <summary>An absent extension reads as its defaults, which switch its feature off.</summary>
    public static void Read(MeshPhysicalMaterial material, GltfObject definition, GltfTextures textures)
    {
        GltfObject anisotropy = definition.Extension("KHR_materials_anisotropy");
        material.Anisotropy = anisotropy.Number("anisotropyStrength", 0);
        material.AnisotropyRotation = anisotropy.Number("anisotropyRotation", 0);
        material.AnisotropyMap = textures.Get(anisotropy.Object("anisotropyTexture"));

        GltfObject bump = definition.Extension("EXT_materials_bump");
        material.BumpScale = bump.Number("bumpFactor", 1);
        material.BumpMap = textures.Get(bump.Object("bumpTexture"));

        GltfObject clearcoat = definition.Extension("KHR_materials_clearcoat");
        GltfObject coatNormal = clearcoat.Object("clearcoatNormalTexture");
        material.Clearcoat = clearcoat.Number("clearcoatFactor", 0);
        material.ClearcoatMap = textures.Get(clearcoat.Object("clearcoatTexture"));
        material.ClearcoatRoughness = clearcoat.Number("clearcoatRoughnessFactor", 0);
        material.ClearcoatRoughnessMap = textures.Get(clearcoat.Object("clearcoatRoughnessTexture"));
        material.ClearcoatNormalMap = textures.Get(coatNormal);
        material.ClearcoatNormalScale = new(coatNormal.Number("scale", 1), coatNormal.Number("scale", 1));

        GltfObject diffuse = definition.Extension("KHR_materials_diffuse_roughness");
        material.DiffuseRoughness = diffuse.Number("diffuseRoughnessFactor", 0);
        material.DiffuseRoughnessMap = textures.Get(diffuse.Object("diffuseRoughnessTexture"));

        material.Dispersion = definition.Extension("KHR_materials_dispersion").Number("dispersion", 0);
        material.Ior = definition.Extension("KHR_materials_ior").Number("ior", 1.5) is not 0 and double ior ? ior : InfiniteIor;

        GltfObject iridescence = definition.Extension("KHR_materials_iridescence");
        material.Iridescence = iridescence.Number("iridescenceFactor", 0);
        material.IridescenceMap = textures.Get(iridescence.Object("iridescenceTexture"));
        material.IridescenceIor = iridescence.Number("iridescenceIor", 1.3);
        material.IridescenceThicknessMinimum = iridescence.Number("iridescenceThicknessMinimum", 100);
        material.IridescenceThicknessMaximum = iridescence.Number("iridescenceThicknessMaximum", 400);
        material.IridescenceThicknessMap = textures.Get(iridescence.Object("iridescenceThicknessTexture"));

        if (definition.Extension("KHR_materials_sheen") is { Exists: true } sheen)
        {
            material.Sheen = 1;
            material.SheenColor = sheen.Color("sheenColorFactor", Color.Black);
            material.SheenColorMap = textures.Get(sheen.Object("sheenColorTexture"), isColor: true);
            material.SheenRoughness = sheen.Number("sheenRoughnessFactor", 0);
            material.SheenRoughnessMap = textures.Get(sheen.Object("sheenRoughnessTexture"));
        }

        GltfObject specular = definition.Extension("KHR_materials_specular");
        material.SpecularIntensity = specular.Number("specularFactor", 1);
        material.SpecularIntensityMap = textures.Get(specular.Object("specularTexture"));
        material.SpecularColor = specular.Color("specularColorFactor", Color.White);
        material.SpecularColorMap = textures.Get(specular.Object("specularColorTexture"), isColor: true);

        GltfObject transmission = definition.Extension("KHR_materials_transmission");
        material.Transmission = transmission.Number("transmissionFactor", 0);
        material.TransmissionMap = textures.Get(transmission.Object("transmissionTexture"));

        GltfObject volume = definition.Extension("KHR_materials_volume");
        material.Thickness = volume.Number("thicknessFactor", 0);
        material.ThicknessMap = textures.Get(volume.Object("thicknessTexture"));
        material.AttenuationColor = volume.Color("attenuationColor", Color.White);
        material.AttenuationDistance = volume.Number("attenuationDistance", 0) is > 0 and double far
            ? far
            : double.PositiveInfinity;
    }
}
