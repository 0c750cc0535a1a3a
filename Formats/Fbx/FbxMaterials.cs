namespace Raster.Formats;

/// <summary>Makes Phong and Lambert materials from FBX's, reading the properties that three.js reads.</summary>
internal sealed class FbxMaterials(FbxDocument document)
{
    private readonly FbxTextures _textures = new(document);

    // A material is shared only between meshes that agree on having colours and on the order of their texture coordinates.
    private readonly Dictionary<(FbxObject? Source, bool HasColors, string UvSets), Material> _made = [];

    /// <summary>Starts decoding the images that materials use.</summary>
    public void Prefetch()
    {
        foreach (FbxObject material in document.All("Material"))
        {
            foreach ((FbxObject part, string property) in material.Parts)
            {
                if (material.Owners.Count > 0 && SlotOf(property) is not null && FbxTextures.Plain(part) is { } texture)
                    _textures.Prefetch(texture);
            }
        }
    }

    /// <summary>A material for each of the mesh's groups.</summary>
    public List<Material> For(FbxObject model, FbxMesh mesh)
    {
        List<FbxObject> sources = model.PartsOf("Material");
        bool hasColors = BareGeometry.HasColors(mesh.Geometry);
        string uvSets = mesh.UvSetNames.Count > 1 ? string.Join('\0', mesh.UvSetNames) : "";
        document.Context.Reserve(document.File, 8L * mesh.MaterialNumbers.Count);
        return mesh.MaterialNumbers.ConvertAll(number =>
        {
            FbxObject? source = number < sources.Count ? sources[number] : sources.Count == 1 ? sources[0] : null;
            if (!_made.TryGetValue((source, hasColors, uvSets), out Material? material))
            {
                material = source is null
                    ? new MeshPhongMaterial { Color = Color.FromHex(0xCCCCCC) }
                    : Make(source, mesh.UvSetNames);
                material.VertexColors = hasColors;
                _made[(source, hasColors, uvSets)] = material;
            }

            return material;
        });
    }

    private static MapSlot? SlotOf(string property) => property switch
    {
        "DiffuseColor" or "Maya|TEX_color_map" or "Maya|baseColor" or "3dsMax|Parameters|base_color_map" => MapSlot.Color,
        "TransparentColor" or "TransparencyFactor" => MapSlot.Alpha,
        "EmissiveColor" => MapSlot.Emissive,
        "SpecularColor" => MapSlot.Specular,
        "NormalMap" or "Maya|TEX_normal_map" => MapSlot.Normal,
        "Bump" => MapSlot.Bump,
        "DisplacementColor" => MapSlot.Displacement,
        "Maya|TEX_ao_map" => MapSlot.Occlusion,
        "ReflectionColor" => MapSlot.Environment,
        _ => null,
    };

    // Exporters disagree on what a factor of 0 or 1 means, so the ends of its range defer to Opacity.
    private static double OpacityOf(FbxObject source) =>
        source.Number("TransparencyFactor") is double factor and not (0 or 1) ? 1 - factor : source.Number("Opacity") ?? 1;

    private ReflectiveMaterial Make(FbxObject source, List<string> uvSetNames)
    {
        string shading = source.Record["ShadingModel"][0].Text is { Length: > 0 } named ? named : source.Text("ShadingModel");
        ReflectiveMaterial material =
            shading.Equals("lambert", StringComparison.OrdinalIgnoreCase) ? new MeshLambertMaterial() : new MeshPhongMaterial();
        material.Name = source.Name;
        material.Color = source.Color("Diffuse") ?? source.Color("DiffuseColor") ?? material.Color;
        material.Emissive = source.Color("Emissive") ?? source.Color("EmissiveColor") ?? material.Emissive;
        material.EmissiveIntensity = source.Number("EmissiveFactor") ?? 1;
        material.BumpScale = source.Number("BumpFactor") ?? 1;
        material.DisplacementScale = source.Number("DisplacementFactor") ?? 1;
        material.Reflectivity = source.Number("ReflectionFactor") ?? 1;
        material.Opacity = OpacityOf(source);
        material.Transparent = material.Opacity < 1;
        if (material is MeshPhongMaterial phong)
        {
            phong.Specular = source.Color("Specular") ?? source.Color("SpecularColor") ?? phong.Specular;
            phong.Shininess = source.Number("Shininess") ?? phong.Shininess;
        }

        foreach ((FbxObject part, string property) in source.Parts)
        {
            if (FbxTextures.Plain(part) is not { } plain)
                continue;
            if (part != plain && part.PartsOf("Texture").Count > 1)
                document.Warn(part, "only the first layer of a layered texture is used");

            if (SlotOf(property) is not { } slot)
                document.Warn(source, $"a texture for \"{property}\" is not supported, and is left out");
            else if (_textures.Read(plain, uvSetNames) is { } texture)
                MaterialMaps.Attach(texture, slot, material);
        }

        if (material.SpecularMap is { } specular)
            MaterialMaps.TreatAsColor(specular);
        return material;
    }
}
