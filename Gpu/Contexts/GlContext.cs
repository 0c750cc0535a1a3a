using System.Globalization;
using System.Runtime.InteropServices;

namespace Raster.Gpu;

/// <summary>
/// An OpenGL 3.3 core context with no window. It is current on the thread that opened it, until it is disposed.
/// </summary>
internal abstract class GlContext : IDisposable
{
    public GL Gl { get; private set; } = null!;

    public GpuDevice Device { get; private set; } = null!;

    /// <summary>The platform's way to OpenGL: EGL, WGL or CGL.</summary>
    protected abstract string Interface { get; }

    /// <summary>Opens each device that works, in turn. The caller disposes one before asking for the next.</summary>
    public static IEnumerable<GlContext> OpenEach()
    {
        IEnumerable<GlContext> contexts = OperatingSystem.IsWindows() ? WglContext.Open()
            : OperatingSystem.IsMacOS() ? CglContext.Open()
            : EglContext.Open();
        int index = 0;
        foreach (GlContext context in contexts)
        {
            GL gl = context.Gl = GL.GetApi(context.AddressOf);
            (string name, string vendor) = (gl.GetStringS(GLEnum.Renderer), gl.GetStringS(GLEnum.Vendor));
            context.Device = new(index++, name, vendor, gl.GetStringS(GLEnum.Version), context.Interface);
            yield return context;
        }
    }

    /// <summary>Opens the device with a number, or with some text in its name; without a choice, the first.</summary>
    public static GlContext Open(string? choice)
    {
        bool isNumber = int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        List<string> others = [];
        foreach (GlContext context in OpenEach())
        {
            GpuDevice device = context.Device;
            if (isNumber ? device.Index == number : device.Name.Contains(choice ?? "", StringComparison.OrdinalIgnoreCase))
                return context;
            others.Add($"device {device.Index}, {device.Name}");
            context.Dispose();
        }
        throw new GpuUnavailableException(others.Count > 0
            ? $"No OpenGL device matches \"{choice}\". This machine has {string.Join("; ", others)}."
            : $"No OpenGL 3.3 driver was found. {Remedy()} Nothing else in Raster needs one.");
    }

    public abstract void Dispose();

    /// <summary>An OpenGL function, or zero.</summary>
    protected abstract nint AddressOf(string function);

    protected static nint Export(nint library, string name) =>
        NativeLibrary.TryGetExport(library, name, out nint address) ? address : 0;

    private static string Remedy() =>
        OperatingSystem.IsWindows() ? "Install your graphics card's driver, or put Mesa's opengl32.dll beside the program."
        : OperatingSystem.IsMacOS() ? "The system's OpenGL framework gave no core context."
        : "Install your graphics card's driver with EGL, or Mesa, which needs no card: on Debian and Ubuntu, "
            + "apt install libegl1 libegl-mesa0 libgl1-mesa-dri; on Fedora, dnf install mesa-libEGL mesa-dri-drivers.";
}
