namespace Raster.Pipeline;

/// <summary>The scanners that are compiled apart. The usual ones test for less or equal, and write the depth.</summary>
internal enum ScanKind
{
    Usual,
    UsualMultisample,
    OnlyDepth,
    Other,
    OtherMultisample,
}

/// <summary>What scanning does with the samples that a triangle covers.</summary>
internal readonly struct ScanMode
{
    public readonly ScanKind Kind;
    public readonly DepthFunc Func;
    public readonly bool WritesDepth, Records, Hides;

    [MethodImpl(Kernel)]
    public ScanMode(FrameMaterial material, int samples)
    {
        ref readonly RenderState state = ref material.State;
        (Func, WritesDepth, Records, Hides) = (state.DepthFunc, state.DepthWrite, state.ColorWrite, state.Overwrites);
        if (TestsLate(material))
        {
            // A sample that fails now would fail later too, as long as depths only come nearer and failing has no effect.
            bool mayRejectEarly = state.Stencil is null
                && (!state.DepthWrite || state.DepthFunc is DepthFunc.Less or DepthFunc.LessEqual);
            (Func, WritesDepth, Records) = (mayRejectEarly ? state.DepthFunc : DepthFunc.Always, false, true);
        }
        Kind = (Func == DepthFunc.LessEqual && WritesDepth, Records, samples > 1) switch
        {
            (true, true, false) => ScanKind.Usual,
            (true, true, true) => ScanKind.UsualMultisample,
            (true, false, false) => ScanKind.OnlyDepth,
            (_, _, false) => ScanKind.Other,
            _ => ScanKind.OtherMultisample,
        };
    }

    [MethodImpl(Inline)]
    public static bool TestsLate(FrameMaterial material) => material.Discards || material.State.Stencil is not null;
}
