namespace Raster;

/// <summary>How a light's shadow map is drawn and read.</summary>
public abstract class LightShadow
{
    private protected LightShadow()
    {
    }

    /// <summary>The map's width and height in texels. A point light uses the width for each face of its cube.</summary>
    public Vector2 MapSize { get; set; } = new(512, 512);

    /// <summary>How dark the shadow is, from 0 to 1.</summary>
    public double Intensity { get; set; } = 1;

    /// <summary>
    /// Is added to a surface's depth in the map, which runs from 0 to 1. Small negative values cure shadow acne.
    /// </summary>
    public double Bias { get; set; }

    /// <summary>Moves the point that is looked up along the surface's normal, in world units.</summary>
    public double NormalBias { get; set; }

    /// <summary>The radius of the filter in texels.</summary>
    public double Radius { get; set; } = 1;

    /// <summary>The samples in each pass of a variance shadow map's blur.</summary>
    public int BlurSamples { get; set; } = 8;
}

/// <summary>The shadow of a <see cref="DirectionalLight"/>.</summary>
public sealed class DirectionalLightShadow : LightShadow
{
    /// <summary>The box that the map covers. The light gives it its position and direction.</summary>
    public OrthographicCamera Camera { get; set; } = new(-5, 5, 5, -5, near: 0.5, far: 500);

    internal DirectionalLightShadow Clone()
    {
        var copy = (DirectionalLightShadow)MemberwiseClone();
        copy.Camera = (OrthographicCamera)Camera.Clone();
        return copy;
    }
}

/// <summary>The shadow of a <see cref="PointLight"/>.</summary>
public sealed class PointLightShadow : LightShadow
{
    /// <summary>Gives the near distance, and the far one if the light has no distance of its own.</summary>
    public PerspectiveCamera Camera { get; set; } = new(fov: 90, aspect: 1, near: 0.5, far: 500);

    internal PointLightShadow Clone()
    {
        var copy = (PointLightShadow)MemberwiseClone();
        copy.Camera = (PerspectiveCamera)Camera.Clone();
        return copy;
    }
}

/// <summary>The shadow of a <see cref="SpotLight"/>.</summary>
public sealed class SpotLightShadow : LightShadow
{
    /// <summary>Gives the near distance, and the far one if the light has no distance of its own.</summary>
    public PerspectiveCamera Camera { get; set; } = new(fov: 50, aspect: 1, near: 0.5, far: 500);

    /// <summary>The share of the cone's angle that the map covers.</summary>
    public double Focus { get; set; } = 1;

    /// <summary>Multiplies the aspect ratio that the map's size gives its view.</summary>
    public double Aspect { get; set; } = 1;

    internal SpotLightShadow Clone()
    {
        var copy = (SpotLightShadow)MemberwiseClone();
        copy.Camera = (PerspectiveCamera)Camera.Clone();
        return copy;
    }
}

/// <summary>The shadow of a <see cref="SunLight"/>. The map size is that of each cascade.</summary>
public sealed class SunLightShadow : LightShadow
{
    /// <summary>Makes cascades of 1024 × 1024 texels.</summary>
    public SunLightShadow() => MapSize = new Vector2(1024, 1024);

    /// <summary>Its far distance is how far from the viewer shadows reach. Its sides have no effect.</summary>
    public OrthographicCamera Camera { get; set; } = new(-5, 5, 5, -5, near: 0.5, far: 500);

    internal SunLightShadow Clone()
    {
        var copy = (SunLightShadow)MemberwiseClone();
        copy.Camera = (OrthographicCamera)Camera.Clone();
        return copy;
    }
}
