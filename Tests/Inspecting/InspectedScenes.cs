using Raster.Cli;
using Raster.Formats;

namespace Raster.Tests;

/// <summary>Scenes whose answers are known, and a way to run raster in this process.</summary>
internal static class InspectedScenes
{
    /// <summary>One unit is one pixel, and the origin is the image's centre.</summary>
    public static RenderSettings Small { get; } = new() { Width = 16, Height = 16 };

    public static RenderSettings SmallFloats { get; } = Small with { Output = OutputFormat.LinearFloat };

    /// <summary>Looks at the origin from 10 units away.</summary>
    public static OrthographicCamera FrontCamera() =>
        new() { Left = -8, Right = 8, Top = 8, Bottom = -8, Near = 1, Far = 21, Position = new(0, 0, 10) };

    public static Mesh Square(double size, double z, Material? material = null) =>
        new(new PlaneGeometry(size, size), material ?? new MeshBasicMaterial()) { Position = new(0, 0, z) };

    public static Scene SceneOf(params Object3D[] nodes)
    {
        Scene scene = new();
        scene.Add(nodes);
        return scene;
    }

    public static SceneDocument Stage() => Loader.LoadScene(Repository.PathOf("docs/course/stage.json"));

    public static float[] FloatsAt(this RenderedImage image, int x, int y) =>
        image.Floats.Slice(4 * (y * image.Width + x), 4).ToArray();

    public static (int Code, string Output, string Error) Run(params string[] words)
    {
        using StringWriter output = new(), error = new();
        return (RasterCommand.Run(words, new(output, error, () => Stream.Null)), output.ToString(), error.ToString());
    }
}
