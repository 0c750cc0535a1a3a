using System.Runtime.InteropServices;

namespace Raster.Gpu;

/// <summary>A context on macOS. Each "virtual screen" of its pixel format is a device.</summary>
internal sealed partial class CglContext(nint library, nint context) : GlContext
{
    private const string Library = "/System/Library/Frameworks/OpenGL.framework/OpenGL";

    /// <summary>Asking for the 3.2 core profile gives the newest one that the device has.</summary>
    private const int Profile = 99, CoreProfile = 0x3200, AllowOfflineRenderers = 96;

    protected override string Interface => "CGL";

    public static IEnumerable<GlContext> Open()
    {
        if (!NativeLibrary.TryLoad(Library, out nint library)
            || CGLChoosePixelFormat([Profile, CoreProfile, AllowOfflineRenderers, 0], out nint format, out int screens) != 0
            || format == 0)
            yield break;
        try
        {
            for (int screen = 0; screen < screens; screen++)
            {
                if (CGLCreateContext(format, 0, out nint context) != 0)
                    continue;
                CglContext opened = new(library, context);
                if (CGLSetVirtualScreen(context, screen) == 0 && CGLSetCurrentContext(context) == 0)
                    yield return opened;
                else
                    opened.Dispose();
            }
        }
        finally
        {
            _ = CGLDestroyPixelFormat(format);
        }
    }

    public override void Dispose()
    {
        _ = CGLSetCurrentContext(0);
        _ = CGLDestroyContext(context);
    }

    protected override nint AddressOf(string function) => Export(library, function);

    [LibraryImport(Library)]
    private static partial int CGLChoosePixelFormat(ReadOnlySpan<int> attributes, out nint format, out int screens);

    [LibraryImport(Library)]
    private static partial int CGLDestroyPixelFormat(nint format);

    [LibraryImport(Library)]
    private static partial int CGLCreateContext(nint format, nint shared, out nint context);

    [LibraryImport(Library)]
    private static partial int CGLSetVirtualScreen(nint context, int screen);

    [LibraryImport(Library)]
    private static partial int CGLSetCurrentContext(nint context);

    [LibraryImport(Library)]
    private static partial int CGLDestroyContext(nint context);
}
