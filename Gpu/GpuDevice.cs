namespace Raster;

/// <summary>A device that a <see cref="GpuRenderer"/> can draw with, as its driver describes it.</summary>
/// <param name="Index">Its place among this machine's devices, from 0.</param>
/// <param name="Name">The card, or the software that stands in for one.</param>
/// <param name="Vendor">Who made the driver.</param>
/// <param name="Version">The versions of OpenGL and of the driver.</param>
/// <param name="Interface">How it is reached: EGL, WGL or CGL.</param>
public sealed record GpuDevice(int Index, string Name, string Vendor, string Version, string Interface)
{
    /// <summary>The name, the version and the interface, on one line.</summary>
    public override string ToString() => $"{Name}, OpenGL {Version}, through {Interface}";
}
