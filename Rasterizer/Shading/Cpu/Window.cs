namespace Raster.Shading;

/// <summary>From clip space to the grid of pixels and subpixels, and where on that grid the samples lie.</summary>
internal static class Window
{
    public const int SubpixelBits = 8, Subpixels = 1 << SubpixelBits;

    /// <summary>How far from the image's centre, in pixels, a vertex may lie before its triangle is clipped.</summary>
    public const int GuardBand = View.MaxSize / 2;

    private static ReadOnlySpan<sbyte> SampleColumns => [-32, 96, -96, 32];

    /// <summary>A sample's offset from its pixel's centre, in subpixels. Four lie in the standard rotated grid.</summary>
    [MethodImpl(Inline)]
    public static int SampleX(int samples, int sample) =>
        samples == 1 ? 0 : SampleColumns[sample];

    /// <inheritdoc cref="SampleX"/>
    [MethodImpl(Inline)]
    public static int SampleY(int samples, int sample) => samples == 1 ? 0 : sample * 64 - 96;

    /// <summary>Whether a vertex lies between the near and far planes and within the guard band.</summary>
    [MethodImpl(Inline)]
    public static T Holds<T>(View view, in Vec4<T> clip) where T : unmanaged, ILanes<T> =>
        (clip.W > 0f) & (clip.W < float.PositiveInfinity) & (T.Abs(clip.Z) <= clip.W)
        & (T.Abs(clip.X) * (view.Width * (0.5f / GuardBand)) <= clip.W)
        & (T.Abs(clip.Y) * (view.Height * (0.5f / GuardBand)) <= clip.W);

    /// <summary>A vertex's place in whole subpixels from the bottom left, and its depth from 0 to 1.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Snap<T>(View view, in Vec4<T> clip) where T : unmanaged, ILanes<T>
    {
        T inverseW = 1f / clip.W;
        return new(Snap(clip.X * inverseW, view.Width), Snap(clip.Y * inverseW, view.Height), clip.Z * inverseW * 0.5f + 0.5f);
    }

    [MethodImpl(Inline)]
    private static T Snap<T>(T coordinate, int pixels) where T : unmanaged, ILanes<T>
    {
        const float Limit = GuardBand * Subpixels;
        T half = pixels * (Subpixels / 2);
        return T.Min(T.Max(T.Round(coordinate * half), -Limit), Limit) + half;
    }
}
