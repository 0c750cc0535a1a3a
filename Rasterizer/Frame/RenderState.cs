namespace Raster.Frames;

/// <summary>What happens to a fragment after shading, in OpenGL's terms.</summary>
internal struct RenderState
{
    /// <summary>With the depth test off this is Always, and nothing is written.</summary>
    public DepthFunc DepthFunc;
    public bool DepthWrite, ColorWrite, Blends;
    public float OffsetFactor, OffsetUnits;
    public BlendRule ColorBlend, AlphaBlend;
    public Float4 BlendConstant;
    public StencilRule? Stencil;

    /// <summary>Whether a fragment hides everything drawn before it.</summary>
    public readonly bool Overwrites => ColorWrite && !Blends;
}

internal readonly record struct BlendRule(BlendFactor Source, BlendFactor Target, BlendEquation Equation = BlendEquation.Add);

/// <summary>The stencil test and its effects on one 8-bit sample (OpenGL 3.3, section 4.1.4).</summary>
internal readonly record struct StencilRule(
    StencilFunc Func, byte Reference, byte ReadMask, byte WriteMask, StencilOp Fail, StencilOp DepthFail, StencilOp Pass)
{
    /// <summary>Updates the sample, and tells whether the fragment survives both tests.</summary>
    public bool Apply(ref byte stored, bool passesDepth)
    {
        // The low three bits of OpenGL's comparison constants stand for less, equal and greater.
        int order = (Reference & ReadMask).CompareTo(stored & ReadMask);
        bool passes = ((int)Func >> (order + 1) & 1) != 0;
        int updated = (!passes ? Fail : passesDepth ? Pass : DepthFail) switch
        {
            StencilOp.Zero => 0,
            StencilOp.Replace => Reference,
            StencilOp.Increment => Math.Min(stored + 1, byte.MaxValue),
            StencilOp.Decrement => Math.Max(stored - 1, 0),
            StencilOp.IncrementWrap => stored + 1,
            StencilOp.DecrementWrap => stored - 1,
            StencilOp.Invert => ~stored,
            _ => stored,
        };
        stored = (byte)(stored & ~WriteMask | updated & WriteMask);
        return passes && passesDepth;
    }
}
