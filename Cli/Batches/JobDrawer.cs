using System.Security.Cryptography;
using Raster.Formats;
using static System.FormattableString;

namespace Raster.Cli;

/// <summary>Makes the files of one loaded shot.</summary>
internal sealed class JobDrawer(
    BatchOptions options, OutputFolder folder, Recipes recipes, Shot shot, string[] sources, Renderer renderer,
    CancellationToken cancellation)
{
    private readonly PixelRegion _area = shot.Area;

    /// <summary>Gives what remains to be done without the scene or the renderer, if anything does.</summary>
    public Action? Draw(BatchJob job)
    {
        CheckFormat();
        options.Pose(shot, job.Frame);
        ManifestEntry entry = recipes.EntryFor(job, sources, _area);
        if (options.IsGif)
            folder.Add(entry, WriteGif);
        else if (job.Part is not null)
            DrawStrip(job);
        else if (options.Parts is > 1 and int count)
            Join(entry, [.. Enumerable.Range(0, count).Select(index => job with { Part = new(index, count) })]);
        else if (options.Format == ImageFileFormat.Png && Bands.AreNeeded(_area))
            folder.Add(entry, stream => Bands.WritePng(stream, _area, DrawBands(_area)));
        else
            return Saver(entry, Render());
        return null;
    }

    private void CheckFormat()
    {
        string? obstacle = options.Parts > _area.Height ? Invariant($"{_area.Height} rows cannot make {options.Parts} parts")
            : !options.IsGif ? ImageFile.Obstacle(options.Format, _area.Width, _area.Height, options.Pixels)
            : Math.Max(_area.Width, _area.Height) > GifEncoder.LongestSide ? "a GIF holds at most 65,535 pixels a side"
            : null;
        if (obstacle is not null)
            throw new RasterFileException(shot.Input, null, obstacle);
        if (options.Extension == ".jpg" && shot.Settings.ClearAlpha < 1 && shot.Scene.Background == default)
            shot.Warn("JPEG has no transparency, so the background is black");
    }

    private RenderedImage Render()
    {
        RenderedImage image = shot.Render(renderer, null, cancellation);
        foreach (string warning in renderer.Warnings)
            shot.Warn(warning);
        return image;
    }

    private Action Saver(ManifestEntry entry, RenderedImage image) => () => folder.Add(entry, stream =>
    {
        image.Save(stream, options.Format, options.Quality);
        return image.PixelHash();
    });

    private IEnumerable<RenderedImage> DrawBands(PixelRegion area) =>
        Bands.Draw(shot, renderer, area, Bands.RowsFor(area), cancellation);

    private PixelRegion AreaOf(BatchJob strip) => StripFile.AreaOf(_area, strip.Part!.Value);

    private void DrawStrip(BatchJob strip) =>
        folder.Add(recipes.EntryFor(strip, sources, AreaOf(strip)), stream => StripFile.Write(stream, DrawBands(AreaOf(strip))));

    private void Join(ManifestEntry entry, BatchJob[] strips)
    {
        foreach (BatchJob strip in strips.Where(strip => !recipes.IsUpToDate(strip)))
            DrawStrip(strip);
        folder.Add(entry, stream => Bands.WritePng(stream, _area, strips.SelectMany(
            strip => StripFile.Read(folder.FullPath(strip.File), AreaOf(strip), Bands.RowsFor(_area), cancellation))));
        foreach (BatchJob strip in strips)
            folder.Remove(strip.File);
    }

    private string WriteGif(Stream stream)
    {
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        GifEncoder gif = new(stream, _area.Width, _area.Height, options.FramesPerSecond);
        Task encoding = Task.CompletedTask;
        try
        {
            for (int frame = 0; frame < options.FrameCount; frame++)
            {
                options.Pose(shot, options.Frames?.First + frame);
                RenderedImage image = Render();
                hash.AppendData(image.Bytes);
                encoding.GetAwaiter().GetResult();
                encoding = Task.Run(() => gif.Append(image));
            }
        }
        finally
        {
            encoding.GetAwaiter().GetResult();
        }

        gif.Finish();
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
