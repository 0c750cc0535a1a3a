namespace Raster.Formats;

/// <summary>A texture statement of a material library: the image and the options that three.js's materials can follow.</summary>
internal sealed record MtlMap(string FileName)
{
    public Vector2 Scale { get; init; } = Vector2.One;

    public Vector2 Offset { get; init; }

    public bool IsClamped { get; init; }

    public double? BumpScale { get; init; }

    /// <summary>The base and the gain of the image's values.</summary>
    public Vector2? Range { get; init; }
}

/// <summary>What a library says of one material. Its images are read only if a face uses it.</summary>
internal sealed class MtlDefinition(string name, SourceFile library)
{
    public string Name => name;

    public SourceFile Library => library;

    /// <summary>What could not be read, to be told if the material is used.</summary>
    public string? Omission { get; set; }

    public Color? Color { get; set; }

    public Color? Specular { get; set; }

    public Color? Emissive { get; set; }

    public double? Shininess { get; set; }

    /// <summary><c>d</c>: 1 is opaque.</summary>
    public double? Dissolve { get; set; }

    /// <summary><c>Tr</c>: 0 is opaque.</summary>
    public double? Transparency { get; set; }

    public OrderedDictionary<MapSlot, MtlMap> Maps { get; } = [];
}
