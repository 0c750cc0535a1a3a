namespace Raster.Shading;

/// <summary>
/// The order of the shading passes, and the choice among them that a material makes. The formulas are elsewhere.
/// </summary>
internal static class FragmentProgram<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    /// <summary>Works out only <see cref="Fragment{T}.Kept"/> and the alpha that decides it.</summary>
    [MethodImpl(Kernel)]
    public static void Cover(in Batch<T> batch)
    {
        FrameMaterial material = batch.Material;
        Surface(batch, material.Coverage.Maps, withNormals: false);
        if (material.Shader is { Covers: true })
            ShaderPasses<T, TDevice>.Surface(batch, hasNormals: false);
        CoveragePasses<T, TDevice>.Run(batch);
    }

    /// <summary>Works out <see cref="Fragment{T}.Color"/> and alpha as they go to blending.</summary>
    [MethodImpl(Kernel)]
    public static void Shade(in Batch<T> batch)
    {
        FrameMaterial material = batch.Material;
        Surface(batch, material.Maps.Count, material.HasNormals);
        if (material.Shader is not null)
            ShaderPasses<T, TDevice>.Surface(batch, material.HasNormals);
        if (material.Discards)
            CoveragePasses<T, TDevice>.Run(batch);
        if (material.Surface.IsOpaque)
            SurfacePasses<T, TDevice>.MakeOpaque(batch.Fragments);
        FrameDebug? debug = batch.View.Debug;
        if (debug is not null && DebugPasses<T, TDevice>.ReplaceLighting(batch, debug))
        {
            TDevice.Reached(ShadingStage.Color);
            return;
        }

        switch (material.Model)
        {
            case ShadingModel.Basic:
                UnlitPasses<T, TDevice>.Basic(batch);
                break;
            case ShadingModel.Matcap:
                UnlitPasses<T, TDevice>.Matcap(batch);
                break;
            case ShadingModel.ShadowCatcher:
                UnlitPasses<T, TDevice>.CatchShadows(batch);
                break;
            case ShadingModel.Sky:
                UnlitPasses<T, TDevice>.Sky(batch);
                break;
            // These two are data, not light, and go out as they are.
            case ShadingModel.Normal:
                UnlitPasses<T, TDevice>.ShowNormals(batch);
                TDevice.Reached(ShadingStage.Color);
                return;
            case ShadingModel.Depth:
                UnlitPasses<T, TDevice>.ShowDepth(batch);
                TDevice.Reached(ShadingStage.Color);
                return;
            case ShadingModel.Standard:
                LightPhysically(batch);
                break;
            default:
                LightClassically(batch);
                break;
        }
        if (debug is not null)
            DebugPasses<T, TDevice>.AfterLighting(batch, debug);
        TDevice.Reached(ShadingStage.Color);
        if (material.Model != ShadingModel.Sky && material.Environment is { Cube.Exists: true, IsPrefiltered: false })
            MirrorPasses<T, TDevice>.Run(batch);
        if (material.Shader is { Output.Runs: true })
            ShaderPasses<T, TDevice>.Output(batch);
        OutputPasses<T>.Run<TDevice>(batch);
    }

    [MethodImpl(Kernel)]
    private static void Surface(in Batch<T> batch, int maps, bool withNormals)
    {
        Surface(batch, batch.Fragments, maps, withNormals);
        TDevice.Reached(withNormals ? ShadingStage.SurfaceWithNormals : ShadingStage.Surface);
        if (!batch.Material.NeedsNeighbours || TDevice.HasDerivatives)
            return;
        SurfacePasses<T, TDevice>.StepToNeighbours(batch);
        Surface(batch, batch.Across, maps, withNormals);
        Surface(batch, batch.Above, maps, withNormals);
        TDevice.Reached(ShadingStage.Neighbours);
    }

    [MethodImpl(Kernel)]
    private static void Surface(in Batch<T> batch, Fragments<T> fragments, int maps, bool withNormals)
    {
        if (maps > 0)
            SurfacePasses<T, TDevice>.ReadMaps(batch.Material, maps, fragments);
        SurfacePasses<T, TDevice>.Colour(batch.Draw, fragments);
        if (withNormals)
            NormalPasses<T, TDevice>.Run(batch.View, batch.Draw, fragments);
    }

    [MethodImpl(Kernel)]
    private static void LightClassically(in Batch<T> batch)
    {
        AmbientPasses<T, TDevice>.GatherIrradiance(batch);
        ClassicPasses<T, TDevice>.Begin(batch);
        TDevice.Reached(ShadingStage.Indirect);
        PunctualPasses<T, TDevice>.Run(batch);
        ClassicPasses<T, TDevice>.Finish(batch);
    }

    [MethodImpl(Kernel)]
    private static void LightPhysically(in Batch<T> batch)
    {
        StandardPasses<T, TDevice>.Prepare(batch);
        LayerPasses<T, TDevice>.Prepare(batch);
        TDevice.Reached(ShadingStage.Material);
        AmbientPasses<T, TDevice>.GatherIrradiance(batch);
        IndirectPasses<T, TDevice>.Run(batch);
        TDevice.Reached(ShadingStage.Indirect);
        PunctualPasses<T, TDevice>.Run(batch);
        if (batch.View.Lights.Rectangles.Count > 0)
            AreaLightPasses<T, TDevice>.Run(batch);
        if (batch.Material.Layers.Transmission > 0 && batch.View.Backdrop.Exists)
            TransmissionPasses<T, TDevice>.Run(batch);
        StandardPasses<T, TDevice>.Finish(batch);
        LayerPasses<T, TDevice>.Finish(batch);
    }
}
