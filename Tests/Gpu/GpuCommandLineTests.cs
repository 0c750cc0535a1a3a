using System.Diagnostics;
using System.Text.Json.Nodes;
using Raster.Cli;

namespace Raster.Tests.Gpu;

public sealed class GpuCommandLineTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly string[] _render;

    public GpuCommandLineTests()
    {
        string scene = _folder.Write("scene.json", """
            {"renderer": {"width": 40, "height": 30}, "camera": {"position": [0, 0, 3]}, "scene": {"children": [
              {"type": "Mesh", "geometry": {"type": "BoxGeometry"}, "material": {"type": "MeshBasicMaterial", "color": "red"}}]}}
            """);
        _render = ["render", scene, "-o", _folder.PathOf("out.png")];
    }

    public void Dispose() => _folder.Dispose();

    [GpuFact]
    public void Shaders_are_written_to_a_folder()
    {
        Assert.Equal((0, "", ""), Run([.. _render, "--backend", "gpu", "--write-shaders", _folder.PathOf("glsl")]));

        Assert.Equal(
            ["000-basic.frag", "000-basic.vert"], Directory.GetFiles(_folder.PathOf("glsl")).Select(Path.GetFileName).Order());
        Assert.Contains("uSurfaceColor", File.ReadAllText(_folder.PathOf("glsl/000-basic.frag")));
    }

    [GpuFact]
    public void Info_names_the_device() =>
        Assert.Equal(
            GpuRenderer.FindDevices()[0].Name, (string?)JsonNode.Parse(Run(["info", "--json"]).Output)!["gpus"]![0]!["name"]);

    [Fact]
    public void An_absent_device_is_exit_3() => Assert.Equal(3, Run([.. _render, "--backend", "gpu", "--device", "abacus"]).Code);

    [Fact]
    public void The_gpu_flags_are_refused_on_the_cpu() =>
        Assert.Equal((2, "", "error: --device needs --backend gpu"), Run([.. _render, "--device", "0"]));

    /// <summary>On Linux, the variable hides the drivers from EGL; it is read once, so this takes a new process.</summary>
    [LinuxFact]
    public void Without_a_driver_the_error_says_what_to_install()
    {
        ProcessStartInfo start = new("dotnet", [typeof(RasterCommand).Assembly.Location, .. _render, "--backend", "gpu"])
        {
            RedirectStandardError = true,
            Environment = { ["__EGL_VENDOR_LIBRARY_FILENAMES"] = _folder.PathOf("absent.json") },
        };
        using Process raster = Process.Start(start)!;
        string error = raster.StandardError.ReadToEnd();
        raster.WaitForExit();

        Assert.Equal(3, raster.ExitCode);
        Assert.Contains(
            "libegl1 libegl-mesa0 libgl1-mesa-dri", Assert.Single(error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private static (int Code, string Output, string Error) Run(string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int code = RasterCommand.Run(arguments, new(output, error, () => Stream.Null));
        return (code, output.ToString(), error.ToString().TrimEnd());
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Only Linux reaches OpenGL through EGL.";
    }
}
