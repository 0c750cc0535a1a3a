namespace Raster.Shading;

/// <summary>
/// A device behind virtual calls, so that users' shaders are generic over the lane type alone. This base reads nothing, and
/// serves <see cref="Probe"/>.
/// </summary>
internal class ShaderDevice<T> where T : unmanaged, ILanes<T>
{
    public virtual Vec4<T> Fetch(in VertexStream stream, T index) => default;

    public virtual Vec4<T> Sample(in Sampler sampler, in Vec2<T> uv, in Vec2<T> stepX, in Vec2<T> stepY) => default;

    public virtual Vec4<T> SampleLevel(in Sampler sampler, in Vec2<T> uv, T level) => default;

    public virtual Vec4<T> SampleCube(in Sampler sampler, in Vec3<T> direction, in Vec3<T> stepX, in Vec3<T> stepY) => default;

    /// <summary>A value's change per pixel, rightwards and upwards, from what it is at the two neighbours.</summary>
    public virtual Vec2<T> Slopes(in Fragment<T> f, T own, T across, T above) => default;
}

internal sealed class ShaderDevice<T, TDevice> : ShaderDevice<T> where T : unmanaged, ILanes<T> where TDevice : struct, IDevice<T>
{
    public static readonly ShaderDevice<T, TDevice> Instance = new();

    [MethodImpl(Kernel)]
    public override Vec4<T> Fetch(in VertexStream stream, T index) => TDevice.Fetch(stream, index);

    [MethodImpl(Kernel)]
    public override Vec4<T> Sample(in Sampler sampler, in Vec2<T> uv, in Vec2<T> stepX, in Vec2<T> stepY) =>
        TDevice.Sample(sampler, uv, stepX, stepY);

    [MethodImpl(Kernel)]
    public override Vec4<T> SampleLevel(in Sampler sampler, in Vec2<T> uv, T level) => TDevice.SampleLevel(sampler, uv, level);

    [MethodImpl(Kernel)]
    public override Vec4<T> SampleCube(in Sampler sampler, in Vec3<T> direction, in Vec3<T> stepX, in Vec3<T> stepY) =>
        TDevice.SampleCube(sampler, direction, stepX, stepY);

    [MethodImpl(Kernel)]
    public override Vec2<T> Slopes(in Fragment<T> f, T own, T across, T above) => TDevice.HasDerivatives
        ? new(TDevice.StepX(own, own), TDevice.StepY(own, own))
        : new(TDevice.StepX(own, across) * f.SideX, TDevice.StepY(own, above) * f.SideY);
}
