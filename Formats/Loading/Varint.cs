namespace Raster.Formats;

/// <summary>Whole numbers in groups of seven bits, lowest first (LEB128), as Draco and meshopt store them.</summary>
internal static class Varint
{
    private const int MostBytes = 5;

    /// <summary>Reads a number, and moves <paramref name="rest"/> past it.</summary>
    public static uint Read(scoped ref ReadOnlySpan<byte> rest)
    {
        uint value = 0;
        for (int at = 0; at < MostBytes; at++)
        {
            uint part = at < rest.Length ? rest[at] : throw new InvalidDataException("the data ends too early");
            value |= (part & 0x7f) << (7 * at);
            if (part < 0x80)
            {
                rest = rest[(at + 1)..];
                return value;
            }
        }

        throw new InvalidDataException("a number is longer than five bytes");
    }

    /// <summary>Maps 0, 1, 2, 3… to 0, -1, 1, -2….</summary>
    public static int Unzigzag(int value) => (value >>> 1) ^ -(value & 1);

    /// <summary>The same in wrapping arithmetic.</summary>
    public static uint Unzigzag(uint value) => (uint)Unzigzag((int)value);
}
