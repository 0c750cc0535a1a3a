namespace Raster;

/// <summary>A set of the 32 layers. A camera or raycaster sees the objects that share a layer with it.</summary>
public readonly record struct Layers(uint Mask)
{
    /// <summary>Layer 0 alone, where everything starts.</summary>
    public static Layers Default => new(1);

    /// <summary>Every layer.</summary>
    public static Layers All => new(uint.MaxValue);

    /// <summary>One layer, from 0 to 31.</summary>
    public static Layers Only(int layer) => layer is >= 0 and < 32
        ? new(1u << layer)
        : throw new ArgumentOutOfRangeException(nameof(layer), layer, "Layers are numbered from 0 to 31.");

    /// <summary>This set and one more layer.</summary>
    public Layers With(int layer) => new(Mask | Only(layer).Mask);

    /// <summary>This set less one layer.</summary>
    public Layers Without(int layer) => new(Mask & ~Only(layer).Mask);

    /// <summary>Whether a layer is in the set.</summary>
    public bool IsEnabled(int layer) => Test(Only(layer));

    /// <summary>Whether the two sets share a layer.</summary>
    public bool Test(Layers other) => (Mask & other.Mask) != 0;
}
