using System.Runtime.CompilerServices;

namespace Raster.Formats;

/// <summary>The inverse of the two-dimensional Haar transform that PIZ applies to each plane of 16-bit words.</summary>
internal static class PizWavelet
{
    /// <summary>Restores a plane in place. Its words lie <paramref name="stride"/> apart.</summary>
    public static void Invert(Span<ushort> plane, int width, int height, int stride, int largestWord)
    {
        // Words of up to 14 bits leave room for signed sums; wider ones are transformed modulo 2^16.
        bool modular = largestWord >= 1 << 14;
        int coarsest = (1 << int.Log2(Math.Min(width, height))) / 2;
        for (int step = coarsest; step >= 1; step /= 2)
            InvertLevel(plane, width, height, stride, step, modular);
    }

    private static void InvertLevel(Span<ushort> plane, int width, int height, int stride, int step, bool modular)
    {
        int right = step * stride, down = right * width;
        int pairsAcross = width / (2 * step), pairsDown = height / (2 * step);
        for (int row = 0; row < pairsDown; row++)
        {
            int at = 2 * row * down;
            for (int pair = 0; pair < pairsAcross; pair++, at += 2 * right)
            {
                Split(ref plane[at], ref plane[at + down], modular);
                Split(ref plane[at + right], ref plane[at + down + right], modular);
                Split(ref plane[at], ref plane[at + right], modular);
                Split(ref plane[at + down], ref plane[at + down + right], modular);
            }

            if ((width & step) != 0)
                Split(ref plane[at], ref plane[at + down], modular);
        }

        if ((height & step) == 0)
            return;

        for (int pair = 0, at = 2 * pairsDown * down; pair < pairsAcross; pair++, at += 2 * right)
            Split(ref plane[at], ref plane[at + right], modular);
    }

    /// <summary>Turns a mean and a difference back into the two words that they came from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Split(ref ushort first, ref ushort second, bool modular)
    {
        int difference = modular ? second : (short)second;
        int lower = first - (difference >> 1);
        first = (ushort)(lower + difference - (modular ? 0x8000 : 0));
        second = (ushort)lower;
    }
}
