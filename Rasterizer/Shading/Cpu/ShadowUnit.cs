namespace Raster.Shading;

/// <summary>Compares a depth with a shadow map's texels, and filters the answers, as a GPU's shadow sampler does.</summary>
internal static class ShadowUnit<T> where T : unmanaged, IMachineLanes<T>
{
    [MethodImpl(Kernel)]
    public static T Compare(in Sampler sampler, in Vec2<T> uv, T depth)
    {
        MipChain map = sampler.Texels;
        T width = map.Widths[0], height = map.Heights[0];
        Footprint<T> at;
        T column = Footprint<T>.Split(InTexels(sampler, uv.X, width), width, Wrapping.ClampToEdge, out at.Across);
        T row = Footprint<T>.Split(InTexels(sampler, uv.Y, height), height, Wrapping.ClampToEdge, out at.Up);
        at.RowWords = Ints<T>.Truncate(width + 1f);
        at.Offset = Ints<T>.Truncate(row) * at.RowWords + Ints<T>.Truncate(column);
        return Compare(map, at, depth);
    }

    [MethodImpl(Kernel)]
    public static T CompareCube(in Sampler sampler, in Vec3<T> direction, T depth)
    {
        T size = sampler.Texels.Widths[0];
        CubePoint<T> point = TextureUnit<T>.OnCube(direction);
        Footprint<T> at =
            Footprint<T>.OnFace(point.Face, InTexels(sampler, point.U, size), InTexels(sampler, point.V, size), size, 0, 1);
        return Compare(sampler.Texels, at, depth);
    }

    [MethodImpl(Inline)]
    private static T InTexels(in Sampler sampler, T coordinate, T size) =>
        sampler.MagnifiesNearest ? Footprint<T>.Nearest(coordinate, size) : coordinate * size - 0.5f;

    [MethodImpl(Inline)]
    private static T Compare(MipChain map, in Footprint<T> at, T depth)
    {
        T.Gather(ref map.Origin, at.Offset.Bits, out T a, out T b);
        T.Gather(ref map.Origin, (at.Offset + at.RowWords).Bits, out T c, out T d);
        return at.Blend(T.Keep(depth <= a, 1f), T.Keep(depth <= b, 1f), T.Keep(depth <= c, 1f), T.Keep(depth <= d, 1f));
    }
}
