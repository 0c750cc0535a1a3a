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
                foreach (ref Lookup<T> lookup in lookups)
                    lookup.Locate(map.Sampler);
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
            lookups[i].Point = TextureUnit<T>.OnCube(fragments[i].Ray);
            lookups[i].Level = fragments[i].RayLevel;
        }
        foreach (ref Lookup<T> lookup in lookups)
            lookup.Locate(sampler);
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
        for (int i = 0; i < lookups.Length; i++)
            lookups[i].Point = TextureUnit<T>.Wrap(map.Sampler, map.Uv.Point(fragments[i].In.Uv[channel]));
        for (int i = 0; i < lookups.Length; i++)
        {
            Vec2<T> stepX = map.Uv.Step(fragments[i].Dx.Uv[channel]), stepY = map.Uv.Step(fragments[i].Dy.Uv[channel]);
            lookups[i].Level = T.Max(TextureUnit<T>.Reach(map.Sampler, stepX), TextureUnit<T>.Reach(map.Sampler, stepY));
        }
        foreach (ref Lookup<T> lookup in lookups)
            lookup.Level = TextureUnit<T>.LevelOf(map.Sampler, lookup.Level);
    }
}
