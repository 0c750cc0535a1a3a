namespace Raster;

/// <summary>A texture made from raw values: unfiltered, without mip levels, and with its first row at v = 0.</summary>
public sealed class DataTexture : Texture
{
    /// <summary>Wraps an image.</summary>
    public DataTexture(TextureImage? image = null) : base(image)
    {
        MagFilter = MinFilter = TextureFilter.Nearest;
        GenerateMipmaps = FlipY = false;
    }

    /// <summary>Wraps four bytes a pixel.</summary>
    public DataTexture(byte[] data, int width, int height) : this(new TextureImage(width, height, data))
    {
    }

    /// <summary>Wraps four 16-bit floats a pixel.</summary>
    public DataTexture(Half[] data, int width, int height) : this(new TextureImage(width, height, data))
    {
    }

    /// <summary>Wraps four 32-bit floats a pixel.</summary>
    public DataTexture(float[] data, int width, int height) : this(new TextureImage(width, height, data))
    {
    }
}
