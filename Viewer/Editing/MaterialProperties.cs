namespace Raster.Viewer;

/// <summary>What can be edited about a material.</summary>
internal static class MaterialProperties
{
    public static PropertyGroup Of(Material material)
    {
        string kind = material.GetType().Name;
        PropertyGroup group = new(material.Name is "" ? kind : $"{kind} · {material.Name}");
        if (material is ColorMaterial colored)
            group.Value("Colour", () => colored.Color, v => colored.Color = v);
        if (material is MeshStandardMaterial standard)
        {
            group.Number("Roughness", 0, 1, () => standard.Roughness, v => standard.Roughness = v);
            group.Number("Metalness", 0, 1, () => standard.Metalness, v => standard.Metalness = v);
        }
        if (material is MeshPhongMaterial phong)
        {
            group.Value("Specular", () => phong.Specular, v => phong.Specular = v);
            group.Amount("Shininess", 200, () => phong.Shininess, v => phong.Shininess = v);
        }
        if (material is MeshPhysicalMaterial physical)
            AddLayers(group, physical);
        if (material is LitMaterial lit)
        {
            group.Value("Emissive", () => lit.Emissive, v => lit.Emissive = v);
            group.Amount("Emission", 4, () => lit.EmissiveIntensity, v => lit.EmissiveIntensity = v);
        }
        if (material is PointsMaterial points)
            group.Amount("Size", 1, () => points.Size, v => points.Size = v);
        if (material is ReliefMaterial relief)
            group.Value("Flat shading", () => relief.FlatShading, v => relief.FlatShading = v);

        group.Value("Transparent", () => material.Transparent, v => material.Transparent = v);
        group.Number("Opacity", 0, 1, () => material.Opacity, v => material.Opacity = v);
        group.Number("Alpha test", 0, 1, () => material.AlphaTest, v => material.AlphaTest = v);
        group.Choice("Side", () => material.Side, v => material.Side = v);
        group.Value("Wireframe", () => material.Wireframe, v => material.Wireframe = v);
        return group;
    }

    private static void AddLayers(PropertyGroup group, MeshPhysicalMaterial m)
    {
        group.Number("IOR", 1, 2.333, () => m.Ior, v => m.Ior = v);
        group.Number("Specular", 0, 1, () => m.SpecularIntensity, v => m.SpecularIntensity = v);
        group.Number("Anisotropy", 0, 1, () => m.Anisotropy, v => m.Anisotropy = v);
        group.Number("Clearcoat", 0, 1, () => m.Clearcoat, v => m.Clearcoat = v);
        group.Number("Coat roughness", 0, 1, () => m.ClearcoatRoughness, v => m.ClearcoatRoughness = v);
        group.Number("Sheen", 0, 1, () => m.Sheen, v => m.Sheen = v);
        group.Value("Sheen colour", () => m.SheenColor, v => m.SheenColor = v);
        group.Number("Sheen roughness", 0, 1, () => m.SheenRoughness, v => m.SheenRoughness = v);
        group.Number("Iridescence", 0, 1, () => m.Iridescence, v => m.Iridescence = v);
        group.Number("Transmission", 0, 1, () => m.Transmission, v => m.Transmission = v);
        group.Amount("Thickness", 2, () => m.Thickness, v => m.Thickness = v);
        group.Amount("Dispersion", 5, () => m.Dispersion, v => m.Dispersion = v);
    }
}
