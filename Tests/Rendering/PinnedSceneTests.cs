namespace Raster.Tests.Rendering;

public class PinnedSceneTests
{
    [Fact]
    public void Every_scene_has_its_pinned_pixels()
    {
        string pins = Repository.PathOf("Scenes/pixel-hashes.txt");
        using FastRenderer renderer = new();
        string[] actual = [.. SceneHashes.Of(Repository.PathOf("Scenes"), renderer)];
        if (Environment.GetEnvironmentVariable("RASTER_UPDATE_HASHES") == "1")
            File.WriteAllText(pins, string.Concat(actual.Select(line => line + '\n')));

        string[] pinned = File.ReadAllLines(pins);
        var changed = actual.Except(pinned).Concat(pinned.Except(actual)).Select(line => line.Split("  ")[^1]).Distinct();
        Assert.True(
            pinned.Length > 0 && actual.SequenceEqual(pinned),
            $"These differ from their pins: {string.Join(", ", changed)}. If that is meant, test with RASTER_UPDATE_HASHES=1.");
    }
}
