using System.Runtime.InteropServices;
using static Raster.Frames.Float3;

namespace Raster.Shading;

/// <summary>Reads a material's maps, and finds its colour and alpha.</summary>
internal static class SurfacePasses<T, TDevice> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    [MethodImpl(Kernel)]
    public static void ReadMaps(FrameMaterial material, int count, Span<Fragment<T>> fragments)
    {
        ReadOnlySpan<SurfaceMap> maps = CollectionsMarshal.AsSpan(material.Maps)[..count];
        if (TDevice.TryReadMaps(maps, fragments))
            return;
        for (int i = 0; i < count; i++)
            ReadMap(maps[i], i + 1, fragments);
    }

    [MethodImpl(Kernel)]
    public static void ReadMap(in SurfaceMap map, int index, Span<Fragment<T>> fragments)
    {
        (Sampler sampler, UvSource uv) = map;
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
    public static void Emit(in SurfaceParameters surface, Span<Fragment<T>> fragments)
    {
        if (surface.Emissive == default)
            return;
        foreach (ref Fragment<T> f in fragments)
            f.Color += Uniform<T>(surface.Emissive) * f.Texels[surface.EmissiveMap].Xyz;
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
        // Their own derivatives are taken to be the fragment's. Only maps and flat shading read them.
        bool withSlopes = batch.Material.Maps.Count > 0 || batch.Material.Layers.Anisotropy > 0
            || batch.Draw.Has(DrawFeatures.FlatShaded);
        for (int i = 0; i < batch.Fragments.Length; i++)
        {
            ref Fragment<T> own = ref batch.Fragments[i], across = ref batch.Across[i], above = ref batch.Above[i];
            across.Facing = above.Facing = own.Facing;
            for (ulong slots = (ulong)batch.Draw.Varyings; slots != 0; slots &= slots - 1)
            {
                int slot = (int)ulong.TrailingZeroCount(slots);
                T value = Varyings<T>.At(ref own.In, slot), dx = Varyings<T>.At(ref own.Dx, slot);
                T dy = Varyings<T>.At(ref own.Dy, slot);
                Varyings<T>.At(ref across.In, slot) = value + dx * own.SideX;
                Varyings<T>.At(ref above.In, slot) = value + dy * own.SideY;
                if (!withSlopes)
                    continue;
                Varyings<T>.At(ref across.Dx, slot) = Varyings<T>.At(ref above.Dx, slot) = dx;
                Varyings<T>.At(ref across.Dy, slot) = Varyings<T>.At(ref above.Dy, slot) = dy;
            }
        }
    }
}
