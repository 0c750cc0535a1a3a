namespace Raster.Tests;

/// <summary>
/// A test that needs OpenGL. Without a driver it is skipped, unless the variable CI is set: then it runs, and fails.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class GpuFactAttribute : FactAttribute
{
    public GpuFactAttribute() => Skip = ReasonToSkip;

    internal static string? ReasonToSkip { get; } =
        Environment.GetEnvironmentVariable("CI") is { Length: > 0 } || GpuRenderer.FindDevices().Count > 0
            ? null
            : "This machine has no OpenGL 3.3 driver; docs/gpu.md says what to install.";
}

/// <inheritdoc cref="GpuFactAttribute"/>
[AttributeUsage(AttributeTargets.Method)]
public sealed class GpuTheoryAttribute : TheoryAttribute
{
    public GpuTheoryAttribute() => Skip = GpuFactAttribute.ReasonToSkip;
}
