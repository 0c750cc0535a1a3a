namespace Raster;

/// <summary>How a <see cref="TextureImage"/> stores red, green, blue and alpha.</summary>
public enum PixelFormat
{
    /// <summary>A byte each.</summary>
    Rgba8,

    /// <summary>A 16-bit float each.</summary>
    RgbaHalf,

    /// <summary>A 32-bit float each.</summary>
    RgbaFloat,
}

/// <summary>
/// Pixels that any number of textures can share: red, green, blue and straight alpha, with rows in the order of the file they
/// came from. The image keeps the array that it is given, without a copy.
/// </summary>
public sealed class TextureImage
{
    private readonly Array _pixels;

    /// <summary>Wraps four bytes a pixel.</summary>
    public TextureImage(int width, int height, byte[] pixels) : this(width, height, PixelFormat.Rgba8, pixels)
    {
    }

    /// <summary>Wraps four 16-bit floats a pixel.</summary>
    public TextureImage(int width, int height, Half[] pixels) : this(width, height, PixelFormat.RgbaHalf, pixels)
    {
    }

    /// <summary>Wraps four 32-bit floats a pixel.</summary>
    public TextureImage(int width, int height, float[] pixels) : this(width, height, PixelFormat.RgbaFloat, pixels)
    {
    }

    private TextureImage(int width, int height, PixelFormat format, Array pixels)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        ArgumentNullException.ThrowIfNull(pixels);
        if (pixels.Length % 4 != 0 || pixels.Length / 4 != (long)width * height)
            throw new ArgumentException($"{pixels.Length} values are not {width}x{height} RGBA pixels.", nameof(pixels));
        (Width, Height, Format, _pixels) = (width, height, format, pixels);
    }

    /// <summary>Pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Rows.</summary>
    public int Height { get; }

    /// <summary>Which of <see cref="Bytes"/>, <see cref="Halves"/> and <see cref="Floats"/> holds the pixels.</summary>
    public PixelFormat Format { get; }

    /// <summary>The pixels of a <see cref="PixelFormat.Rgba8"/> image.</summary>
    public byte[] Bytes => Pixels<byte>();

    /// <summary>The pixels of a <see cref="PixelFormat.RgbaHalf"/> image.</summary>
    public Half[] Halves => Pixels<Half>();

    /// <summary>The pixels of a <see cref="PixelFormat.RgbaFloat"/> image.</summary>
    public float[] Floats => Pixels<float>();

    /// <summary>
    /// Ready-made mip levels, from level 1 on, each half the size of the one before, rounded down. When there are none the
    /// renderer makes its own.
    /// </summary>
    public IReadOnlyList<TextureImage> Mipmaps
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            var (width, height) = (Width, Height);
            foreach (var level in value)
            {
                (width, height) = (Math.Max(width / 2, 1), Math.Max(height / 2, 1));
                if (level.Width != width || level.Height != height || level.Format != Format)
                    throw new ArgumentException($"A mip level should hold {width}x{height} {Format} pixels.", nameof(value));
            }
            field = [.. value];
        }
    } = [];

    /// <summary>Raise this after changing the pixels, so that renderers read them again.</summary>
    public int Version { get; set; }

    private T[] Pixels<T>() => _pixels as T[] ?? throw new InvalidOperationException($"The image holds {Format} pixels.");
}
