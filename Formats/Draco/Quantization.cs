namespace Raster.Formats.Draco;

/// <summary>Turns decoded integers into an attribute's values.</summary>
internal static class Quantization
{
    /// <summary>Reads the origin, size and resolution of a cubic grid, and returns the places of points on it.</summary>
    public static float[] Dequantize(ref DracoReader reader, int components, int[] integers)
    {
        Span<float> origin = stackalloc float[components];
        foreach (ref float coordinate in origin)
            coordinate = reader.ReadSingle();
        float size = reader.ReadSingle();
        int bits = reader.ReadByte();
        if (bits is < 1 or > 31)
            throw new InvalidDataException($"an attribute is quantized to {bits} bits");

        float step = size / (int)((1u << bits) - 1);
        float[] values = reader.Allocate<float>(integers.Length);
        for (int i = 0; i < values.Length; i += components)
        {
            for (int c = 0; c < components; c++)
                values[i + c] = (integers[i + c] * step) + origin[c];
        }

        return values;
    }

    /// <summary>For attributes that were integers to begin with.</summary>
    public static float[] Convert(AttributeHeader header, int[] integers, in DracoReader memory)
    {
        float[] values = memory.Allocate<float>(integers.Length);
        for (int i = 0; i < values.Length; i++)
            values[i] = header.ToSingle(integers[i]);
        return values;
    }
}
