namespace Raster;

/// <summary>A material with a colour of its own.</summary>
public abstract class ColorMaterial : Material, IMapped
{
    private protected ColorMaterial()
    {
    }

    /// <summary>The base colour.</summary>
    public Color Color { get; set; } = new(1, 1, 1);

    /// <summary>Multiplies the colour and alpha.</summary>
    public Texture? Map { get; set; }

    /// <summary>Its green channel multiplies alpha.</summary>
    public Texture? AlphaMap { get; set; }

    /// <summary>Whether the scene's fog applies.</summary>
    public bool Fog { get; set; } = true;
}
