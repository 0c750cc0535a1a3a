using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// Takes the texture reads of many fragments through each step together. The results are those of single reads.
/// </summary>
internal static unsafe class TextureBatches<T> where T : unmanaged, IMachineLanes<T>
{
    public const int MaxLookups = 16;

    private const int Alignment = 64;

    [MethodImpl(Kernel)]
    public static bool TryReadMaps(ReadOnlySpan<SurfaceMap> maps, Span<Fragment<T>> fragments)
    {
        if (T.Width == 1 || fragments.Length > MaxLookups)
            return false;
        byte* room = stackalloc byte[Room];
        Span<Lookup<T>> lookups = Aligned(room, fragments.Length);
        for (int index = 0; index < maps.Length; index++)
        {
            ref readonly SurfaceMap map = ref maps[index];
            if (map.Sampler.Anisotropy > 1)
            {
                SurfacePasses<T, CpuDevice<T>>.ReadMap(map, index + 1, fragments);
                continue;
            }
            if (index == 0 || !map.LiesLike(maps[index - 1]))
            {
                Place(map, fragments, lookups);
                Lookup<T>.Locate(map.Sampler, lookups);
            }
            for (int i = 0; i < lookups.Length; i++)
                lookups[i].Read(map.Sampler.Texels, out fragments[i].Texels[index + 1]);
        }
        return true;
    }

    [MethodImpl(Kernel)]
    public static bool TryTraceRays(in Sampler sampler, Span<Fragment<T>> fragments)
    {
        if (T.Width == 1 || fragments.Length > MaxLookups)
            return false;
        byte* room = stackalloc byte[Room];
        Span<Lookup<T>> lookups = Aligned(room, fragments.Length);
        for (int i = 0; i < lookups.Length; i++)
        {
            ref readonly Vec3<T> ray = ref fragments[i].Ray;
            lookups[i].Point = sampler.Texels.IsCube
                ? TextureUnit<T>.OnCube(ray)
                : TextureUnit<T>.Wrap(sampler, new(ray.X, ray.Y));
            lookups[i].Level = fragments[i].RayLevel;
        }
        Lookup<T>.Locate(sampler, lookups);
        for (int i = 0; i < lookups.Length; i++)
            lookups[i].Read(sampler.Texels, out fragments[i].Seen);
        return true;
    }

    /// <summary>The bytes of stack that <see cref="Aligned"/> needs.</summary>
    public static int Room { [MethodImpl(Inline)] get => MaxLookups * sizeof(Lookup<T>) + Alignment; }

    [MethodImpl(Inline)]
    public static Span<Lookup<T>> Aligned(byte* room, int count) => new((void*)((nint)room + Alignment - 1 & -Alignment), count);

    [MethodImpl(Kernel)]
    private static void Place(in SurfaceMap map, Span<Fragment<T>> fragments, Span<Lookup<T>> lookups)
    {
        int channel = map.Uv.Channel;
        Vec2<T> toU = new(map.Uv.UFromU, map.Uv.UFromV), toV = new(map.Uv.VFromU, map.Uv.VFromV);
        Vec2<T> offset = new(map.Uv.UOffset, map.Uv.VOffset);
        Sampler sampler = map.Sampler;
        Vec2<T> size = TexelReach<T>.SizeOf(sampler);
        for (int i = 0; i < lookups.Length; i++)
        {
            ref Fragment<T> f = ref fragments[i];
            ref readonly Vec2<T> uv = ref f.In.Uv[channel], dx = ref f.Dx.Uv[channel], dy = ref f.Dy.Uv[channel];
            ref Lookup<T> lookup = ref lookups[i];
            lookup.Point = TextureUnit<T>.Wrap(sampler, new Vec2<T>(Dot(toU, uv), Dot(toV, uv)) + offset);
            T reachX = TexelReach<T>.Of(size, new(Dot(toU, dx), Dot(toV, dx)));
            T reachY = TexelReach<T>.Of(size, new(Dot(toU, dy), Dot(toV, dy)));
            lookup.Level = TextureUnit<T>.LevelOf(sampler, T.Max(reachX, reachY));
        }
    }
}
