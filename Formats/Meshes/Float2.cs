using System.Runtime.InteropServices;

namespace Raster.Formats;

/// <summary>Texture coordinates, as they are stored.</summary>
internal readonly record struct Float2(float U, float V)
{
    /// <summary>Views a tightly packed attribute as its pairs.</summary>
    public static Span<Float2> Of(Span<float> values) => MemoryMarshal.Cast<float, Float2>(values);
}
