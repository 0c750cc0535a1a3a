using static Raster.Frames.Float3;
using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>Rectangular lights by linearly transformed cosines (Heitz, Dupuy, Hill and Neubelt 2016).</summary>
internal static class AreaLightPasses<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    [MethodImpl(Kernel)]
    public static void Run(in Batch<T> batch)
    {
        List<FrameRectangle> lights = batch.View.Lights.Rectangles;
        FitLobes(batch, ofClearcoat: false);
        TDevice.Reached(ShadingStage.AreaLobe);
        foreach (FrameRectangle light in lights)
            ReflectBase(light, batch.Fragments);
        if (batch.Material.Layers.Clearcoat <= 0)
            return;

        FitLobes(batch, ofClearcoat: true);
        foreach (FrameRectangle light in lights)
        {
            foreach (ref Fragment<T> f in batch.Fragments)
                ReflectClearcoat(light, ref f);
        }
    }

    [MethodImpl(Kernel)]
    public static void ReflectBase(FrameRectangle light, Span<Fragment<T>> fragments)
    {
        foreach (ref Fragment<T> f in fragments)
        {
            Vec3<T> toCenter = Uniform<T>(light.Center) - f.In.Position;
            T inFront = Dot(toCenter, Uniform<T>(light.Facing)) < 0f;
            if (T.None(inFront))
                continue;
            T diffuse = TDevice.Noted("diffuse form factor", FormFactor(light, f.Normal, toCenter)) * (1f - f.Metalness);
            T specular = TDevice.Noted("specular form factor", FormFactor(light, f.Layers.LobeBasis, toCenter));
            Vec3<T> color = Uniform<T>(light.Color);
            f.Diffuse += Keep(inFront, color * f.Albedo * diffuse);
            f.Specular += Keep(inFront, color * f.Layers.LobeWeight * specular);
        }
        TDevice.Reached(ShadingStage.AreaLight, light);
    }

    [MethodImpl(Kernel)]
    private static void ReflectClearcoat(FrameRectangle light, ref Fragment<T> f)
    {
        Vec3<T> toCenter = Uniform<T>(light.Center) - f.In.Position;
        T inFront = Dot(toCenter, Uniform<T>(light.Facing)) < 0f;
        f.Layers.ClearcoatLight +=
            Keep(inFront, Uniform<T>(light.Color) * f.Layers.LobeWeight * FormFactor(light, f.Layers.LobeBasis, toCenter));
    }

    /// <summary>
    /// Looks up the matrix that makes a clamped cosine of the GGX lobe, and the lobe's magnitude. three.js reads the nearest
    /// entry wherever the next pixel is more than an entry away, so the neighbours' places in the table count too.
    /// </summary>
    [MethodImpl(Kernel)]
    private static void FitLobes(in Batch<T> batch, bool ofClearcoat)
    {
        for (int i = 0; i < batch.Fragments.Length; i++)
        {
            ref Fragment<T> f = ref batch.Fragments[i];
            Vec2<T> uv = InTable(batch.Material, ofClearcoat, f, f);
            Vec2<T> stepX = Steps<T, TDevice>.X(uv, InTable(batch.Material, ofClearcoat, batch.Across[i], f));
            Vec2<T> stepY = Steps<T, TDevice>.Y(uv, InTable(batch.Material, ofClearcoat, batch.Above[i], f));
            Vec4<T> magnitude = TDevice.Sample(PublishedTables.LtcFresnel, uv, stepX, stepY);
            Vec3<T> reflectance =
                ofClearcoat ? Vec3<T>.All(Brdf<T>.GlassReflectance) : StandardPasses<T, TDevice>.NormalReflectance(f);
            f.Layers.LobeWeight = reflectance * magnitude.X + ((ofClearcoat ? 1f : f.Grazing) - reflectance) * magnitude.Y;
            FindBasis(
                ref f, NormalOf(batch.Material, ofClearcoat, f), TDevice.Sample(PublishedTables.LtcMatrix, uv, stepX, stepY));
        }
    }

    /// <summary>The place in the tables of a fragment, or of a neighbour, which is taken to curve as the fragment does.</summary>
    [MethodImpl(Kernel)]
    private static Vec2<T> InTable(FrameMaterial material, bool ofClearcoat, in Fragment<T> at, in Fragment<T> own)
    {
        const float Span = 63f / 64, FirstTexel = 0.5f / 64;
        T roughness = ofClearcoat
            ? T.Uniform(material.Layers.ClearcoatRoughness) * at.Texels[material.Layers.ClearcoatRoughnessMap].Y
            : T.Uniform(material.Surface.Roughness) * at.Texels[material.Surface.RoughnessMap].Y;
        T cosine = Saturate(Dot(NormalOf(material, ofClearcoat, at), at.ToEye));
        return new(StandardPasses<T, TDevice>.Widen(roughness, own) * Span + FirstTexel, T.Sqrt(1f - cosine) * Span + FirstTexel);
    }

    [MethodImpl(Inline)]
    private static ref readonly Vec3<T> NormalOf(FrameMaterial material, bool ofClearcoat, in Fragment<T> f) =>
        ref !ofClearcoat ? ref f.Normal
            : ref material.Layers.ClearcoatNormalMap != 0 ? ref f.Layers.ClearcoatNormal : ref f.BaseNormal;

    [MethodImpl(Kernel)]
    private static void FindBasis(ref Fragment<T> f, in Vec3<T> normal, in Vec4<T> matrix)
    {
        Vec3<T> tangent = TowardsEye(normal, f.ToEye), bitangent = Cross(tangent, normal);
        f.Layers.LobeBasis =
            new() { X = tangent * matrix.X + normal * matrix.Z, Y = bitangent, Z = tangent * matrix.Y + normal * matrix.W };
    }

    /// <summary>The tangent that points at the eye. Seen head on the lobe is round, and any tangent will do.</summary>
    [MethodImpl(Inline)]
    private static Vec3<T> TowardsEye(in Vec3<T> normal, in Vec3<T> toEye)
    {
        Vec3<T> tangent = toEye - normal * Dot(normal, toEye);
        return Normalize(Select(Dot(tangent, tangent) > 1e-10f, tangent, new Vec3<T>(normal.Z, 0f, -normal.X)));
    }

    /// <summary>The integral over the light of a clamped cosine about a normal.</summary>
    [MethodImpl(Kernel)]
    private static T FormFactor(FrameRectangle light, in Vec3<T> normal, in Vec3<T> toCenter)
    {
        Vec3<T> sum = VectorFormFactor(toCenter, Uniform<T>(light.HalfWidth), Uniform<T>(light.HalfHeight));
        return AboveHorizon(Length(sum), -Dot(sum, normal));
    }

    /// <summary>The same about +Z in a lobe's basis, which is left-handed, and so turns the sum round.</summary>
    [MethodImpl(Kernel)]
    private static T FormFactor(FrameRectangle light, in Basis<T> basis, in Vec3<T> toCenter)
    {
        Vec3<T> sum = VectorFormFactor(
            basis.Transform(toCenter), basis.Transform(Uniform<T>(light.HalfWidth)),
            basis.Transform(Uniform<T>(light.HalfHeight)));
        return AboveHorizon(Length(sum), sum.Z);
    }

    /// <summary>The horizon clips a sphere with the same vector form factor, not the polygon (Hill and Heitz 2016).</summary>
    [MethodImpl(Inline)]
    private static T AboveHorizon(T length, T height) => T.Max((length * length + height) / (length + 1f), 0f);

    /// <summary>Lambert's sum over the edges of a parallelogram, as it is seen from the origin.</summary>
    [MethodImpl(Kernel)]
    private static Vec3<T> VectorFormFactor(in Vec3<T> center, in Vec3<T> across, in Vec3<T> up)
    {
        Unsafe.SkipInit(out Corners corners);
        Vec3<T> low = center - up, high = center + up;
        corners[0] = Normalize(low + across);
        corners[1] = Normalize(low - across);
        corners[2] = Normalize(high - across);
        corners[3] = Normalize(high + across);
        return SumOfEdges(corners);
    }

    [MethodImpl(Kernel)]
    private static Vec3<T> SumOfEdges(in Corners c)
    {
        T first = ArcOverSine(Dot(c[0], c[1])), second = ArcOverSine(Dot(c[1], c[2]));
        T third = ArcOverSine(Dot(c[2], c[3])), fourth = ArcOverSine(Dot(c[3], c[0]));
        // Corners 1 and 3 each end one edge and start the next, so two cross products serve for four.
        return Cross(c[0] * first - c[2] * second, c[1]) + Cross(c[2] * third - c[0] * fourth, c[3]);
    }

    /// <summary>θ / (2π sin θ) from cos θ, by the rational fit of Hill and Heitz.</summary>
    [MethodImpl(Inline)]
    private static T ArcOverSine(T cosine)
    {
        T x = T.Abs(cosine), acute = (0.8543985f + (0.4965155f + 0.0145206f * x) * x) / (3.4175940f + (4.1616724f + x) * x);
        T isObtuse = cosine <= 0f;
        return T.None(isObtuse) ? acute : T.Select(isObtuse, 0.5f / T.Sqrt(T.Max(1f - x * x, 1e-7f)) - acute, acute);
    }

    [InlineArray(4)]
    private struct Corners
    {
        private Vec3<T> _first;
    }
}
