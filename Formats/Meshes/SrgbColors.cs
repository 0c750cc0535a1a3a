namespace Raster.Formats;

/// <summary>
/// Makes vertex colours linear. Files repeat a few hundred values millions of times, so results are remembered.
/// </summary>
internal sealed class SrgbColors
{
    private const int SlotBits = 11;

    private readonly (float Encoded, float Linear)[] _remembered = new (float, float)[1 << SlotBits];

    public Float3 ToLinear(Float3 color) => new(ToLinear(color.X), ToLinear(color.Y), ToLinear(color.Z));

    public float ToLinear(float encoded)
    {
        // Fibonacci hashing. An unused slot holds 0 → 0, which is true.
        ref var slot = ref _remembered[BitConverter.SingleToUInt32Bits(encoded) * 2654435769u >> (32 - SlotBits)];
        if (slot.Encoded != encoded)
            slot = (encoded, (float)Color.SrgbToLinear(encoded));
        return slot.Linear;
    }
}
