namespace Raster.Tests.Rendering;

/// <summary>Every kind of light, with small shadow maps.</summary>
internal static class RandomLights
{
    public const int Kinds = 9;

    public static Object3D One(Dice dice, int kind)
    {
        if (kind == 0)
            return Cascades(dice);
        Light light = kind switch
        {
            1 => new AmbientLight { Intensity = 0.3 },
            2 => Point(dice),
            3 => new HemisphereLight { GroundColor = dice.Color() },
            4 => Spot(dice),
            5 => new RectAreaLight { Width = dice.Pick(0, 1, 4), Height = 2, Intensity = 4 },
            6 => new DirectionalLight { Shadow = Vary(dice, new DirectionalLightShadow()) },
            7 => new LightProbe { Sh = dice.Many(9, () => dice.Point(0.3)) },
            _ => new SunLight { Shadow = Vary(dice, new SunLightShadow { Camera = { Far = dice.Pick(8, 40) } }) },
        };
        light.Color = dice.Color();
        light.Position = dice.Point(3) + new Vector3(0, 2, 0);
        light.CastShadow = dice.Chance(0.8);
        light.LookAt(Vector3.Zero);
        return light;
    }

    public static Csm Cascades(Dice dice)
    {
        int cascades = dice.Whole(1, 4);
        return new()
        {
            Cascades = cascades,
            Mode = dice.Any<CsmMode>(),
            Breaks = [.. Enumerable.Range(1, cascades).Select(i => (double)i * i / (cascades * cascades))],
            MaxFar = dice.Pick(6, 20),
            ShadowMapSize = dice.Pick(16, 45, 80),
            ShadowNormalBias = dice.Pick(0, 0.05),
            LightDirection = dice.Direction() - Vector3.UnitY,
            LightIntensity = 1,
            Fade = dice.Chance(0.5),
            AutoLightMargin = dice.Chance(0.5),
            ScaleBias = dice.Chance(0.5),
            NoLastCascadeCutOff = dice.Chance(0.5),
            FitToScene = dice.Chance(0.5),
        };
    }

    private static PointLight Point(Dice dice) => new()
    {
        Intensity = 12,
        Distance = dice.Pick(0, 2.5, 6),
        Decay = dice.Pick(2, 2, 1, 0),
        Shadow = Vary(dice, new PointLightShadow()),
    };

    private static SpotLight Spot(Dice dice) => new()
    {
        Intensity = 20,
        Distance = dice.Pick(0, 7),
        Decay = dice.Pick(2, 1.5),
        Angle = dice.Between(0.2, 1.4),
        Penumbra = dice.Pick(0, 0.4, 1),
        Map = dice.Chance(0.4) ? RandomTextures.Flat(dice) : null,
        Shadow = Vary(dice, new SpotLightShadow()),
    };

    private static T Vary<T>(Dice dice, T shadow) where T : LightShadow
    {
        shadow.MapSize = new(dice.Pick(16, 45, 80), dice.Pick(16, 45, 80));
        (shadow.Bias, shadow.NormalBias) = (dice.Pick(0, -0.001), dice.Pick(0, 0.05));
        (shadow.Radius, shadow.BlurSamples, shadow.Intensity) = (dice.Pick(0, 1, 3.5), dice.Whole(1, 5), dice.Pick(1, 0.6));
        return shadow;
    }
}
