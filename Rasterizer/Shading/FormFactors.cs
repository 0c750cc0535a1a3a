using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// The integral of a clamped cosine over a parallelogram: Lambert's sum over its edges, with the fits of Hill and Heitz 2016.
/// </summary>
internal static class FormFactors<T> where T : unmanaged, ILanes<T>
{
    /// <summary>The directions to the corners of a parallelogram, as it is seen from the origin.</summary>
    [MethodImpl(Inline)]
    public static void FindCorners(in Vec3<T> center, in Vec3<T> across, in Vec3<T> up, ref Corners<T> corners)
    {
        Vec3<T> low = center - up, high = center + up;
        corners.A = Normalize(low + across);
        corners.B = Normalize(low - across);
        corners.C = Normalize(high - across);
        corners.D = Normalize(high + across);
    }

    /// <summary>Finds each lit fragment's vector form factor from its corners.</summary>
    [MethodImpl(Kernel)]
    public static void SumEdges(Span<Fragment<T>> fragments)
    {
        foreach (ref Fragment<T> f in fragments)
        {
            if (T.None(f.Lit))
                continue;
            ref readonly Corners<T> c = ref f.Layers.Corners;
            T ab = Dot(c.A, c.B), bc = Dot(c.B, c.C), cd = Dot(c.C, c.D), da = Dot(c.D, c.A);
            if (T.None((ab <= 0f) | (bc <= 0f) | (cd <= 0f) | (da <= 0f)))
                f.Layers.FormVector = Sum(c, AcuteArc(ab), AcuteArc(bc), AcuteArc(cd), AcuteArc(da));
            else
                SumWideEdges(ref f);
        }
    }

    /// <summary>The horizon clips a sphere with the same vector form factor, not the polygon.</summary>
    [MethodImpl(Inline)]
    public static T AboveHorizon(in Vec3<T> formVector, T height)
    {
        T squaredLength = Dot(formVector, formVector);
        return T.Max((squaredLength + height) / (T.Sqrt(squaredLength) + 1f), 0f);
    }

    [MethodImpl(Kernel)]
    private static void SumWideEdges(ref Fragment<T> f)
    {
        ref readonly Corners<T> c = ref f.Layers.Corners;
        f.Layers.FormVector = Sum(c, Arc(Dot(c.A, c.B)), Arc(Dot(c.B, c.C)), Arc(Dot(c.C, c.D)), Arc(Dot(c.D, c.A)));
    }

    /// <summary>Corners B and D each end one edge and start the next, so two cross products serve for four.</summary>
    [MethodImpl(Inline)]
    private static Vec3<T> Sum(in Corners<T> c, T ab, T bc, T cd, T da) =>
        Cross(c.A * ab - c.C * bc, c.B) + Cross(c.C * cd - c.A * da, c.D);

    /// <summary>θ / (2π sin θ) from cos θ.</summary>
    [MethodImpl(Inline)]
    private static T Arc(T cosine)
    {
        T acute = AcuteArc(T.Abs(cosine));
        return T.Select(cosine <= 0f, 0.5f / T.Sqrt(T.Max(1f - cosine * cosine, 1e-7f)) - acute, acute);
    }

    [MethodImpl(Inline)]
    private static T AcuteArc(T x) => ((x * 0.0145206f + 0.4965155f) * x + 0.8543985f) / ((x + 4.1616724f) * x + 3.4175940f);
}

internal struct Corners<T> where T : unmanaged, ILanes<T>
{
    public Vec3<T> A, B, C, D;
}
