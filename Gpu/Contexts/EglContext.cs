using System.Runtime.InteropServices;

namespace Raster.Gpu;

/// <summary>A context from EGL, with no surface and no display server.</summary>
internal sealed unsafe partial class EglContext(nint display, nint context) : GlContext
{
    private const string Library = "libEGL.so.1";
    private const int MaxDevices = 64;
    private const int None = 0x3038, OpenGlApi = 0x30A2, PlatformDevice = 0x313F, PlatformSurfaceless = 0x31DD;
    private const int SurfaceType = 0x3033, RenderableType = 0x3040, OpenGlBit = 8;
    private const int MajorVersion = 0x3098, MinorVersion = 0x30FB, ProfileMask = 0x30FD, CoreProfile = 1;

    protected override string Interface => "EGL";

    /// <summary>
    /// The devices that EGL lists; if none of them works, whatever the driver offers without being asked for one.
    /// </summary>
    public static IEnumerable<GlContext> Open()
    {
        if (!NativeLibrary.TryLoad(Library, out _))
            yield break;
        bool foundAny = false;
        foreach (nint device in Devices())
        {
            if (TryOpen(PlatformDisplay(PlatformDevice, device)) is not { } opened)
                continue;
            foundAny = true;
            yield return opened;
        }
        if (!foundAny && (TryOpen(PlatformDisplay(PlatformSurfaceless, 0)) ?? TryOpen(eglGetDisplay(0))) is { } fallback)
            yield return fallback;
    }

    /// <summary>The display is shared by every context on the device, so it stays initialised.</summary>
    public override void Dispose()
    {
        _ = eglMakeCurrent(display, 0, 0, 0);
        _ = eglDestroyContext(display, context);
        _ = eglReleaseThread();
    }

    protected override nint AddressOf(string function) => eglGetProcAddress(function);

    private static nint[] Devices()
    {
        var query = (delegate* unmanaged<int, nint*, int*, int>)eglGetProcAddress("eglQueryDevicesEXT");
        nint* devices = stackalloc nint[MaxDevices];
        int count = 0;
        return query is not null && query(MaxDevices, devices, &count) != 0 ? new Span<nint>(devices, count).ToArray() : [];
    }

    private static nint PlatformDisplay(int platform, nint device)
    {
        var get = (delegate* unmanaged<int, nint, int*, nint>)eglGetProcAddress("eglGetPlatformDisplayEXT");
        return get is null ? 0 : get(platform, device, null);
    }

    private static EglContext? TryOpen(nint display)
    {
        if (display == 0 || eglInitialize(display, out _, out _) == 0 || eglBindAPI(OpenGlApi) == 0)
            return null;
        // Where there is no configuration, the driver may still make a context without one.
        if (eglChooseConfig(display, [SurfaceType, 0, RenderableType, OpenGlBit, None], out nint config, 1, out int count) == 0
            || count == 0)
            config = 0;
        nint context = eglCreateContext(display, config, 0, [MajorVersion, 3, MinorVersion, 3, ProfileMask, CoreProfile, None]);
        if (context == 0)
            return null;
        if (eglMakeCurrent(display, 0, 0, context) != 0)
            return new(display, context);
        _ = eglDestroyContext(display, context);
        return null;
    }

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint eglGetProcAddress(string name);

    [LibraryImport(Library)]
    private static partial nint eglGetDisplay(nint native);

    [LibraryImport(Library)]
    private static partial int eglInitialize(nint display, out int major, out int minor);

    [LibraryImport(Library)]
    private static partial int eglBindAPI(int api);

    [LibraryImport(Library)]
    private static partial int eglChooseConfig(
        nint display, ReadOnlySpan<int> attributes, out nint config, int size, out int count);

    [LibraryImport(Library)]
    private static partial nint eglCreateContext(nint display, nint config, nint shared, ReadOnlySpan<int> attributes);

    [LibraryImport(Library)]
    private static partial int eglMakeCurrent(nint display, nint draw, nint read, nint context);

    [LibraryImport(Library)]
    private static partial int eglDestroyContext(nint display, nint context);

    [LibraryImport(Library)]
    private static partial int eglReleaseThread();
}
