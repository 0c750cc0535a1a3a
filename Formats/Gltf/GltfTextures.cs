namespace Raster.Formats;

/// <summary>The textures of a glTF file. Their images decode on other threads while the geometry is read.</summary>
internal sealed class GltfTextures(GltfDocument document, GltfBuffers buffers)
{
    private readonly SourceFile?[] _files = new SourceFile?[document.Images.Count];
    private readonly bool[] _isLocated = new bool[document.Images.Count];
    private readonly Dictionary<long, Texture?> _byImageAndSampler = [];

    /// <summary>Starts decoding the image that a material's reference leads to.</summary>
    public void Prefetch(GltfObject reference)
    {
        if (ImageOf(reference) is { } image)
            FileOf(image);
    }

    /// <summary>The texture of a material's reference to one; null if there is no reference or its image is missing.</summary>
    public Texture? Get(GltfObject reference, bool isColor = false)
    {
        if (ImageOf(reference) is not { } image)
            return null;

        GltfObject definition = document.Textures[reference.RequiredIndex("index", document.Textures)];
        int? sampler = definition.Index("sampler", document.Samplers);
        long key = (long)image * (document.Samplers.Count + 1) + (sampler + 1 ?? 0);
        if (!_byImageAndSampler.TryGetValue(key, out Texture? texture))
            _byImageAndSampler[key] = texture = Create(
                definition, image, sampler is { } index ? document.Samplers[index] : default);
        if (texture is null)
            return null;

        // As in three.js, a texture that serves both as colour and as data is decoded from sRGB for both.
        texture = Place(texture, reference);
        if (isColor)
            texture.ColorSpace = ColorSpace.Srgb;
        return texture;
    }

    private static TextureFilter? FilterOf(int? code) => code switch
    {
        9728 => TextureFilter.Nearest,
        9729 => TextureFilter.Linear,
        9984 => TextureFilter.NearestMipmapNearest,
        9985 => TextureFilter.LinearMipmapNearest,
        9986 => TextureFilter.NearestMipmapLinear,
        9987 => TextureFilter.LinearMipmapLinear,
        _ => null,
    };

    private static Wrapping WrappingOf(int? code) =>
        code switch { 33071 => Wrapping.ClampToEdge, 33648 => Wrapping.MirroredRepeat, _ => Wrapping.Repeat };

    /// <summary>A copy with the reference's own coordinates and transform, if it has any.</summary>
    private Texture Place(Texture texture, GltfObject reference)
    {
        GltfObject transform = reference.Extension("KHR_texture_transform");
        int channel = transform.Whole("texCoord") ?? reference.Whole("texCoord") ?? 0;
        if (channel > 3)
        {
            document.Warn(reference, "only TEXCOORD_0 to TEXCOORD_3 are supported, so a texture uses TEXCOORD_0 instead");
            channel = 0;
        }

        if (channel == 0 && !transform.Has("offset") && !transform.Has("scale") && !transform.Has("rotation"))
            return texture;

        texture = texture.Clone();
        (Vector2 offset, Vector2 scale) = (transform.Vector2("offset", default), transform.Vector2("scale", new(1, 1)));
        (texture.Channel, texture.Offset, texture.Repeat) = (channel, offset, scale);
        texture.Rotation = transform.Number("rotation", 0);

        // glTF scales and then rotates, the reverse of a texture's own order.
        if (texture.Rotation != 0)
        {
            (double cos, double sin) = (PortableMath.Cos(texture.Rotation), PortableMath.Sin(texture.Rotation));
            texture.Matrix = new Matrix3(
                scale.X * cos, scale.Y * sin, offset.X, -scale.X * sin, scale.Y * cos, offset.Y, 0, 0, 1);
        }

        return texture;
    }

    private int? ImageOf(GltfObject reference)
    {
        if (!reference.Exists)
            return null;

        // Some exporters write -1 for "no texture".
        if (reference.Number("index", 0) == -1)
            return null;

        GltfObject texture = document.Textures[reference.RequiredIndex("index", document.Textures)];
        int? image = texture.Extension("KHR_texture_basisu").Index("source", document.Images)
            ?? texture.Extension("EXT_texture_webp").Index("source", document.Images)
            ?? texture.Index("source", document.Images);
        if (image is null)
            document.Warn(texture, "it has no image in a supported format");
        return image;
    }

    private Texture? Create(GltfObject definition, int image, GltfObject sampler)
    {
        if (ImageFormats.ReadOptional(FileOf(image), document.Context) is not { } texture)
            return null;
        if (texture.Image is null)
            throw document.Images[image].Error("a material's texture cannot be a cube");

        texture.Name = definition.Name is { Length: > 0 } name ? name : document.Images[image].Name;
        texture.FlipY = false;
        texture.MagFilter = FilterOf(sampler.Whole("magFilter")) == TextureFilter.Nearest
            ? TextureFilter.Nearest
            : TextureFilter.Linear;
        texture.MinFilter = FilterOf(sampler.Whole("minFilter")) ?? TextureFilter.LinearMipmapLinear;
        (texture.WrapS, texture.WrapT) = (WrappingOf(sampler.Whole("wrapS")), WrappingOf(sampler.Whole("wrapT")));

        // A KTX2 image has the mip levels that it stores, and no more.
        texture.GenerateMipmaps &= texture.MinFilter is not (TextureFilter.Nearest or TextureFilter.Linear);
        return texture;
    }

    private SourceFile? FileOf(int index)
    {
        if (_isLocated[index])
            return _files[index];

        GltfObject image = document.Images[index];
        _isLocated[index] = true;
        if (image.Index("bufferView", document.BufferViews) is { } view)
            _files[index] = document.File.Embedded(image.Place!, buffers.View(view));
        else if (image.Text("uri") is { } uri)
            _files[index] = document.Context.Find(document.File, uri, image.Place, isUri: true);
        else
            document.Warn(image, "it has neither a \"uri\" nor a \"bufferView\", and is left out");
        ImageFormats.Prefetch(_files[index], document.Context);
        return _files[index];
    }
}
