namespace Raster.Formats;

/// <summary>The materials of a glTF file, each adapted to the primitives that use it.</summary>
internal sealed class GltfMaterials(GltfDocument document, GltfTextures textures)
{
    private readonly ColorMaterial?[] _materials = new ColorMaterial?[document.Materials.Count + 1];
    private readonly Dictionary<long, ColorMaterial> _adapted = [];

    /// <summary>What a primitive is, and lacks, that its material must know.</summary>
    [Flags]
    internal enum Needs
    {
        None = 0,
        Points = 1,
        Lines = 2,
        VertexColors = 4,
        NoNormals = 8,
        NoTangents = 16,
    }

    /// <summary>Starts decoding a material's images.</summary>
    public void Prefetch(int index)
    {
        GltfObject material = document.Materials[index];
        PrefetchIn(material);
        PrefetchIn(material.Object("pbrMetallicRoughness"));
        foreach (string extension in material.Object("extensions").Keys())
        {
            if (GltfPhysicalExtensions.Names.Contains(extension))
                PrefetchIn(material.Extension(extension));
        }

        void PrefetchIn(GltfObject part)
        {
            foreach (string key in part.Keys())
            {
                if (key.EndsWith("Texture", StringComparison.Ordinal))
                    textures.Prefetch(part.Object(key));
            }
        }
    }

    /// <param name="index">Null for glTF's default material.</param>
    /// <param name="needs">What the primitive asks of it.</param>
    public Material Get(int? index, Needs needs)
    {
        int slot = index ?? document.Materials.Count;
        ColorMaterial plain = _materials[slot] ??= Read(index is null ? default : document.Materials[slot]);
        if (needs == Needs.None)
            return plain;

        long key = (long)slot << 8 | (long)needs;
        return _adapted.TryGetValue(key, out ColorMaterial? adapted) ? adapted : _adapted[key] = Adapt(plain, needs);
    }

    private static ColorMaterial Adapt(ColorMaterial plain, Needs needs)
    {
        ColorMaterial material = needs.HasFlag(Needs.Points) ? Unlit(new PointsMaterial { SizeAttenuation = false }, plain)
            : needs.HasFlag(Needs.Lines) ? Unlit(new LineBasicMaterial(), plain)
            : (ColorMaterial)plain.Clone();
        material.VertexColors = needs.HasFlag(Needs.VertexColors);
        if (material is ReliefMaterial relief)
        {
            relief.FlatShading = needs.HasFlag(Needs.NoNormals);

            // A frame made from derivatives has its bitangent along +v, which in glTF points down the image.
            if (needs.HasFlag(Needs.NoTangents))
            {
                relief.NormalScale = new(relief.NormalScale.X, -relief.NormalScale.Y);
                if (material is MeshPhysicalMaterial coated)
                    coated.ClearcoatNormalScale = new(coated.ClearcoatNormalScale.X, -coated.ClearcoatNormalScale.Y);
            }
        }

        return material;
    }

    private static ColorMaterial Unlit(ColorMaterial unlit, ColorMaterial source)
    {
        (unlit.Name, unlit.Color, unlit.Map, unlit.Side) = (source.Name, source.Color, source.Map, source.Side);
        (unlit.Opacity, unlit.AlphaTest) = (source.Opacity, source.AlphaTest);
        (unlit.Transparent, unlit.DepthWrite) = (source.Transparent, source.DepthWrite);
        return unlit;
    }

    private ColorMaterial Read(GltfObject definition)
    {
        ColorMaterial material = definition.Extension("KHR_materials_unlit").Exists ? new MeshBasicMaterial()
            : GltfPhysicalExtensions.AreUsedBy(definition) ? new MeshPhysicalMaterial()
            : new MeshStandardMaterial();
        material.Name = definition.Name;
        material.Side = definition.Flag("doubleSided") ? Side.Double : Side.Front;
        ReadAlphaMode(material, definition);

        GltfObject core = definition.Object("pbrMetallicRoughness"), glossy = definition.Extension(GltfSpecularGlossiness.Name);
        if (glossy.Exists && material is MeshPhysicalMaterial)
            ReadColor(material, glossy, "diffuseFactor", "diffuseTexture");
        else
            ReadColor(material, core, "baseColorFactor", "baseColorTexture");

        if (material is MeshStandardMaterial standard)
            ReadSurface(standard, definition, glossy.Exists ? default : core);
        if (material is MeshPhysicalMaterial physical)
        {
            GltfPhysicalExtensions.Read(physical, definition, textures);
            if (glossy.Exists)
                GltfSpecularGlossiness.Read(physical, glossy, textures, document);
        }

        return material;
    }

    private void ReadAlphaMode(Material material, GltfObject definition)
    {
        string? mode = definition.Text("alphaMode");
        if (mode == "BLEND")
            (material.Transparent, material.DepthWrite) = (true, false);
        else if (mode == "MASK")
            material.AlphaTest = definition.Number("alphaCutoff", 0.5);
        else if (mode is not (null or "" or "OPAQUE"))
            document.Warn(definition, $"\"{mode}\" is not an alpha mode, so the material is opaque");
    }

    private void ReadColor(ColorMaterial material, GltfObject source, string factor, string texture)
    {
        material.Color = source.Color(factor, Color.White);
        material.Opacity = source.Numbers(factor) is [_, _, _, double alpha, ..] ? alpha : 1;
        material.Map = textures.Get(source.Object(texture), isColor: true);
    }

    private void ReadSurface(MeshStandardMaterial material, GltfObject definition, GltfObject core)
    {
        material.Metalness = core.Number("metallicFactor", 1);
        material.Roughness = core.Number("roughnessFactor", 1);
        material.MetalnessMap = material.RoughnessMap = textures.Get(core.Object("metallicRoughnessTexture"));

        GltfObject normal = definition.Object("normalTexture"), occlusion = definition.Object("occlusionTexture");
        material.NormalMap = textures.Get(normal);
        material.NormalScale = new(normal.Number("scale", 1), normal.Number("scale", 1));
        material.AoMap = textures.Get(occlusion);
        material.AoMapIntensity = occlusion.Number("strength", 1);

        material.Emissive = definition.Color("emissiveFactor", Color.Black);
        material.EmissiveMap = textures.Get(definition.Object("emissiveTexture"), isColor: true);
        material.EmissiveIntensity = definition.Extension("KHR_materials_emissive_strength").Number("emissiveStrength", 1);
    }
}
