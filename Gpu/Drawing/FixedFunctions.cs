namespace Raster.Gpu;

/// <summary>Sets what OpenGL does outside the shaders: culling, the depth and stencil tests, and blending.</summary>
internal static class FixedFunctions
{
    private static readonly RenderState Overwrite = new() { DepthFunc = DepthFunc.Always, DepthWrite = true, ColorWrite = true };

    public static void Set(GL gl, View view, Draw draw)
    {
        Set(gl, draw.Material.State);
        Switch(gl, GLEnum.CullFace, draw.CullsBackFaces);
        Switch(gl, GLEnum.SampleAlphaToCoverage, draw.Material.Coverage.AlphaToCoverage && view.Samples > 1);
        gl.FrontFace(draw.FrontIsClockwise ? GLEnum.CW : GLEnum.Ccw);
    }

    /// <summary>Lets a clear, or a pass over a whole target, write everything.</summary>
    public static void Reset(GL gl)
    {
        Set(gl, Overwrite);
        gl.StencilMask(uint.MaxValue);
        gl.Disable(GLEnum.CullFace);
        gl.Disable(GLEnum.SampleAlphaToCoverage);
    }

    private static void Set(GL gl, in RenderState state)
    {
        gl.DepthFunc(FuncOf(state.DepthFunc));
        gl.DepthMask(state.DepthWrite);
        gl.ColorMask(state.ColorWrite, state.ColorWrite, state.ColorWrite, state.ColorWrite);
        if (Switch(gl, GLEnum.PolygonOffsetFill, state.OffsetFactor != 0 || state.OffsetUnits != 0))
            gl.PolygonOffset(state.OffsetFactor, state.OffsetUnits);
        if (Switch(gl, GLEnum.Blend, state.Blends))
        {
            (BlendRule color, BlendRule alpha, Float4 constant) = (state.ColorBlend, state.AlphaBlend, state.BlendConstant);
            gl.BlendEquationSeparate(EquationOf(color.Equation), EquationOf(alpha.Equation));
            gl.BlendFuncSeparate(FactorOf(color.Source), FactorOf(color.Target), FactorOf(alpha.Source), FactorOf(alpha.Target));
            gl.BlendColor(constant.X, constant.Y, constant.Z, constant.W);
        }
        Switch(gl, GLEnum.StencilTest, state.Stencil.HasValue);
        if (state.Stencil is not { } stencil)
            return;
        // The stencil constants are OpenGL's own numbers.
        gl.StencilFunc((GLEnum)stencil.Func, stencil.Reference, stencil.ReadMask);
        gl.StencilOp((GLEnum)stencil.Fail, (GLEnum)stencil.DepthFail, (GLEnum)stencil.Pass);
        gl.StencilMask(stencil.WriteMask);
    }

    private static bool Switch(GL gl, GLEnum feature, bool isOn)
    {
        if (isOn)
            gl.Enable(feature);
        else
            gl.Disable(feature);
        return isOn;
    }

    private static GLEnum FuncOf(DepthFunc func) => func switch
    {
        DepthFunc.Always => GLEnum.Always,
        DepthFunc.Less => GLEnum.Less,
        DepthFunc.LessEqual => GLEnum.Lequal,
        DepthFunc.Equal => GLEnum.Equal,
        DepthFunc.GreaterEqual => GLEnum.Gequal,
        DepthFunc.Greater => GLEnum.Greater,
        DepthFunc.NotEqual => GLEnum.Notequal,
        _ => GLEnum.Never,
    };

    private static GLEnum EquationOf(BlendEquation equation) => equation switch
    {
        BlendEquation.Add => GLEnum.FuncAdd,
        BlendEquation.Subtract => GLEnum.FuncSubtract,
        BlendEquation.ReverseSubtract => GLEnum.FuncReverseSubtract,
        BlendEquation.Min => GLEnum.Min,
        _ => GLEnum.Max,
    };

    private static GLEnum FactorOf(BlendFactor factor) => factor switch
    {
        BlendFactor.One => GLEnum.One,
        BlendFactor.SrcColor => GLEnum.SrcColor,
        BlendFactor.OneMinusSrcColor => GLEnum.OneMinusSrcColor,
        BlendFactor.SrcAlpha => GLEnum.SrcAlpha,
        BlendFactor.OneMinusSrcAlpha => GLEnum.OneMinusSrcAlpha,
        BlendFactor.DstAlpha => GLEnum.DstAlpha,
        BlendFactor.OneMinusDstAlpha => GLEnum.OneMinusDstAlpha,
        BlendFactor.DstColor => GLEnum.DstColor,
        BlendFactor.OneMinusDstColor => GLEnum.OneMinusDstColor,
        BlendFactor.SrcAlphaSaturate => GLEnum.SrcAlphaSaturate,
        BlendFactor.ConstantColor => GLEnum.ConstantColor,
        BlendFactor.OneMinusConstantColor => GLEnum.OneMinusConstantColor,
        BlendFactor.ConstantAlpha => GLEnum.ConstantAlpha,
        BlendFactor.OneMinusConstantAlpha => GLEnum.OneMinusConstantAlpha,
        _ => GLEnum.Zero,
    };
}
