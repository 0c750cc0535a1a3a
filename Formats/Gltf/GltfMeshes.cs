using Needs = Raster.Formats.GltfMaterials.Needs;

namespace Raster.Formats;

/// <summary>Makes the meshes, lines and points that a node draws: one for each primitive of its glTF mesh.</summary>
internal sealed class GltfMeshes(
    GltfDocument document, GltfGeometries geometries, GltfMaterials materials, GltfAccessors accessors, GltfNames names)
{
    private readonly Definition?[] _definitions = new Definition?[document.Meshes.Count];
    private readonly bool[] _isPrefetched = new bool[document.Meshes.Count];
    private readonly bool[] _isMaterialPrefetched = new bool[document.Materials.Count];

    // A scene file's other models need not have the variant that one of them is asked for.
    private readonly int? _variant = document.Context.Options.Variant is { } choice && document.Variants.Count > 0
        ? document.Variants.Choose(choice, "variant", document.File)
        : null;

    /// <summary>Starts decoding a mesh's images and compressed geometry on other threads.</summary>
    public void Prefetch(int mesh)
    {
        if (_isPrefetched[mesh])
            return;

        _isPrefetched[mesh] = true;
        foreach (GltfObject primitive in document.Meshes[mesh].Objects("primitives"))
        {
            geometries.Prefetch(primitive);
            if (MaterialOf(primitive) is { } material && !_isMaterialPrefetched[material])
            {
                _isMaterialPrefetched[material] = true;
                materials.Prefetch(material);
            }
        }
    }

    /// <summary>The drawables of a node, or of no node at all.</summary>
    public Drawable[] Create(int mesh, GltfObject node)
    {
        Definition definition = _definitions[mesh] ??= Read(document.Meshes[mesh]);
        GltfInstances? instances = GltfInstances.Read(node, document, accessors);
        double[] weights = node.Numbers("weights") ?? definition.Weights;
        document.Context.AddNodes(document.File, Math.Max(0, definition.Parts.Count - 1), node.Place);

        Drawable[] drawables = new Drawable[definition.Parts.Count];
        for (int i = 0; i < drawables.Length; i++)
        {
            Part part = definition.Parts[i];
            Drawable drawable = drawables[i] = Create(part, node, instances);
            drawable.Name = names.Unique(definition.Name, "mesh", mesh);
            double[] influences = drawable.MorphTargetInfluences;
            document.Context.Reserve(document.File, (long)influences.Length * sizeof(double), node.Place);
            Array.Copy(weights, influences, Math.Min(weights.Length, influences.Length));
        }

        return drawables;
    }

    private Drawable Create(Part part, GltfObject node, GltfInstances? instances)
    {
        (BufferGeometry geometry, Material material, GltfMode mode) = part;
        if (mode < GltfMode.Triangles && (instances is not null || node.Has("skin")))
            document.Warn(node, "its points and lines are neither instanced nor skinned, as in three.js");

        switch (mode)
        {
            case GltfMode.Points: return new Points(geometry, material);
            case GltfMode.Lines: return new LineSegments(geometry, material);
            case GltfMode.LineLoop: return new LineLoop(geometry, material);
            case GltfMode.LineStrip: return new Line(geometry, material);
        }

        if (instances is not null)
            return instances.Create(geometry, material);
        if (!node.Has("skin"))
            return new Mesh(geometry, material);
        if (geometry.Attributes.ContainsKey("skinIndex") && geometry.Attributes.ContainsKey("skinWeight"))
            return new SkinnedMesh(geometry, material);

        document.Warn(node, "it has a skin, but its mesh has no JOINTS_0 and WEIGHTS_0, so the mesh is not skinned");
        return new Mesh(geometry, material);
    }

    private Definition Read(GltfObject mesh)
    {
        List<string> targetNames = mesh.Extras.Texts("targetNames");
        List<Part> parts = [];
        foreach (GltfObject primitive in mesh.Objects("primitives"))
        {
            GltfMode mode = GltfGeometries.ModeOf(primitive);
            if (geometries.Get(primitive, targetNames) is not { } geometry)
                continue;

            Needs needs = (mode == GltfMode.Points ? Needs.Points : mode < GltfMode.Triangles ? Needs.Lines : Needs.None)
                | (geometry.Attributes.ContainsKey("color") ? Needs.VertexColors : Needs.None)
                | (geometry.Attributes.ContainsKey("normal") ? Needs.None : Needs.NoNormals)
                | (geometry.Attributes.ContainsKey("tangent") ? Needs.None : Needs.NoTangents);
            parts.Add(new(geometry, materials.Get(MaterialOf(primitive), needs), mode));
        }

        return new(mesh.Name, parts, mesh.Numbers("weights") ?? []);
    }

    private int? MaterialOf(GltfObject primitive)
    {
        foreach (GltfObject mapping in _variant is null ? [] : primitive.Extension("KHR_materials_variants").Objects("mappings"))
        {
            if (Array.IndexOf(mapping.Indices("variants", document.Variants), _variant!.Value) >= 0)
                return mapping.RequiredIndex("material", document.Materials);
        }

        // Some exporters write -1 for "no material".
        return primitive.Number("material", 0) == -1 ? null : primitive.Index("material", document.Materials);
    }

    private sealed record Part(BufferGeometry Geometry, Material Material, GltfMode Mode);

    private sealed record Definition(string Name, List<Part> Parts, double[] Weights);
}
