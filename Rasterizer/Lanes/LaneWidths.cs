using System.Runtime.Intrinsics;

namespace Raster.Lanes;

internal static class LaneWidths
{
    /// <summary>The most floats that this processor works on at once.</summary>
    public static int Widest =>
        Vector512.IsHardwareAccelerated ? 16 : Vector256.IsHardwareAccelerated ? 8 : Vector128.IsHardwareAccelerated ? 4 : 1;
}
