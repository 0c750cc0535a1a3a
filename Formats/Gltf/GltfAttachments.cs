namespace Raster.Formats;

/// <summary>The cameras and punctual lights that nodes carry.</summary>
internal static class GltfAttachments
{
    /// <summary>three.js's far plane for a camera that glTF gives none.</summary>
    private const double InfiniteFar = 2e6;

    public static Camera? Camera(GltfDocument document, int index, GltfNames names)
    {
        GltfObject definition = document.Cameras[index];
        Camera? camera = definition.Text("type") switch
        {
            "perspective" when definition.Object("perspective") is { Exists: true } lens => new PerspectiveCamera(
                lens.Number("yfov", 50 * Math.PI / 180) * (180 / Math.PI), Positive(lens, "aspectRatio"),
                Positive(lens, "znear") ?? 1, Positive(lens, "zfar") ?? InfiniteFar),
            "orthographic" when definition.Object("orthographic") is { Exists: true } box => new OrthographicCamera(
                -box.Number("xmag", 1), box.Number("xmag", 1), box.Number("ymag", 1), -box.Number("ymag", 1),
                box.Number("znear", 0.1), box.Number("zfar", 2000)),
            _ => null,
        };
        if (camera is null)
            document.Warn(definition, "the camera is neither perspective nor orthographic, and is left out");
        else if (definition.Name.Length > 0)
            camera.Name = names.Unique(definition.Name);
        return camera;
    }

    public static Light Light(GltfDocument document, int index, GltfNames names)
    {
        GltfObject definition = document.Lights[index], cone = definition.Object("spot");
        double range = Positive(definition, "range") ?? 0, outer = Positive(cone, "outerConeAngle") ?? Math.PI / 4;
        Light light = definition.Text("type") switch
        {
            "directional" => new DirectionalLight { Target = null },
            "point" => new PointLight { Distance = range },
            "spot" => new SpotLight
            {
                Target = null,
                Distance = range,
                Angle = outer,
                Penumbra = 1 - cone.Number("innerConeAngle", 0) / outer,
            },
            var other => throw definition.Error($"\"{other}\" is not a type of light"),
        };
        (light.Name, light.Position) = (names.Unique(definition.Name, "light", index), default);
        (light.Color, light.Intensity) = (definition.Color("color", Color.White), definition.Number("intensity", 1));
        return light;
    }

    private static double? Positive(GltfObject owner, string key) => owner.Number(key, 0) is > 0 and double value ? value : null;
}
