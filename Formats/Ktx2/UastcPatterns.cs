namespace Raster.Formats.Ktx2;

/// <summary>The ways in which UASTC divides a block into subsets.</summary>
internal enum Partitioning
{
    Whole,
    Two,
    Three,

    /// <summary>Two subsets, made by merging two of a three-subset pattern of BC7.</summary>
    TwoOfThree,
}

/// <summary>UASTC's partition tables. Each word gives the subset of the 16 texels, in reading order.</summary>
internal static class UastcPatterns
{
    private const int WordLength = BlockImage.TexelsPerBlock + 1;

    private static ReadOnlySpan<byte> Two =>
        "0011001100110011 0001000100010001 1000100010001000 0001001100110111 1111111011101100 0011011101111111 "u8 +
        "1110110010000000 1111111011001000 0000000000010011 1100100000000000 0000000101111111 1111111111101000 "u8 +
        "1110100000000000 1111111100000000 0000111111111111 1111111111110000 1000111011111111 1111111101110001 "u8 +
        "0111001100010000 0011000100000000 0000100011001110 1111111101110011 1000110011001110 0011000100010000 "u8 +
        "1111011101110011 0110011001100110 1111000000001111 1010101010101010 1111000011110000 1001001101101100 "u8;

    private static ReadOnlySpan<byte> Three =>
        "0000000011221122 1111111100002222 1111000000002222 1111222200000000 1120112011201120 0112011201120112 "u8 +
        "0211021102110211 2000200021112111 2012201220122012 1111000022221111 0022001100110022 "u8;

    private static ReadOnlySpan<byte> TwoOfThree =>
        "0000111100000000 0010001000100010 1100110010000000 0000000100110011 1111111100001111 0100010001000100 "u8 +
        "0001001111111111 0111001100110011 1100000000111100 0111011100000000 0000000011101110 1100000000001100 "u8 +
        "0111001100000000 0000000111111111 1111111111110110 1100110011001000 1111111110001000 0011011011001000 "u8 +
        "1111011100000000 "u8;

    /// <summary>Reads a pattern's number and returns its digits; none if the table has no such pattern.</summary>
    public static ReadOnlySpan<byte> Read(scoped ref LowBitFirstReader bits, Partitioning partitioning)
    {
        if (partitioning == Partitioning.Whole)
            return "0000000000000000"u8;

        ReadOnlySpan<byte> table = partitioning switch { Partitioning.Two => Two, Partitioning.Three => Three, _ => TwoOfThree };
        int offset = WordLength * bits.Read(partitioning == Partitioning.Three ? 4 : 5);
        return offset < table.Length ? table.Slice(offset, BlockImage.TexelsPerBlock) : [];
    }
}
