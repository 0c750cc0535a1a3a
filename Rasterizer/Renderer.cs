namespace Raster;

/// <summary>
/// Draws scenes. One renderer draws one image at a time and keeps its memory for the next; any number of renderers may draw the
/// same scene at once, as long as nothing changes it meanwhile.
/// </summary>
public abstract class Renderer : IDisposable
{
    private readonly FrameBuilder _builder;
    private int _isBusy;
    private bool _isDisposed;

    private protected Renderer(int threads) => _builder = new(threads);

    /// <summary>What the last image cost. The next one overwrites it.</summary>
    public RenderStatistics Statistics { get; } = new();

    /// <summary>Whatever the last image shows differently from how the scene asks for it. The next one overwrites it.</summary>
    public IReadOnlyList<string> Warnings => _builder.Warnings;

    /// <summary>Draws a new image: the whole picture, or the settings' region of it.</summary>
    /// <exception cref="ArgumentException">The settings, or something in the scene, cannot be drawn.</exception>
    public RenderedImage Render(Scene scene, Camera camera, RenderSettings settings, CancellationToken cancellation = default)
    {
        (int width, int height) = SizeOf(settings);
        RenderedImage image = new(width, height, settings.Output);
        Render(scene, camera, settings, image, cancellation);
        return image;
    }

    /// <summary>Draws into an image of the right size and format. A frame like the one before allocates nothing.</summary>
    /// <exception cref="ArgumentException">The settings, or something in the scene, cannot be drawn.</exception>
    public void Render(
        Scene scene, Camera camera, RenderSettings settings, RenderedImage image, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(scene);
        ArgumentNullException.ThrowIfNull(camera);
        ArgumentNullException.ThrowIfNull(image);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        (int width, int height) = SizeOf(settings);
        if ((image.Width, image.Height, image.Format) != (width, height, settings.Output))
            throw new ArgumentException($"The image must be {width}x{height} and hold {settings.Output} pixels.", nameof(image));
        if (Interlocked.Exchange(ref _isBusy, 1) != 0)
            throw new InvalidOperationException("The renderer is drawing another image. Give each thread its own renderer.");
        try
        {
            Statistics.Begin();
            Frame frame = _builder.Build(scene, camera, settings, image);
            Statistics.EndStage("scene");
            Statistics.End(frame, Draw(frame, cancellation));
        }
        finally
        {
            _isBusy = 0;
        }
    }

    /// <summary>Releases the renderer's threads and memory.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Release();
        GC.SuppressFinalize(this);
    }

    /// <summary>Returns how much of the time was shared among threads.</summary>
    private protected abstract TimeSpan Draw(Frame frame, CancellationToken cancellation);

    private protected virtual void Release()
    {
    }

    private static (int Width, int Height) SizeOf(RenderSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        if (settings.Width is < 1 or > View.MaxSize || settings.Height is < 1 or > View.MaxSize)
            throw new ArgumentException(
                $"The image is {settings.Width}x{settings.Height}; each side must be 1 to {View.MaxSize} pixels.");
        (int x, int y, int width, int height) = settings.Region ?? new(0, 0, settings.Width, settings.Height);
        return x >= 0 && y >= 0 && width > 0 && height > 0 && width <= settings.Width - x && height <= settings.Height - y
            ? (width, height)
            : throw new ArgumentException(
                $"The region {x},{y},{width},{height} is not within the {settings.Width}x{settings.Height} image.");
    }
}
