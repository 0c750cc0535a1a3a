namespace Raster;

/// <summary>What lies behind a scene: a colour, a texture or, by default, nothing. Assign either kind to it.</summary>
public readonly record struct Background
{
    /// <summary>The colour, if it is one.</summary>
    public Color? Color { get; private init; }

    /// <summary>The texture, if it is one: a cube, a panorama, or a flat picture stretched over the image.</summary>
    public Texture? Texture { get; private init; }

    /// <summary>A plain colour.</summary>
    public static implicit operator Background(Color color) => new() { Color = color };

    /// <summary>A texture, or nothing for null.</summary>
    public static implicit operator Background(Texture? texture) => new() { Texture = texture };
}
