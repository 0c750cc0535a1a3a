namespace Raster.Formats;

/// <summary>
/// Makes the light or camera of a model. It goes below the model's node, turned, because FBX's lights shine along −Y and its
/// cameras look along +X.
/// </summary>
internal static class FbxLightsAndCameras
{
    private const double RadiansPerDegree = Math.PI / 180;

    /// <param name="attribute">The model's <c>NodeAttribute</c>.</param>
    /// <param name="target">The node that the model is aimed at, if any.</param>
    /// <param name="document">For warnings.</param>
    public static Light MakeLight(FbxObject attribute, Object3D? target, FbxDocument document)
    {
        double type = attribute.Number("LightType") ?? 0;
        double distance = attribute.Number("EnableFarAttenuation") == 0 ? 0 : attribute.Number("FarAttenuationEnd") ?? 0;
        if (type is not (0 or 1 or 2))
            document.Warn(attribute, "an area or volume light is drawn as a point light");

        // A cone's angles are from edge to edge.
        double? inner = attribute.Number("InnerAngle");
        double outer = attribute.Number("OuterAngle") ?? inner ?? 120;
        Light light = type switch
        {
            0 => new PointLight { Distance = distance, Decay = 1 },
            1 => new DirectionalLight { Target = target },
            2 => new SpotLight
            {
                Target = target,
                Distance = distance,
                Decay = 1,
                Angle = Math.Clamp(outer, 0, 180) / 2 * RadiansPerDegree,
                Penumbra = outer > 0 ? Math.Clamp(1 - (inner ?? outer) / outer, 0, 1) : 0,
            },
            _ => new PointLight(),
        };
        light.Position = default;
        light.Rotation = new(-Math.PI / 2, 0, 0);
        light.Color = attribute.Color("Color") ?? Color.White;
        light.Intensity = attribute.Number("CastLightOnObject") == 0 ? 0 : (attribute.Number("Intensity") ?? 100) / 100;
        light.CastShadow = attribute.Number("CastShadows") == 1;
        return light;
    }

    public static Camera MakeCamera(FbxObject attribute)
    {
        double aspect = Positive(attribute, "AspectWidth", 320) / Positive(attribute, "AspectHeight", 200);
        Camera camera;
        if (attribute.Number("CameraProjectionType") == 1)
        {
            // A zoom of 1 shows 30 units across.
            double half = 15 * Positive(attribute, "OrthoZoom", 1);
            camera = new OrthographicCamera(-half, half, half / aspect, -half / aspect);
        }
        else
        {
            PerspectiveCamera perspective = new(Math.Min(179, Positive(attribute, "FieldOfView", 45)));
            if (attribute.Number("FocalLength") is > 0 and double focalLength)
                perspective.SetFocalLength(focalLength, aspect);
            camera = perspective;
        }

        camera.Near = Positive(attribute, "NearPlane", 10);
        camera.Far = Math.Max(2 * camera.Near, Positive(attribute, "FarPlane", 4000));
        camera.Rotation = new(0, -Math.PI / 2, 0);
        return camera;
    }

    private static double Positive(FbxObject attribute, string property, double usual) =>
        attribute.Number(property) is > 0 and double value ? value : usual;
}
