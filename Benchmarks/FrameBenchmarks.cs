using BenchmarkDotNet.Attributes;
using Raster.Formats;

namespace Raster.Benchmarks;

/// <summary>Whole frames of the project's scenes at 1920×1080. Run it from the project's root.</summary>
[MemoryDiagnoser]
public class FrameBenchmarks : IDisposable
{
    private readonly FastRenderer _renderer = new();
    private readonly RenderedImage _image = new(1920, 1080);
    private SceneDocument _document = null!;

    public static IEnumerable<string> Scenes =>
        Directory.EnumerateFiles("Scenes", "*.json").Select(path => Path.GetFileNameWithoutExtension(path)).Order();

    [ParamsSource(nameof(Scenes))]
    public string Scene { get; set; } = "";

    [GlobalSetup]
    public void Load()
    {
        _document = Loader.LoadScene(Path.Combine("Scenes", Scene + ".json"));
        _document.Settings = _document.Settings with { Width = _image.Width, Height = _image.Height };
        Frame();
    }

    [Benchmark]
    public void Frame() => _renderer.Render(_document.Scene, _document.Camera!, _document.Settings, _image);

    public void Dispose()
    {
        _renderer.Dispose();
        GC.SuppressFinalize(this);
    }
}
