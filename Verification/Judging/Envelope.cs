using System.Runtime.CompilerServices;

namespace Raster.Verification;

/// <summary>Why a pixel may differ from the reference.</summary>
[Flags]
internal enum Freedom : byte
{
    None = 0,
    Edge = 1,
    Shadow = 2,
    Texture = 4,
    Derivative = 8,
    Coverage = 16,
}

/// <summary>For each channel of each pixel, the lowest and the highest value that a conforming GPU may give.</summary>
internal sealed class Envelope(RenderedImage reference)
{
    /// <summary>
    /// Levels that any pixel may lie outside the envelope: one because OpenGL may round to either neighbouring level, and one
    /// for the precision of arithmetic, filtering and blending.
    /// </summary>
    public const int Slack = 2;

    public RenderedImage Reference => reference;

    public RenderedImage Low { get; } = reference.Copy();

    public RenderedImage High { get; } = reference.Copy();

    /// <summary>The freedoms that move each pixel by more than the slack.</summary>
    public Freedom[] Freedoms { get; } = new Freedom[reference.Width * reference.Height];

    /// <summary>Which pixels show a texture.</summary>
    public bool[] IsTextured { get; } = new bool[reference.Width * reference.Height];

    /// <summary>Pictures that the envelope admits pixel by pixel, although something is left out of them.</summary>
    public RenderedImage? Aliased { get; set; }

    /// <inheritdoc cref="Aliased"/>
    public RenderedImage? WithoutSparseDraws { get; set; }

    /// <summary>
    /// Widens the envelope by as much as any of the pictures strays. Freedoms add up, since a GPU may take them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Allow(Freedom freedom, IEnumerable<RenderedImage> extremes)
    {
        RenderedImage lowest = reference.Copy(), highest = reference.Copy();
        Span<byte> least = lowest.Bytes, most = highest.Bytes, exact = reference.Bytes, low = Low.Bytes, high = High.Bytes;
        foreach (RenderedImage extreme in extremes)
        {
            ReadOnlySpan<byte> values = extreme.Bytes;
            for (int i = 0; i < values.Length; i++)
                (least[i], most[i]) = (Math.Min(least[i], values[i]), Math.Max(most[i], values[i]));
        }
        for (int i = 0; i < exact.Length; i++)
        {
            int down = exact[i] - least[i], up = most[i] - exact[i];
            (low[i], high[i]) = ((byte)Math.Max(low[i] - down, 0), (byte)Math.Min(high[i] + up, 255));
            if (Math.Max(down, up) > Slack)
                Freedoms[i / 4] |= freedom;
        }
    }

    /// <summary>Holds a pixel to the reference again.</summary>
    public void Revoke(int pixel)
    {
        Low.Words[pixel] = High.Words[pixel] = reference.Words[pixel];
        Freedoms[pixel] = Freedom.None;
    }

    /// <summary>How far a value lies above (positive) or below (negative) a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Excess(int value, int low, int high) => value > high ? value - high : value < low ? value - low : 0;
}
