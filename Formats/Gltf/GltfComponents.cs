using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Formats;

/// <summary>The types of an accessor's numbers, by their OpenGL codes.</summary>
internal enum GltfComponentType
{
    SByte = 5120,
    Byte = 5121,
    Int16 = 5122,
    UInt16 = 5123,
    Int32 = 5124,
    UInt32 = 5125,
    Single = 5126,
}

/// <summary>Converts interleaved numbers of any component type to tightly packed ones.</summary>
internal static class GltfComponents
{
    public static GltfComponentType TypeOf(GltfObject owner) => owner.RequiredWhole("componentType") switch
    {
        >= (int)GltfComponentType.SByte and <= (int)GltfComponentType.Single and int code => (GltfComponentType)code,
        int code => throw owner.Error(FormattableString.Invariant($"{code} is not a component type")),
    };

    public static int Size(this GltfComponentType type) =>
        type <= GltfComponentType.Byte ? 1 : type <= GltfComponentType.UInt16 ? 2 : 4;

    public static void Unpack<T>(ReadOnlySpan<byte> bytes, GltfComponentType type, int stride, int itemSize, Span<T> values)
        where T : unmanaged, INumberBase<T>
    {
        bool isSameType = typeof(T) == typeof(float) ? type == GltfComponentType.Single
            : type is GltfComponentType.Int32 or GltfComponentType.UInt32;
        if (isSameType && stride == itemSize * 4)
        {
            MemoryMarshal.Cast<byte, T>(bytes)[..values.Length].CopyTo(values);
            return;
        }

        switch (type)
        {
            case GltfComponentType.SByte: Unpack<sbyte, T>(bytes, stride, itemSize, values); break;
            case GltfComponentType.Byte: Unpack<byte, T>(bytes, stride, itemSize, values); break;
            case GltfComponentType.Int16: Unpack<short, T>(bytes, stride, itemSize, values); break;
            case GltfComponentType.UInt16: Unpack<ushort, T>(bytes, stride, itemSize, values); break;
            case GltfComponentType.Int32: Unpack<int, T>(bytes, stride, itemSize, values); break;
            case GltfComponentType.UInt32: Unpack<uint, T>(bytes, stride, itemSize, values); break;
            default: Unpack<float, T>(bytes, stride, itemSize, values); break;
        }
    }

    /// <summary>Maps an integer type's range to 0..1 or -1..1 (glTF 2.0, section 3.11).</summary>
    public static void Normalize(Span<float> values, GltfComponentType type)
    {
        float largest = type switch
        {
            GltfComponentType.SByte => sbyte.MaxValue,
            GltfComponentType.Byte => byte.MaxValue,
            GltfComponentType.Int16 => short.MaxValue,
            GltfComponentType.UInt16 => ushort.MaxValue,
            GltfComponentType.Int32 => int.MaxValue,
            GltfComponentType.UInt32 => uint.MaxValue,
            _ => 1,
        };
        for (int i = 0; largest != 1 && i < values.Length; i++)
            values[i] = Math.Max(values[i] / largest, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack<TFrom, T>(ReadOnlySpan<byte> bytes, int stride, int itemSize, Span<T> values)
        where TFrom : unmanaged, INumberBase<TFrom>
        where T : unmanaged, INumberBase<T>
    {
        for (int item = 0, next = 0; next < values.Length; item++)
        {
            ReadOnlySpan<byte> stored = bytes.Slice(item * stride, itemSize * Unsafe.SizeOf<TFrom>());
            foreach (TFrom value in MemoryMarshal.Cast<byte, TFrom>(stored))
                values[next++] = T.CreateSaturating(value);
        }
    }
}
