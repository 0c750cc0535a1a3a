namespace Raster.Gpu;

/// <summary>
/// Where views are drawn. A shadow view goes straight into its map. A colour view goes into buffers the size of its region,
/// whose samples are then averaged into its texture or image.
/// </summary>
internal sealed unsafe class Targets(GL gl, DeviceLimits limits, Textures textures)
{
    /// <summary>A region's buffers start at a multiple of this, so that its pixels keep their quads and dither patterns.</summary>
    private const int Alignment = 16;

    private readonly uint _drawn = gl.GenFramebuffer(), _resolved = gl.GenFramebuffer();
    private readonly FrameCache<(GLEnum Format, int Width, int Height, int Samples)> _buffers = new(gl.DeleteRenderbuffer);
    private readonly HashSet<(MipChain, int Face)> _clearedMaps = [];

    /// <summary>The pixel of the view at which its framebuffer starts.</summary>
    public static (int Left, int Bottom) OriginOf(View view) => view.Target == TargetKind.Depth
        ? (-view.TextureX, -view.TextureY)
        : (view.Left / Alignment * Alignment, view.Bottom / Alignment * Alignment);

    public void Begin(View view)
    {
        FixedFunctions.Reset(gl);
        (int left, int bottom) = OriginOf(view);
        if (view.Target == TargetKind.Depth)
            BeginShadowMap(view);
        else
            BeginColors(view, view.Right - left, view.Top - bottom);
        gl.Viewport(-left, -bottom, (uint)view.Width, (uint)view.Height);
    }

    /// <summary>Prepares to write every texel of a texture.</summary>
    public void Begin(MipChain texels)
    {
        FixedFunctions.Reset(gl);
        Attach(_resolved, texels, 0);
        gl.Viewport(0, 0, (uint)texels.Width(), (uint)texels.Height());
    }

    public void End(View view)
    {
        if (view.Target == TargetKind.Depth)
            return;
        FixedFunctions.Reset(gl);
        (int left, int bottom) = OriginOf(view);
        int width = view.Right - left, height = view.Top - bottom;
        if (view.Image is null)
            Attach(_resolved, view.Texture!, view.Face);
        else if (view.Samples > 1)
            Attach(_resolved, Buffer(ColorFormatOf(view), width, height, 1), 0, false);

        if (view.Image is null || view.Samples > 1)
        {
            gl.BindFramebuffer(GLEnum.ReadFramebuffer, _drawn);
            gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, (uint)GLEnum.ColorBufferBit, GLEnum.Nearest);
            gl.BindFramebuffer(GLEnum.ReadFramebuffer, _resolved);
        }
        if (view.Image is { } image)
            Read(image, view.Left - left, view.Bottom - bottom);
    }

    public void EndFrame(bool succeeded)
    {
        _buffers.EndFrame(succeeded);
        _clearedMaps.Clear();
    }

    private static GLEnum ColorFormatOf(View view) => view.Image is null
        ? Textures.FormatOf(view.Texture!.Format).Stored
        : view.Image.Format == OutputFormat.Srgb8 ? GLEnum.Rgba8 : GLEnum.Rgba32f;

    /// <summary>Several views may share a map, with margins between them, so the first clears all of it.</summary>
    private void BeginShadowMap(View view)
    {
        Attach(_drawn, view.Texture!, view.Face);
        if (_clearedMaps.Add((view.Texture!, view.Face)))
            gl.Clear((uint)GLEnum.DepthBufferBit);
    }

    private void BeginColors(View view, int width, int height)
    {
        limits.Require(Math.Max(view.Width, view.Height), limits.ImageSize, "The image", "pixels a side");
        limits.Require(view.Samples, Math.Max(limits.Samples, 1), "Antialiasing", "samples a pixel");
        uint depths = Buffer(view.HasStencil ? GLEnum.Depth24Stencil8 : GLEnum.DepthComponent24, width, height, view.Samples);
        Attach(_drawn, Buffer(ColorFormatOf(view), width, height, view.Samples), depths, view.HasStencil);
        gl.ClearColor(view.ClearColor.X, view.ClearColor.Y, view.ClearColor.Z, view.ClearColor.W);
        gl.Clear((uint)(GLEnum.ColorBufferBit | GLEnum.DepthBufferBit | GLEnum.StencilBufferBit));
    }

    private uint Buffer(GLEnum format, int width, int height, int samples)
    {
        if (_buffers.TryUse((format, width, height, samples), out uint buffer, out _))
            return buffer;
        _buffers.Add((format, width, height, samples), buffer = gl.GenRenderbuffer());
        gl.BindRenderbuffer(GLEnum.Renderbuffer, buffer);
        gl.RenderbufferStorageMultisample(GLEnum.Renderbuffer, samples > 1 ? (uint)samples : 0, format, (uint)width, (uint)height);
        limits.CheckErrors($"an image of {width}x{height}");
        return buffer;
    }

    private void Attach(uint framebuffer, uint colors, uint depths, bool hasStencil)
    {
        Bind(framebuffer, hasColors: true);
        gl.FramebufferRenderbuffer(GLEnum.Framebuffer, GLEnum.ColorAttachment0, GLEnum.Renderbuffer, colors);
        gl.FramebufferRenderbuffer(
            GLEnum.Framebuffer, hasStencil ? GLEnum.DepthStencilAttachment : GLEnum.DepthAttachment, GLEnum.Renderbuffer, depths);
        CheckComplete();
    }

    private void Attach(uint framebuffer, MipChain texels, int face)
    {
        bool isDepth = texels.Format == TexelFormat.Depth;
        uint texture = textures.Of(texels, isTarget: true);
        Bind(framebuffer, hasColors: !isDepth);
        gl.FramebufferTexture2D(
            GLEnum.Framebuffer, isDepth ? GLEnum.DepthAttachment : GLEnum.ColorAttachment0, Textures.FaceOf(texels, face), texture, 0);
        CheckComplete();
    }

    /// <summary>Binds a framebuffer with nothing attached.</summary>
    private void Bind(uint framebuffer, bool hasColors)
    {
        gl.BindFramebuffer(GLEnum.Framebuffer, framebuffer);
        gl.FramebufferRenderbuffer(GLEnum.Framebuffer, GLEnum.ColorAttachment0, GLEnum.Renderbuffer, 0);
        gl.FramebufferRenderbuffer(GLEnum.Framebuffer, GLEnum.DepthStencilAttachment, GLEnum.Renderbuffer, 0);
        gl.DrawBuffer(hasColors ? GLEnum.ColorAttachment0 : GLEnum.None);
        gl.ReadBuffer(hasColors ? GLEnum.ColorAttachment0 : GLEnum.None);
    }

    private void CheckComplete()
    {
        GLEnum status = gl.CheckFramebufferStatus(GLEnum.Framebuffer);
        if (status != GLEnum.FramebufferComplete)
            throw limits.Beyond($"A target of this size and format cannot be drawn into ({status})");
    }

    private void Read(RenderedImage image, int x, int y)
    {
        Span<uint> words = image.Words;
        GLEnum type = image.Format == OutputFormat.Srgb8 ? GLEnum.UnsignedByte : GLEnum.Float;
        fixed (uint* first = words)
            gl.ReadPixels(x, y, (uint)image.Width, (uint)image.Height, GLEnum.Rgba, type, first);

        // OpenGL's rows run upwards.
        int length = image.Width * image.WordsPerPixel;
        Span<uint> spare = new uint[length];
        for (int row = 0; row < image.Height / 2; row++)
        {
            Span<uint> upper = words.Slice(row * length, length), lower = words.Slice((image.Height - 1 - row) * length, length);
            upper.CopyTo(spare);
            lower.CopyTo(upper);
            spare.CopyTo(lower);
        }
    }
}
