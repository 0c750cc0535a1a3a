namespace Raster.Lanes;

/// <summary>The permutations that compress and expand up to eight lanes, one hexadecimal digit a lane.</summary>
internal static class LaneOrders
{
    private static readonly uint[] Orders = Tabulate();

    [MethodImpl(Inline)] public static uint Compress(uint bits) => Orders[2 * (byte)bits];
    [MethodImpl(Inline)] public static uint Expand(uint bits) => Orders[2 * (byte)bits + 1];

    /// <summary>Kernels that are compiled after this need not ask, at each use, whether the table has been made.</summary>
    public static void Prepare() => RuntimeHelpers.RunClassConstructor(typeof(LaneOrders).TypeHandle);

    private static uint[] Tabulate()
    {
        uint[] orders = new uint[512];
        for (int bits = 0; bits < 256; bits++)
        {
            for (int lane = 0, packed = 0; lane < 8; lane++)
            {
                if ((bits >> lane & 1) == 0)
                    continue;
                orders[2 * bits] |= (uint)lane << 4 * packed;
                orders[2 * bits + 1] |= (uint)packed++ << 4 * lane;
            }
        }
        return orders;
    }
}
