namespace Raster.Formats;

internal enum FbxValueKind : byte
{
    Missing,
    Integer,
    Real,
    Text,
    Bytes,

    /// <summary>Little-endian numbers of the value's element type.</summary>
    PlainArray,

    /// <summary>A plain array in a zlib stream.</summary>
    DeflatedArray,

    /// <summary>Decimal numbers with commas between them.</summary>
    TextArray,
}

/// <summary>One value of an FBX record. Text and arrays point into the file and are decoded only if they are used.</summary>
/// <param name="Kind">How the value is stored.</param>
/// <param name="Bits">An integer, the bits of a real number, or the claimed length of an array.</param>
/// <param name="Data">The bytes of text or of an array.</param>
/// <param name="ElementType">The format's letter for the elements of a binary array.</param>
internal readonly record struct FbxValue(
    FbxValueKind Kind, long Bits, ReadOnlyMemory<byte> Data = default, char ElementType = ' ')
{
    public bool IsNumber => Kind is FbxValueKind.Integer or FbxValueKind.Real;

    public long Integer => Kind == FbxValueKind.Integer ? Bits : (long)Number;

    public double Number => Kind switch
    {
        FbxValueKind.Integer => Bits,
        FbxValueKind.Real => BitConverter.Int64BitsToDouble(Bits),
        _ => 0,
    };

    public string Text => Kind == FbxValueKind.Text ? TextDecoding.ToText(Data.Span) : "";

    public static FbxValue Of(long integer) => new(FbxValueKind.Integer, integer);

    public static FbxValue Of(double real) => new(FbxValueKind.Real, BitConverter.DoubleToInt64Bits(real));
}
