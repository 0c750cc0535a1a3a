namespace Raster;

/// <summary>Six square images around a point, looked up by direction. It does not use <see cref="Texture.Image"/>.</summary>
public sealed class CubeTexture : Texture
{
    /// <summary>Makes a cube that has no faces yet.</summary>
    public CubeTexture() => (Mapping, FlipY) = (Mapping.CubeReflection, false);

    /// <summary>Makes a cube from the faces +x, −x, +y, −y, +z and −z.</summary>
    public CubeTexture(IReadOnlyList<TextureImage> images) : this() => Images = images;

    /// <summary>The faces +x, −x, +y, −y, +z and −z, all of one size and format; or none.</summary>
    public IReadOnlyList<TextureImage> Images
    {
        get;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Count is not (0 or 6))
                throw new ArgumentException($"A cube has six faces, not {value.Count}.", nameof(value));
            foreach (var face in value)
            {
                if (face.Width != value[0].Width || face.Height != face.Width || face.Format != value[0].Format)
                    throw new ArgumentException("The faces of a cube must be squares of one size and format.", nameof(value));
            }
            field = [.. value];
        }
    } = [];
}
