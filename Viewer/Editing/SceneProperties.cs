using Raster.Formats;

namespace Raster.Viewer;

/// <summary>What can be edited about a scene as a whole.</summary>
internal static class SceneProperties
{
    public static IEnumerable<PropertyGroup> Of(SceneDocument document)
    {
        yield return Output(document);
        yield return Surroundings(document);
        if (document.Scene.Fog is { } fog)
            yield return Haze(fog);
    }

    private static PropertyGroup Output(SceneDocument d)
    {
        PropertyGroup group = new("Renderer");
        group.Choice("Tone mapping", () => d.Settings.ToneMapping, v => d.Settings = d.Settings with { ToneMapping = v });
        group.Amount(
            "Exposure", 4, () => d.Settings.ToneMappingExposure, v => d.Settings = d.Settings with { ToneMappingExposure = v });
        group.Choice<ShadowMapType?>(
            "Shadows",
            [null, .. Enum.GetValues<ShadowMapType>()],
            type => type switch { null => "None", ShadowMapType.Basic => "Basic", _ => $"{type}".ToUpperInvariant() },
            () => d.Settings.ShadowMap,
            v => d.Settings = d.Settings with { ShadowMap = v });
        group.Value("Antialias", () => d.Settings.Antialias, v => d.Settings = d.Settings with { Antialias = v });
        group.Value("Legacy lights", () => d.Settings.LegacyLights, v => d.Settings = d.Settings with { LegacyLights = v });
        return group;
    }

    private static PropertyGroup Surroundings(SceneDocument d)
    {
        (Scene scene, PropertyGroup group) = (d.Scene, new("Surroundings"));
        if (scene.Background.Texture is not null)
        {
            group.Amount("Background", 3, () => scene.BackgroundIntensity, v => scene.BackgroundIntensity = v);
            group.Number("Blur", 0, 1, () => scene.BackgroundBlurriness, v => scene.BackgroundBlurriness = v);
        }
        else if (scene.Background.Color is not null)
        {
            group.Value("Background", () => scene.Background.Color ?? default, v => scene.Background = v);
        }
        else
        {
            group.Value("Background", () => d.Settings.ClearColor, v => d.Settings = d.Settings with { ClearColor = v });
        }

        if (scene.Environment is not null)
        {
            group.Amount("Environment", 3, () => scene.EnvironmentIntensity, v => scene.EnvironmentIntensity = v);
            group.Number(
                "Turn", -180, 180, () => double.RadiansToDegrees(scene.EnvironmentRotation.Y),
                v => scene.EnvironmentRotation = scene.EnvironmentRotation with { Y = double.DegreesToRadians(v) });
        }
        return group;
    }

    private static PropertyGroup Haze(FogBase fog)
    {
        PropertyGroup group = new("Fog");
        group.Value("Colour", () => fog.Color, v => fog.Color = v);
        if (fog is Fog linear)
        {
            group.Amount("Near", linear.Far, () => linear.Near, v => linear.Near = v);
            group.Amount("Far", 1, () => linear.Far, v => linear.Far = v);
        }
        else if (fog is FogExp2 exponential)
        {
            group.Amount("Density", 0.001, () => exponential.Density, v => exponential.Density = v);
        }
        return group;
    }
}
