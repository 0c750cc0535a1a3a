using Raster.Formats;

namespace Raster.Tests.Rendering;

/// <summary>What Scenes/pixel-hashes.txt holds. .ci/Hashes prints the same on other instruction sets.</summary>
internal static class SceneHashes
{
    /// <summary>For each scene file, the hash that <c>raster render --size 160x90 --hash</c> prints, and its name.</summary>
    public static IEnumerable<string> Of(string folder, Renderer renderer)
    {
        var names = Directory.EnumerateFiles(folder, "*.json", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));
        foreach (string name in names.Order(StringComparer.Ordinal))
        {
            SceneDocument document = Loader.LoadScene(Path.Combine(folder, name), new() { Strict = true });
            RenderedImage image =
                renderer.Render(document.Scene, document.Camera!, document.Settings with { Width = 160, Height = 90 });
            if (renderer.Warnings is [string warning, ..])
                throw new InvalidDataException($"{name}: {warning}");
            yield return $"{image.PixelHash()}  {name}";
        }
    }
}
