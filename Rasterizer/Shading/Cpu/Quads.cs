using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Turns points and lines into the halves of quadrilaterals that cover the same samples.</summary>
internal static class Quads<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Kernel)]
    public static void ExpandPoint(View view, Draw draw, Span<Vertex<T>> corners, T isSecondHalf)
    {
        for (int i = 0; i < 3; i++)
        {
            ref Vertex<T> v = ref corners[i];
            T right = i == 0 ? 0f : i == 1 ? 1f : T.Keep(!isSecondHalf, 1f);
            T up = i == 0 ? 0f : i == 1 ? T.Keep(isSecondHalf, 1f) : 1f;
            T size = v.PointSize * v.Clip.W;
            if (draw.Has(DrawFeatures.ClipsPointCentres))
                size = T.Keep(T.Max(T.Abs(v.Clip.X), T.Abs(v.Clip.Y)) <= v.Clip.W, size);
            v.Clip.X += (right * 2f - 1f) * size / view.Width;
            v.Clip.Y += (up * 2f - 1f) * size / view.Height;
            if (draw.Has(DrawFeatures.PointCoordinates))
                v.Out.Uv[0] = new(right, up);
        }
    }

    /// <summary>
    /// Lines are one pixel wide. Multisampled, that is a rectangle; otherwise it is a parallelogram one pixel high, or wide,
    /// which lights one pixel in each column, or row (OpenGL 3.3, section 3.5).
    /// </summary>
    [MethodImpl(Kernel)]
    public static void ExpandLine(View view, VaryingSet varyings, Span<Vertex<T>> corners, T isSecondHalf)
    {
        Vec4<T> from = corners[0].Clip, to = corners[1].Clip;
        T isVisible = Shorten(from, to, out T enters, out T leaves);
        End start = EndAt(view, from, to, enters), end = EndAt(view, from, to, leaves);
        Vec2<T> run = end.Pixel - start.Pixel, halfWidth;
        if (view.Samples > 1)
        {
            halfWidth = new Vec2<T>(-run.Y, run.X) * (0.5f / T.Sqrt(Dot(run, run)));
        }
        else
        {
            T isLevel = T.Abs(run.X) >= T.Abs(run.Y);
            halfWidth = new(T.Keep(!isLevel, 0.5f), T.Keep(isLevel, 0.5f));
            (start, end) = (ExitDiamond(start, end, 0f, isLevel), ExitDiamond(start, end, 1f, isLevel));
        }

        // A line that is out of sight, or has no length, collapses to nothing.
        isVisible &= Dot(run, run) > 0f;
        End third = new(
            new(T.Select(isSecondHalf, start.Pixel.X, end.Pixel.X), T.Select(isSecondHalf, start.Pixel.Y, end.Pixel.Y)),
            T.Select(isSecondHalf, start.Along, end.Along), default);
        corners[0].Clip = ToClip(view, start.Pixel - halfWidth, Lerp(from, to, start.Along), isVisible);
        corners[1].Clip =
            ToClip(view, end.Pixel + halfWidth * T.Select(isSecondHalf, 1f, -1f), Lerp(from, to, end.Along), isVisible);
        corners[2].Clip = ToClip(view, third.Pixel + halfWidth, Lerp(from, to, third.Along), isVisible);
        Spread(varyings, corners, start.Along, end.Along, third.Along);
    }

    [MethodImpl(Kernel)]
    private static void Spread(VaryingSet varyings, Span<Vertex<T>> corners, T first, T second, T third)
    {
        for (ulong slots = (ulong)varyings; slots != 0; slots &= slots - 1)
        {
            int slot = (int)ulong.TrailingZeroCount(slots);
            T from = Varyings<T>.At(ref corners[0].Out, slot), to = Varyings<T>.At(ref corners[1].Out, slot);
            Varyings<T>.At(ref corners[0].Out, slot) = Lerp(from, to, first);
            Varyings<T>.At(ref corners[1].Out, slot) = Lerp(from, to, second);
            Varyings<T>.At(ref corners[2].Out, slot) = Lerp(from, to, third);
        }
    }

    /// <summary>The part of a line beyond the near plane and not far off the screen (Liang and Barsky 1984).</summary>
    [MethodImpl(Kernel)]
    private static T Shorten(in Vec4<T> from, in Vec4<T> to, out T enters, out T leaves)
    {
        (enters, leaves) = (0f, 1f);
        T isOutside = default;
        for (int plane = 0; plane < 5; plane++)
        {
            T before = Height(plane, from), after = Height(plane, to), crossing = before / (before - after);
            enters = T.Select(before < 0f, T.Max(crossing, enters), enters);
            leaves = T.Select(after < 0f, T.Min(crossing, leaves), leaves);
            isOutside |= (before < 0f) & (after < 0f);
        }
        return (enters < leaves) & !isOutside;
    }

    [MethodImpl(Inline)]
    private static T Height(int plane, in Vec4<T> p) =>
        plane == 0 ? p.W + p.Z : p.W + (plane < 3 ? p.X : p.Y) * (plane % 2 == 0 ? 0.9375f : -0.9375f);

    [MethodImpl(Kernel)]
    private static End EndAt(View view, in Vec4<T> from, in Vec4<T> to, T along)
    {
        Vec4<T> clip = Lerp(from, to, along);
        Vec3<T> snapped = Window.Snap(view, clip);
        return new(new Vec2<T>(snapped.X, snapped.Y) * (1f / Window.Subpixels), along, clip.W);
    }

    /// <summary>
    /// A line lights the pixels whose diamonds it leaves. An end inside a diamond is therefore moved back to just before that
    /// pixel's centre: the first pixel is then drawn, and the last is not.
    /// </summary>
    [MethodImpl(Kernel)]
    private static End ExitDiamond(in End start, in End end, T which, T isLevel)
    {
        Vec2<T> run = end.Pixel - start.Pixel, pixel = start.Pixel + run * which;
        T offX = Fract(pixel.X) - 0.5f, offY = Fract(pixel.Y) - 0.5f, major = T.Select(isLevel, run.X, run.Y);
        T pastCenter = T.Select(isLevel, offX, offY) * T.Select(major < 0f, -1f, 1f) + 0.125f;
        T back = T.Keep((T.Abs(offX) + T.Abs(offY) < 0.5f) & (pastCenter > 0f), pastCenter / T.Abs(major));

        // From a share of the line on the screen to a share of it in space, unless that would pass the horizon.
        T share = which - back, scale = share * start.W + (1f - share) * end.W;
        T inSpace = T.Select((scale > 0.25f * T.Min(start.W, end.W)) & (share > -1f), share * start.W / scale, Saturate(share));
        return new(pixel - run * back, Lerp(start.Along, end.Along, inSpace), default);
    }

    [MethodImpl(Kernel)]
    private static Vec4<T> ToClip(View view, in Vec2<T> pixel, in Vec4<T> onLine, T isVisible) => new(
        T.Keep(isVisible, (pixel.X * 2f - view.Width) / view.Width * onLine.W),
        T.Keep(isVisible, (pixel.Y * 2f - view.Height) / view.Height * onLine.W),
        T.Keep(isVisible, onLine.Z),
        T.Select(isVisible, onLine.W, 1f));

    private readonly record struct End(Vec2<T> Pixel, T Along, T W);
}
