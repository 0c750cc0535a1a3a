using static Raster.Frames.Float3;

namespace Raster.Shading;

/// <summary>Reads a material's maps, and finds its colour and alpha.</summary>
internal static class SurfacePasses<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    [MethodImpl(Kernel)]
    public static void ReadMap(FrameMaterial material, int index, Span<Fragment<T>> fragments)
    {
        (Sampler sampler, UvSource uv) = material.Maps[index - 1];
        foreach (ref Fragment<T> f in fragments)
        {
            f.Texels[index] = TDevice.Sample(
                sampler, uv.Point(f.In.Uv[uv.Channel]), uv.Step(f.Dx.Uv[uv.Channel]), uv.Step(f.Dy.Uv[uv.Channel]));
        }
    }

    [MethodImpl(Kernel)]
    public static void Colour(Draw draw, Span<Fragment<T>> fragments)
    {
        ref readonly SurfaceParameters surface = ref draw.Material.Surface;
        bool hasColors = draw.Has(VaryingSet.Color), hasAlphas = draw.Has(VaryingSet.Alpha);
        foreach (ref Fragment<T> f in fragments)
        {
            f.Texels[0] = new(1f, 1f, 1f, 1f);
            ref readonly Vec4<T> texel = ref f.Texels[surface.Map];
            Vec3<T> albedo = Uniform<T>(surface.Color) * texel.Xyz;
            T alpha = T.Uniform(surface.Opacity) * texel.W * f.Texels[surface.AlphaMap].Y;
            f.Albedo = hasColors ? albedo * f.In.Color : albedo;
            f.Alpha = hasAlphas ? alpha * f.In.Alpha : alpha;
        }
    }

    [MethodImpl(Kernel)]
    public static void MakeOpaque(Span<Fragment<T>> fragments)
    {
        foreach (ref Fragment<T> f in fragments)
            f.Alpha = 1f;
    }

    /// <summary>Gives each fragment's neighbours the inputs that its own triangle has at their pixels.</summary>
    [MethodImpl(Kernel)]
    public static void StepToNeighbours(in Batch<T> batch)
    {
        for (int i = 0; i < batch.Fragments.Length; i++)
        {
            ref Fragment<T> own = ref batch.Fragments[i];
            Step(batch.Draw.Varyings, ref own, ref own.Dx, own.SideX, ref batch.Across[i]);
            Step(batch.Draw.Varyings, ref own, ref own.Dy, own.SideY, ref batch.Above[i]);
        }
    }

    [MethodImpl(Kernel)]
    private static void Step(VaryingSet varyings, ref Fragment<T> own, ref Varyings<T> slope, T side, ref Fragment<T> neighbour)
    {
        neighbour.Facing = own.Facing;
        for (ulong slots = (ulong)varyings; slots != 0; slots &= slots - 1)
        {
            int slot = (int)ulong.TrailingZeroCount(slots);
            Varyings<T>.At(ref neighbour.In, slot) = Varyings<T>.At(ref own.In, slot) + Varyings<T>.At(ref slope, slot) * side;
            Varyings<T>.At(ref neighbour.Dx, slot) = Varyings<T>.At(ref own.Dx, slot);
            Varyings<T>.At(ref neighbour.Dy, slot) = Varyings<T>.At(ref own.Dy, slot);
        }
    }
}
