namespace Raster.Gpu;

/// <summary>The device's copies of a frame's textures.</summary>
internal sealed unsafe class Textures(GL gl, DeviceLimits limits)
{
    /// <summary>A few scenes may be drawn by turns, as into render targets, without their textures being copied again.</summary>
    private const int Patience = 4;

    private readonly ObjectCache<MipChain> _textures = new(gl.DeleteTexture, Patience);
    private readonly Dictionary<(Sampler, bool), uint> _samplers = [];

    /// <summary>A unit that no shader reads, for work on textures.</summary>
    private GLEnum SpareUnit => GLEnum.Texture0 + limits.FragmentTextures;

    public static GLEnum FaceOf(MipChain texels, int face) =>
        texels.IsCube ? GLEnum.TextureCubeMapPositiveX + face : GLEnum.Texture2D;

    /// <summary>Depths have 24 bits, as in three.js.</summary>
    public static (GLEnum Stored, GLEnum Channels, GLEnum Type) FormatOf(TexelFormat format) => format switch
    {
        TexelFormat.Depth => (GLEnum.DepthComponent24, GLEnum.DepthComponent, GLEnum.Float),
        TexelFormat.Pairs => (GLEnum.RG32f, GLEnum.RG, GLEnum.Float),
        TexelFormat.Bytes => (GLEnum.Rgba8, GLEnum.Rgba, GLEnum.UnsignedByte),
        TexelFormat.Shorts => (GLEnum.Rgba16, GLEnum.Rgba, GLEnum.UnsignedShort),
        TexelFormat.Halves => (GLEnum.Rgba16f, GLEnum.Rgba, GLEnum.HalfFloat),
        TexelFormat.Floats => (GLEnum.Rgba32f, GLEnum.Rgba, GLEnum.Float),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    public void Bind(int unit, in Sampler sampler, SamplerKind kind)
    {
        uint texture = Of(sampler.Texels, isTarget: false);
        gl.ActiveTexture(GLEnum.Texture0 + unit);
        gl.BindTexture(KindOf(sampler.Texels), texture);
        gl.BindSampler((uint)unit, SamplerOf(sampler with { Texels = null! }, kind >= SamplerKind.FlatShadow));
    }

    /// <summary>A target, such as a shadow map, lives on the device alone: its texels in main memory are never read.</summary>
    public uint Of(MipChain texels, bool isTarget)
    {
        var entry = _textures.Use(texels);
        if (entry.Version == texels.Version)
            return entry.Handle;
        int size = Math.Max(texels.Width(), texels.Height());
        string subject = texels.Format == TexelFormat.Depth ? "A shadow map" : texels.IsCube ? "A cube map" : "A texture";
        limits.Require(size, texels.IsCube ? limits.CubeSize : limits.TextureSize, subject, "texels a side");

        if (entry.Handle == 0)
            entry.Handle = gl.GenTexture();
        gl.ActiveTexture(SpareUnit);
        gl.BindTexture(KindOf(texels), entry.Handle);
        gl.TexParameter(KindOf(texels), GLEnum.TextureMaxLevel, texels.Levels - 1);
        for (int level = 0; level < texels.Levels; level++)
        {
            for (int face = 0; face < texels.Faces; face++)
                Upload(texels, level, face, isTarget);
        }
        entry.Version = texels.Version;
        limits.CheckErrors($"a texture of {texels.Width()}x{texels.Height()}");
        return entry.Handle;
    }

    /// <summary>Makes the levels of the picture behind glass, which is flat and holds halves.</summary>
    public void Mipmap(MipChain texels)
    {
        uint texture = Of(texels, isTarget: true), width = (uint)texels.Width(), height = (uint)texels.Height();
        gl.ActiveTexture(SpareUnit);
        gl.BindTexture(GLEnum.Texture2D, texture);
        gl.PixelStore(GLEnum.PackRowLength, 0);
        gl.PixelStore(GLEnum.UnpackRowLength, 0);
        Half[] values = new Half[4L * width * height];
        fixed (Half* first = values)
        {
            gl.GetTexImage(GLEnum.Texture2D, 0, GLEnum.Rgba, GLEnum.HalfFloat, first);
            if (Readback.MakeFinite(values))
                gl.TexSubImage2D(GLEnum.Texture2D, 0, 0, 0, width, height, GLEnum.Rgba, GLEnum.HalfFloat, first);
        }
        gl.GenerateMipmap(GLEnum.Texture2D);
    }

    public void EndImage() => _textures.EndImage();

    public void Clear() => _textures.Clear();

    private static GLEnum KindOf(MipChain texels) => texels.IsCube ? GLEnum.TextureCubeMap : GLEnum.Texture2D;

    private void Upload(MipChain texels, int level, int face, bool isBlank)
    {
        (GLEnum stored, GLEnum channels, GLEnum type) = FormatOf(texels.Format);
        gl.PixelStore(GLEnum.UnpackRowLength, texels.RowWords(level) / texels.WordsPerTexel);
        (uint width, uint height) = ((uint)texels.Width(level), (uint)texels.Height(level));
        fixed (uint* first = texels.Row(level, face, 0))
            gl.TexImage2D(FaceOf(texels, face), level, (int)stored, width, height, 0, channels, type, isBlank ? null : first);
    }

    private uint SamplerOf(in Sampler settings, bool compares)
    {
        if (_samplers.TryGetValue((settings, compares), out uint sampler))
            return sampler;
        limits.Require(settings.Anisotropy, limits.Anisotropy, "A texture", "samples of anisotropic filtering");
        sampler = gl.GenSampler();
        Set(GLEnum.TextureMinFilter, FilterOf(settings.MinFilter));
        Set(GLEnum.TextureMagFilter, settings.MagnifiesNearest ? GLEnum.Nearest : GLEnum.Linear);
        Set(GLEnum.TextureWrapS, WrappingOf(settings.WrapS));
        Set(GLEnum.TextureWrapT, WrappingOf(settings.WrapT));
        Set(GLEnum.TextureWrapR, GLEnum.ClampToEdge);
        Set(GLEnum.TextureCompareMode, compares ? GLEnum.CompareRefToTexture : GLEnum.None);
        Set(GLEnum.TextureCompareFunc, GLEnum.Lequal);
        if (settings.Anisotropy > 1)
            gl.SamplerParameter(sampler, GLEnum.TextureMaxAnisotropy, settings.Anisotropy);
        return _samplers[(settings, compares)] = sampler;

        void Set(GLEnum parameter, GLEnum value) => gl.SamplerParameter(sampler, parameter, (int)value);
    }

    private static GLEnum FilterOf(TextureFilter filter) => filter switch
    {
        TextureFilter.Nearest => GLEnum.Nearest,
        TextureFilter.NearestMipmapNearest => GLEnum.NearestMipmapNearest,
        TextureFilter.NearestMipmapLinear => GLEnum.NearestMipmapLinear,
        TextureFilter.Linear => GLEnum.Linear,
        TextureFilter.LinearMipmapNearest => GLEnum.LinearMipmapNearest,
        _ => GLEnum.LinearMipmapLinear,
    };

    private static GLEnum WrappingOf(Wrapping wrapping) => wrapping switch
    {
        Wrapping.Repeat => GLEnum.Repeat,
        Wrapping.MirroredRepeat => GLEnum.MirroredRepeat,
        _ => GLEnum.ClampToEdge,
    };
}
