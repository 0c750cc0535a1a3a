namespace Raster;

/// <summary>
/// The slices into which cascaded shadows cut a camera's view, each in its own colour. Look at it from another camera.
/// </summary>
public sealed class CascadeHelper : Helper
{
    /// <summary>Creates the helper, and draws it.</summary>
    public CascadeHelper(Object3D? light = null, Camera? camera = null, double aspect = 1)
    {
        (Light, Camera, Aspect) = (light, camera, aspect);
        Update();
    }

    /// <summary>A <see cref="Csm"/> or a <see cref="SunLight"/>.</summary>
    public Object3D? Light { get; set; }

    /// <summary>The camera whose view is sliced.</summary>
    public Camera? Camera { get; set; }

    /// <inheritdoc cref="CameraHelper.Aspect"/>
    public double Aspect { get; set; }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones) =>
        (Light, Camera) = (Follow(Light, clones), Follow(Camera, clones));

    private protected override void Draw(LineList lines)
    {
        Csm? csm = Light is SunLight sun ? new() { Cascades = 2, MaxFar = sun.Shadow.Camera.Far } : Light as Csm;
        if (csm is null || Camera is null)
            return;

        var slice = (Camera)Camera.Clone(recursive: false);
        Matrix4 toWorld = Camera.MatrixWorldInverse.Inverse();
        for (int i = 0; i < csm.Cascades; i++)
        {
            (slice.Near, slice.Far) = (Split(csm, Camera, i), Split(csm, Camera, i + 1));
            Matrix4 fromClip = toWorld * slice.GetProjectionMatrix(Aspect).Inverse();
            if (slice.Far > slice.Near)
                lines.Box(
                    corner => fromClip.TransformPoint(CameraHelper.ClipCorner(corner)), Raster.Color.FromHsl(i * 0.29, 1, 0.5));
        }
    }

    /// <summary>The depth at which a cascade begins.</summary>
    private static double Split(Csm csm, Camera camera, int cascade)
    {
        double near = camera.Near, far = Math.Min(camera.Far, csm.MaxFar), share = (double)cascade / csm.Cascades;
        double uniform = MathUtils.Lerp(near, far, share);
        double logarithmic = near > 0 ? near * PortableMath.Pow(far / near, share) : uniform;
        return csm.Mode switch
        {
            CsmMode.Uniform => uniform,
            CsmMode.Logarithmic => logarithmic,
            CsmMode.Custom => cascade == 0 ? near : far * csm.Breaks.ElementAtOrDefault(cascade - 1),
            _ => MathUtils.Lerp(uniform, logarithmic, csm.Lambda),
        };
    }
}
