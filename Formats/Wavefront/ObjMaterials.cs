namespace Raster.Formats;

/// <summary>Makes the materials of an OBJ file from its libraries, with the defaults of three.js's OBJ and MTL loaders.</summary>
internal sealed class ObjMaterials(SourceFile file, LoadContext context)
{
    private readonly Dictionary<string, MtlDefinition> _definitions = [];
    private readonly Dictionary<string, MtlDefinition> _definitionsInAnyCase = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _libraries = [];
    private readonly Dictionary<Variant, Material> _made = [];
    private readonly Dictionary<(SourceFile, string), SourceFile?> _images = [];
    private bool _hasLibrary;

    /// <summary>Takes what follows <c>mtllib</c>: one name, which may hold spaces, or several.</summary>
    public void AddLibraries(string names)
    {
        if (names.Length == 0 || !_libraries.Add(names))
            return;

        string[] several = names.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool isList = several.Length > 1 && context.Probe(file, names) is null
            && Array.TrueForAll(several, name => name.EndsWith(".mtl", StringComparison.OrdinalIgnoreCase));
        foreach (string name in isList ? several : [names])
        {
            if (name != names && !_libraries.Add(name))
                continue;
            if (context.Find(file, name) is not { } library)
                continue;

            foreach (MtlDefinition definition in MtlReader.Read(library, context))
                _definitions[definition.Name] = _definitionsInAnyCase[definition.Name] = definition;
            _hasLibrary = true;
        }
    }

    /// <summary>Starts decoding every image that the parts use.</summary>
    public void Prefetch(List<ObjPart> parts)
    {
        foreach (ObjPart part in parts)
        {
            foreach (ObjSurface surface in part.Surfaces)
            {
                if (DefinitionOf(surface.Material) is not { } definition)
                    continue;

                foreach (MtlMap map in definition.Maps.Values)
                {
                    (SourceFile Library, string Name) key = (definition.Library, map.FileName);
                    if (!_images.ContainsKey(key))
                        ImageFormats.Prefetch(_images[key] = context.Find(key.Library, key.Name), context);
                }
            }
        }
    }

    public Material[] For(ObjPart part) => Array.ConvertAll(part.Surfaces, surface =>
    {
        // three.js shades flat after "s off" only when there is no library.
        bool isFlat = !surface.IsSmooth && !_hasLibrary;
        Variant variant = new(surface.Material, part.Kind, isFlat, BareGeometry.HasColors(part.Geometry));
        if (!_made.TryGetValue(variant, out Material? material))
            _made[variant] = material = Make(variant);
        return material;
    });

    private MtlDefinition? DefinitionOf(string name) =>
        _definitions.GetValueOrDefault(name) ?? _definitionsInAnyCase.GetValueOrDefault(name);

    private ColorMaterial Make(Variant variant)
    {
        MtlDefinition? definition = DefinitionOf(variant.Name);
        if (definition?.Omission is { } omission)
            context.Warn(definition.Library, $"material \"{definition.Name}\"", omission);
        if (definition is null && _hasLibrary && variant.Name is not ("" or "(null)"))
            context.Warn(file, null, $"the material \"{variant.Name}\" is in none of the libraries");

        ColorMaterial material = variant.Kind switch
        {
            ObjElementKind.Faces => new MeshPhongMaterial { FlatShading = variant.IsFlat },
            ObjElementKind.Lines => new LineBasicMaterial(),
            _ => new PointsMaterial { Size = _hasLibrary ? 10 : 1, SizeAttenuation = false },
        };
        material.Name = variant.Name;
        if (definition is not null)
            Apply(definition, material);

        // Scanners write the same colours both to the vertices and to a texture.
        material.VertexColors = variant.HasColors && material.Map is null;
        return material;
    }

    private void Apply(MtlDefinition definition, ColorMaterial material)
    {
        material.Color = definition.Color ?? material.Color;
        material.Opacity = Math.Clamp(OpacityOf(definition, material.Name), 0, 1);
        material.Transparent = material.Opacity < 1;
        if (material is not MeshPhongMaterial phong)
            return;

        phong.Specular = definition.Specular ?? phong.Specular;
        phong.Emissive = definition.Emissive ?? phong.Emissive;
        phong.Shininess = definition.Shininess ?? phong.Shininess;
        foreach ((MapSlot slot, MtlMap map) in definition.Maps)
        {
            if (ImageFormats.ReadOptional(_images[(definition.Library, map.FileName)], context) is not { } texture)
                continue;

            (texture.Repeat, texture.Offset) = (map.Scale, map.Offset);
            texture.WrapS = texture.WrapT = map.IsClamped ? Wrapping.ClampToEdge : Wrapping.Repeat;
            MaterialMaps.Attach(texture, slot, phong);
            if (slot == MapSlot.Bump)
                phong.BumpScale = map.BumpScale ?? 1;
            if (slot == MapSlot.Displacement)
                (phong.DisplacementBias, phong.DisplacementScale) = map.Range ?? new Vector2(0, 1);
        }
    }

    private double OpacityOf(MtlDefinition definition, string name)
    {
        if (definition.Dissolve is not null || definition.Transparency != 1)
            return definition.Dissolve ?? 1 - (definition.Transparency ?? 0);

        // MeshLab long wrote Tr with the meaning of d.
        context.Warn(definition.Library, null, $"\"Tr 1\" would hide the material \"{name}\", so it is read as opaque");
        return 1;
    }

    private readonly record struct Variant(string Name, ObjElementKind Kind, bool IsFlat, bool HasColors);
}
