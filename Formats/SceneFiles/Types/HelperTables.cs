using static Raster.Formats.SceneFiles.Kinds;

namespace Raster.Formats.SceneFiles;

/// <summary>The helpers. Each names the node that it shows, and is drawn when the document's time is set.</summary>
internal static class HelperTables
{
    /// <summary>three.js's five names for light helpers all read as the one that is written, which is last.</summary>
    public static (string Name, Func<Object3D> Create)[] Types =>
    [
        ("AxesHelper", () => new AxesHelper()),
        ("GridHelper", () => new GridHelper()),
        ("BoxHelper", () => new BoxHelper()),
        ("SkeletonHelper", () => new SkeletonHelper()),
        ("CameraHelper", () => new CameraHelper()),
        ("ShadowHelper", () => new ShadowHelper()),
        ("CSMHelper", () => new CascadeHelper()),
        ("CascadeHelper", () => new CascadeHelper()),
        ("DirectionalLightHelper", NewLightHelper),
        ("HemisphereLightHelper", NewLightHelper),
        ("PointLightHelper", NewLightHelper),
        ("SpotLightHelper", NewLightHelper),
        ("RectAreaLightHelper", NewLightHelper),
        ("LightHelper", NewLightHelper),
    ];

    public static PropertyTable[] All =>
    [
        new PropertyTable<Helper>("Helper") { { "color", Tint.OrNull(), h => h.Color, (h, v) => h.Color = v } },
        new PropertyTable<AxesHelper>("AxesHelper") { { "size", Number, h => h.Size, (h, v) => h.Size = v } },
        new PropertyTable<GridHelper>("GridHelper")
        {
            { "size", Number, h => h.Size, (h, v) => h.Size = v },
            { "divisions", Whole(1, GridHelper.MostDivisions), h => h.Divisions, (h, v) => h.Divisions = v },
            { "color1", Tint, h => h.Color1, (h, v) => h.Color1 = v },
            { "color2", Tint, h => h.Color2, (h, v) => h.Color2 = v },
        },
        new PropertyTable<BoxHelper>("BoxHelper")
        {
            { "object", Node<Object3D>("a node"), h => h.Object, (h, v) => h.Object = v, Timing.Later },
        },
        new PropertyTable<SkeletonHelper>("SkeletonHelper")
        {
            { "object", Node<Object3D>("a node"), h => h.Object, (h, v) => h.Object = v, Timing.Later },
        },
        new PropertyTable<CameraHelper>("CameraHelper")
        {
            { "camera", Node<Camera>("a camera"), h => h.Camera, (h, v) => h.Camera = v, Timing.Later },
            { "aspect", Positive, h => h.Aspect, (h, v) => h.Aspect = v },
        },
        new PropertyTable<ShadowHelper>("ShadowHelper")
        {
            { "light", Node<Light>("a light"), h => h.Light, (h, v) => h.Light = v, Timing.Later },
        },
        new PropertyTable<CascadeHelper>("CascadeHelper")
        {
            { "displayShadowBounds", Flag, h => h.DisplayShadowBounds, (h, v) => h.DisplayShadowBounds = v },
            { "light", Node<Object3D>("a node"), h => h.Light, (h, v) => h.Light = v, Timing.Later },
            { "camera", Node<Camera>("a camera"), h => h.Camera, (h, v) => h.Camera = v, Timing.Later },
            { "aspect", Positive, h => h.Aspect, (h, v) => h.Aspect = v },
        },
        new PropertyTable<LightHelper>("LightHelper")
        {
            { "light", Node<Light>("a light"), h => h.Light, (h, v) => h.Light = v, Timing.Later },
            { "size", Number, h => h.Size, (h, v) => h.Size = v },
        },
    ];

    /// <summary>Refuses a helper that names nothing to show, or something that it cannot show.</summary>
    public static void Check(Helper helper, Field json)
    {
        if (helper is GridHelper grid)
            json.Reading.Context.AddVertices(json.Reading.File, 4 * (grid.Divisions + 1), json.Path);
        if (helper is CameraHelper or CascadeHelper)
            json.Require("camera");
        if (helper is BoxHelper or SkeletonHelper)
            json.Require("object");
        if (helper is not (LightHelper or ShadowHelper or CascadeHelper))
            return;

        Field light = json.Require("light");
        json.Reading.Later(light, () =>
        {
            if (helper is ShadowHelper { Light: not (DirectionalLight or SpotLight or PointLight) })
                throw light.Expected("the name of a directional, spot or point light");
            if (helper is CascadeHelper { Light: not (Csm or SunLight) })
                throw light.Expected("the name of a CSM or a SunLight");
        });
    }

    private static LightHelper NewLightHelper() => new();

    private static Kind<T?> Node<T>(string noun) where T : Object3D => new(
        json => ConstraintTypes.NodeName.Read(json) as T ?? throw json.Expected($"the name of {noun}"),
        (node, writing) => ConstraintTypes.NodeName.Write(node, writing),
        _ => SchemaWriting.Of("string"));
}
