namespace Raster.Cli;

/// <summary>What --view shows of the meshes.</summary>
internal enum SurfaceView
{
    Shaded,
    Albedo,
    Normal,
    Wireframe,
}

/// <summary>Shows a view by giving every mesh an unlit stand-in for its material.</summary>
internal static class SurfaceViews
{
    public static void ApplyTo(this SurfaceView view, Scene scene)
    {
        if (view == SurfaceView.Shaded)
            return;

        Dictionary<Material, Material> standIns = [];
        scene.OverrideMaterial = null;
        foreach (Mesh mesh in scene.Traverse().OfType<Mesh>())
        {
            if (mesh.Materials is { } several)
                mesh.Materials = [.. several.Select(StandIn)];
            else
                mesh.Material = StandIn(mesh.Material);
        }

        Material StandIn(Material material) =>
            standIns.TryGetValue(material, out Material? known) ? known : standIns[material] = Create(view, material);
    }

    private static Material Create(SurfaceView view, Material source)
    {
        Material standIn = (view, source) switch
        {
            (SurfaceView.Normal, ReliefMaterial relief) => new MeshNormalMaterial
            {
                FlatShading = relief.FlatShading,
                NormalMap = relief.NormalMap,
                NormalMapType = relief.NormalMapType,
                NormalScale = relief.NormalScale,
                BumpMap = relief.BumpMap,
                BumpScale = relief.BumpScale,
                DisplacementMap = relief.DisplacementMap,
                DisplacementScale = relief.DisplacementScale,
                DisplacementBias = relief.DisplacementBias,
            },
            (SurfaceView.Normal, _) => new MeshNormalMaterial { FlatShading = source is MeshBasicMaterial },
            (_, ColorMaterial colored) => new MeshBasicMaterial
            {
                Color = colored.Color,
                Map = colored.Map,
                AlphaMap = colored.AlphaMap,
                AlphaTest = colored.AlphaTest,
                VertexColors = colored.VertexColors,
                Fog = false,
            },
            _ => new MeshBasicMaterial { Fog = false },
        };
        (standIn.Side, standIn.Visible) = (source.Side, source.Visible && source is not ShadowMaterial);
        (standIn.ClippingPlanes, standIn.ClipIntersection) = (source.ClippingPlanes, source.ClipIntersection);
        (standIn.Wireframe, standIn.ToneMapped) = (view == SurfaceView.Wireframe, false);
        return standIn;
    }
}
