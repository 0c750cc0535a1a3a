namespace Raster;

/// <summary>The root of what is drawn, with its surroundings.</summary>
public class Scene : Object3D
{
    /// <summary>What lies behind every object. Without one, the clear colour shows.</summary>
    public Background Background { get; set; }

    /// <summary>From 0 to 1, how far a cube or panorama background is blurred.</summary>
    public double BackgroundBlurriness { get; set; }

    /// <summary>Multiplies a background texture.</summary>
    public double BackgroundIntensity { get; set; } = 1;

    /// <summary>Turns a cube or panorama background.</summary>
    public Euler BackgroundRotation { get; set; }

    /// <summary>The cube or panorama that lights materials with no environment map of their own.</summary>
    public Texture? Environment { get; set; }

    /// <summary>Multiplies the light from <see cref="Environment"/>.</summary>
    public double EnvironmentIntensity { get; set; } = 1;

    /// <summary>Turns <see cref="Environment"/>.</summary>
    public Euler EnvironmentRotation { get; set; }

    /// <summary>A <see cref="Raster.Fog"/>, a <see cref="FogExp2"/>, or null for clear air.</summary>
    public FogBase? Fog { get; set; }

    /// <summary>When set, replaces every material that allows it.</summary>
    public Material? OverrideMaterial { get; set; }

    /// <summary>The seconds that shaders see. An <see cref="AnimationMixer"/> of the scene sets it.</summary>
    public double Time { get; set; }

    /// <summary>The passes that run over the linear image, in order, before tone mapping.</summary>
    public IList<Pass> PostProcessing { get; private set; } = [];

    internal bool HasPasses
    {
        get
        {
            bool any = false;
            for (int i = 0; i < PostProcessing.Count; i++)
                any |= PostProcessing[i].Enabled;
            return any;
        }
    }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) =>
        (Fog, PostProcessing) = (Fog?.Clone(), [.. PostProcessing]);
}
