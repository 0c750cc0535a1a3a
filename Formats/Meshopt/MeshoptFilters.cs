using System.Numerics;
using System.Runtime.InteropServices;

namespace Raster.Formats.Meshopt;

/// <summary>The filters of KHR_meshopt_compression's appendix B, applied in place.</summary>
internal static class MeshoptFilters
{
    public static void Apply(MeshoptFilter filter, int stride, Span<byte> data)
    {
        switch (filter)
        {
            case MeshoptFilter.Octahedral when stride == 4:
                Octahedral(MemoryMarshal.Cast<byte, sbyte>(data));
                break;
            case MeshoptFilter.Octahedral:
                Octahedral(MemoryMarshal.Cast<byte, short>(data));
                break;
            case MeshoptFilter.Quaternion:
                SmallestThree(MemoryMarshal.Cast<byte, short>(data));
                break;
            case MeshoptFilter.Exponential:
                Exponential(MemoryMarshal.Cast<byte, int>(data));
                break;
            case MeshoptFilter.Color when stride == 4:
                YCoCg(MemoryMarshal.Cast<byte, sbyte>(data), byte.MaxValue);
                break;
            case MeshoptFilter.Color:
                YCoCg(MemoryMarshal.Cast<byte, short>(data), ushort.MaxValue);
                break;
        }
    }

    /// <summary>(u, v, one, w) on an unfolded octahedron becomes a unit vector, and w.</summary>
    private static void Octahedral<T>(Span<T> data) where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        float fullScale = float.CreateTruncating(T.MaxValue);
        for (int i = 0; i < data.Length; i += 4)
        {
            float x = float.CreateTruncating(data[i]), y = float.CreateTruncating(data[i + 1]);
            float z = float.CreateTruncating(data[i + 2]) - (MathF.Abs(x) + MathF.Abs(y));
            if (z < 0)
            {
                x += x < 0 ? -z : z;
                y += y < 0 ? -z : z;
            }

            float scale = fullScale / MathF.Sqrt((x * x) + ((y * y) + (z * z)));
            data[i] = Round<T>(x * scale);
            data[i + 1] = Round<T>(y * scale);
            data[i + 2] = Round<T>(z * scale);
        }
    }

    /// <summary>A unit quaternion's three smallest components, times √2; the fourth holds their scale and place.</summary>
    private static void SmallestThree(Span<short> data)
    {
        for (int i = 0; i < data.Length; i += 4)
        {
            float x = data[i], y = data[i + 1], z = data[i + 2], one = data[i + 3] | 3;
            int largest = data[i + 3] & 3;
            float w = MathF.Sqrt(MathF.Max(0, (2 * one * one) - ((x * x) + ((y * y) + (z * z)))));
            float scale = short.MaxValue / MathF.Sqrt(2) / one;
            data[i + largest] = Round<short>(w * scale);
            data[i + ((largest + 1) & 3)] = Round<short>(x * scale);
            data[i + ((largest + 2) & 3)] = Round<short>(y * scale);
            data[i + ((largest + 3) & 3)] = Round<short>(z * scale);
        }
    }

    /// <summary>A signed 8-bit exponent above a signed 24-bit mantissa becomes a float.</summary>
    private static void Exponential(Span<int> data)
    {
        foreach (ref int word in data)
        {
            // Exponents beyond ±100 are unspecified. Clamping keeps NaNs, whose bits differ between processors, out.
            float power = BitConverter.Int32BitsToSingle((Math.Max(word >> 24, -126) + 127) << 23);
            word = BitConverter.SingleToInt32Bits(power * ((word << 8) >> 8));
        }
    }

    /// <summary>Luma, two signed chroma values and alpha become RGBA. Alpha's highest set bit marks the bit depth.</summary>
    private static void YCoCg<T>(Span<T> data, int fullScale) where T : IBinaryInteger<T>
    {
        for (int i = 0; i < data.Length; i += 4)
        {
            int luma = int.CreateTruncating(data[i]) & fullScale, marked = int.CreateTruncating(data[i + 3]) & fullScale;
            int orange = int.CreateTruncating(data[i + 1]), green = int.CreateTruncating(data[i + 2]);
            int one = (2 << BitOperations.Log2((uint)marked)) - 1;
            float scale = (float)fullScale / one;
            data[i] = Round<T>((luma + orange - green) * scale);
            data[i + 1] = Round<T>((luma + green) * scale);
            data[i + 2] = Round<T>((luma - orange - green) * scale);
            data[i + 3] = Round<T>((((marked << 1) & one) | (marked & 1)) * scale);
        }
    }

    private static T Round<T>(float value) where T : IBinaryInteger<T> => T.CreateTruncating((int)MathF.Round(value));
}
