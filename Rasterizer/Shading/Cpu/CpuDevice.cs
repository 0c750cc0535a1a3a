using System.Runtime.InteropServices;
using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>
/// The processor as a device for the formulas, at any lane width. One lane takes none of the short cuts, and so is the reference
/// that they are tested against.
/// </summary>
internal readonly struct CpuDevice<T> : IDevice<T> where T : unmanaged, IMachineLanes<T>
{
    public static bool HasDerivatives { [MethodImpl(Inline)] get => false; }

    [MethodImpl(Inline)] public static void Reached(ShadingStage stage, object? subject) { }
    [MethodImpl(Inline)] public static T Noted(string name, T value) => value;

    [MethodImpl(Inline)] public static T StepX(T own, T neighbour) => neighbour - own;
    [MethodImpl(Inline)] public static T StepY(T own, T neighbour) => neighbour - own;
    [MethodImpl(Inline)] public static T ToIndex(T number) => T.ToInts(Clamp(number, -1f, 1 << 24));

    [MethodImpl(Inline)]
    public static Vec4<T> Fetch(in VertexStream stream, T index)
    {
        if (stream.Data is not { } data)
            return new(0f, 0f, 0f, 1f);
        Ints<T> entry = new(index);
        Vec4<T> value;
        ref float first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(data), stream.Offset);
        if (T.None((entry < 0) | (entry > stream.WideEntries - 1)))
            T.Gather(ref first, (entry * stream.Stride).Bits, out value.X, out value.Y, out value.Z, out value.W);
        else
            value = FetchWithCare(stream, index);
        if (stream.Size < 3)
            (value.Y, value.Z) = (stream.Size == 2 ? value.Y : 0f, 0f);
        if (stream.Size < 4)
            value.W = 1f;
        return value;
    }

    [MethodImpl(Inline)]
    public static ReadOnlySpan<float> SharedEntry(in VertexStream stream, T index)
    {
        int first = Unsafe.As<T, int>(ref index);
        Ints<T> entry = new(index);
        return T.Width > 1 && (uint)first < stream.WideEntries && T.None((entry < first) | (entry > first))
            ? stream.Data.AsSpan(first * stream.Stride, stream.Stride)
            : [];
    }

    [MethodImpl(Inline)]
    public static Vec4<T> Sample(in Sampler sampler, in Vec2<T> uv, in Vec2<T> stepX, in Vec2<T> stepY) =>
        TextureUnit<T>.Sample(sampler, uv, stepX, stepY);

    [MethodImpl(Inline)]
    public static Vec4<T> SampleLevel(in Sampler sampler, in Vec2<T> uv, T level) =>
        TextureUnit<T>.SampleLevel(sampler, uv, level);

    [MethodImpl(Inline)]
    public static Vec4<T> SampleCube(in Sampler sampler, in Vec3<T> direction, in Vec3<T> stepX, in Vec3<T> stepY) =>
        TextureUnit<T>.SampleCube(sampler, direction, stepX, stepY);

    [MethodImpl(Inline)]
    public static Vec4<T> SampleCubeLevel(in Sampler sampler, in Vec3<T> direction, T level) =>
        TextureUnit<T>.SampleCubeLevel(sampler, direction, level);

    [MethodImpl(Inline)]
    public static T Compare(in Sampler sampler, in Vec2<T> uv, T depth) => ShadowUnit<T>.Compare(sampler, uv, depth);

    [MethodImpl(Inline)]
    public static T CompareCube(in Sampler sampler, in Vec3<T> direction, T depth) =>
        ShadowUnit<T>.CompareCube(sampler, direction, depth);

    [MethodImpl(Inline)]
    public static bool TryReadMaps(ReadOnlySpan<SurfaceMap> maps, Span<Fragment<T>> fragments) =>
        TextureBatches<T>.TryReadMaps(maps, fragments);

    [MethodImpl(Inline)]
    public static bool TryTraceRays(in Sampler sampler, Span<Fragment<T>> fragments) =>
        TextureBatches<T>.TryTraceRays(sampler, fragments);

    public static bool FindsPlainShadows { [MethodImpl(Inline)] get => T.Width > 1; }

    [MethodImpl(Inline)]
    public static bool IsPlain(MipChain map, in CubePoint<T> point, T nearest, T farthest, T matters, out T lit) =>
        ShadowUnit<T>.IsPlain(map, point, nearest, farthest, matters, out lit);

    [MethodImpl(Kernel)]
    public static Extent ExtentOf(ReadOnlySpan<Fragment<T>> fragments)
    {
        if (T.Width == 1)
            return Extent.Everything;
        Vec3<T> low = Vec3<T>.All(float.MaxValue), high = Vec3<T>.All(float.MinValue);
        foreach (ref readonly Fragment<T> f in fragments)
        {
            Vec3<T> p = f.In.Position;
            low = new(T.Min(p.X, low.X), T.Min(p.Y, low.Y), T.Min(p.Z, low.Z));
            high = new(T.Max(p.X, high.X), T.Max(p.Y, high.Y), T.Max(p.Z, high.Z));
        }
        return new(new(Least(low.X), Least(low.Y), Least(low.Z)), new(-Least(-high.X), -Least(-high.Y), -Least(-high.Z)));
    }

    [MethodImpl(Inline)]
    private static float Least(T values)
    {
        for (int shift = T.Width / 2; shift > 0; shift /= 2)
            values = T.Min(values, T.Permute(values, ((Ints<T>.LaneNumbers + shift) & (T.Width - 1)).Bits));
        return Unsafe.As<T, float>(ref values);
    }

    /// <summary>For the last entries of an array, and for indices outside it, which read zeros.</summary>
    [MethodImpl(Kernel)]
    private static Vec4<T> FetchWithCare(in VertexStream stream, T index)
    {
        Vec4<T> value = default;
        for (int lane = 0; lane < T.Width; lane++)
        {
            long start = (long)LaneByLane.Int(ref index, lane) * stream.Stride + stream.Offset;
            if (start < 0 || start + stream.Size > stream.Data!.Length)
                continue;
            for (int i = 0; i < stream.Size; i++)
                LaneByLane.Float(ref Unsafe.Add(ref value.X, i), lane) = stream.Data[start + i];
        }
        return value;
    }
}
