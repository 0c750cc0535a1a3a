namespace Raster.Gpu;

/// <summary>
/// Where views are drawn. A shadow view goes straight into its map. A colour view goes into buffers the size of its region,
/// whose samples are then averaged: into its texture on the device, or for the main view into main memory.
/// </summary>
internal sealed class Targets(GL gl, DeviceLimits limits, Textures textures)
{
    /// <summary>
    /// A region's buffers start at a multiple of this, so that its pixels keep their quads and dither patterns.
    /// </summary>
    private const int Alignment = 16;

    private readonly uint _drawn = gl.GenFramebuffer(), _resolved = gl.GenFramebuffer();
    private readonly ObjectCache<(GLEnum Format, int Width, int Height, int Samples)> _buffers =
        new(gl.DeleteRenderbuffer, patience: 1);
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

    /// <summary>Leaves a colour view's pixels in its texture on the device.</summary>
    public void Keep(View view)
    {
        Attach(_resolved, view.Texture!, view.Face);
        Resolve(view.Width, view.Height, GLEnum.ColorBufferBit);
    }

    /// <summary>Leaves a colour view's pixels, and its depths if they are wanted, in main memory.</summary>
    public void Fetch(View view)
    {
        (int left, int bottom) = OriginOf(view);
        int width = view.Right - left, height = view.Top - bottom;
        if (view.Samples > 1)
        {
            uint depths = view.DepthTexture is null ? 0 : Buffer(DepthFormatOf(view), width, height, 1);
            Attach(_resolved, Buffer(ColorFormatOf(view), width, height, 1), depths, view.HasStencil);
            Resolve(width, height, depths == 0 ? GLEnum.ColorBufferBit : GLEnum.ColorBufferBit | GLEnum.DepthBufferBit);
        }
        if (view.Image is { } image)
            Readback.Into(gl, image, view.Left - left, view.Bottom - bottom);
        else
            Readback.Into(gl, view.Texture!, view, left, bottom);
        if (view.DepthTexture is not null)
            Readback.Into(gl, view.DepthTexture, view, left, bottom);
    }

    public void BeginFrame() => _clearedMaps.Clear();

    public void EndImage() => _buffers.EndImage();

    public void Clear() => _buffers.Clear();

    private void Resolve(int width, int height, GLEnum buffers)
    {
        FixedFunctions.Reset(gl);
        gl.BindFramebuffer(GLEnum.ReadFramebuffer, _drawn);
        gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, (uint)buffers, GLEnum.Nearest);
        gl.BindFramebuffer(GLEnum.ReadFramebuffer, _resolved);
    }

    private static GLEnum DepthFormatOf(View view) => view.HasStencil ? GLEnum.Depth24Stencil8 : GLEnum.DepthComponent24;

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
        uint depths = Buffer(DepthFormatOf(view), width, height, view.Samples);
        Attach(_drawn, Buffer(ColorFormatOf(view), width, height, view.Samples), depths, view.HasStencil);
        gl.ClearColor(view.ClearColor.X, view.ClearColor.Y, view.ClearColor.Z, view.ClearColor.W);
        gl.Clear((uint)(GLEnum.ColorBufferBit | GLEnum.DepthBufferBit | GLEnum.StencilBufferBit));
    }

    private uint Buffer(GLEnum format, int width, int height, int samples)
    {
        var entry = _buffers.Use((format, width, height, samples));
        if (entry.Handle != 0)
            return entry.Handle;
        gl.BindRenderbuffer(GLEnum.Renderbuffer, entry.Handle = gl.GenRenderbuffer());
        gl.RenderbufferStorageMultisample(
            GLEnum.Renderbuffer, samples > 1 ? (uint)samples : 0, format, (uint)width, (uint)height);
        limits.CheckErrors($"an image of {width}x{height}");
        return entry.Handle;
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
        GLEnum attachment = isDepth ? GLEnum.DepthAttachment : GLEnum.ColorAttachment0;
        gl.FramebufferTexture2D(GLEnum.Framebuffer, attachment, Textures.FaceOf(texels, face), texture, 0);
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
}
