using Raster.Frames;
using Raster.Gpu;
using Raster.Verification;

namespace Raster.Tests;

public sealed class GpuVerdictTests
{
    private static readonly Dictionary<string, GpuFaults> Faults = new()
    {
        ["light-intensity"] = new() { EditUniform = (name, value) => name == "light.Color" ? value * 1.03f : value },
        ["object-missing"] = new() { SkipsDraw = (_, draw) => draw.Source!.Name == "crate" },
        ["shadow-missing"] = new() { SkipsDraw = (view, _) => view.Target == TargetKind.Depth },
        ["channels-swapped"] = new()
        {
            EditFragmentShader = glsl => glsl.Replace($"{Stages.ColorOutput} =", $"{Stages.ColorOutput}.bgra ="),
        },
    };

    [GpuFact]
    public void The_gpu_passes()
    {
        Verdict verdict = Judge(null);

        Assert.True(verdict.Passed, verdict.ToString());
    }

    [GpuTheory]
    [InlineData("light-intensity")]
    [InlineData("object-missing")]
    [InlineData("shadow-missing")]
    [InlineData("channels-swapped")]
    public void An_error_in_the_gpu_path_fails_and_is_named(string kind)
    {
        Verdict verdict = Judge(Faults[kind]);

        Assert.True(verdict is { Passed: false, Causes: [var first, ..] } && first.Kind == kind, verdict.ToString());
    }

    private static Verdict Judge(GpuFaults? faults)
    {
        Studio studio = new();
        using GpuRenderer gpu = new(new() { Faults = faults });
        return Studio.Judge(gpu.Render(studio.Scene, studio.Camera, studio.Settings));
    }
}
