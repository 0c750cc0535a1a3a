namespace Raster;

/// <summary>The space that a directional, spot or point light's shadow map covers. Nothing outside it is shadowed.</summary>
public sealed class ShadowHelper : Helper
{
    /// <summary>Creates the helper, and draws it.</summary>
    public ShadowHelper(Light? light = null)
    {
        Light = light;
        Update();
    }

    /// <summary>The light. For cascaded shadows, use a <see cref="CascadeHelper"/>.</summary>
    public Light? Light { get; set; }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) => Light = Follow(Light, clones);

    private protected override void Draw(LineList lines)
    {
        switch (Light)
        {
            case DirectionalLight light:
                DrawFrom(lines, light, light.Target, (Camera)light.Shadow.Camera.Clone(recursive: false));
                break;
            case SpotLight { Shadow: var shadow } light:
                var camera = (PerspectiveCamera)shadow.Camera.Clone(recursive: false);
                camera.Fov = double.RadiansToDegrees(2 * light.Angle * shadow.Focus);
                camera.Aspect = shadow.MapSize.X / shadow.MapSize.Y * shadow.Aspect;
                camera.Far = light.Distance > 0 ? light.Distance : camera.Far;
                DrawFrom(lines, light, light.Target, camera);
                break;
            case PointLight { Shadow.Camera: var face } light:
                foreach (double reach in (ReadOnlySpan<double>)[face.Near, light.Distance > 0 ? light.Distance : face.Far])
                    lines.Box(Box3.FromCenterAndSize(light.WorldPosition, Vector3.One * 2 * reach).Corner, CameraHelper.Edges);
                break;
        }
    }

    private static void DrawFrom(LineList lines, Light light, Object3D? target, Camera camera)
    {
        camera.Position = light.WorldPosition;
        camera.LookAt(light.WorldPosition + LightHelper.Beam(light, target));
        CameraHelper.Draw(lines, camera, 1);
    }
}
