[module: SkipLocalsInit]

namespace Raster.Lanes;

/// <summary>How the JIT is to treat code on lanes.</summary>
internal static class Compilation
{
    /// <summary>For an operation or a small formula.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For a method that formulas are inlined into. It is optimised at its first call, because unoptimised lanes are some
    /// fifty times slower, and it stays apart, because the JIT stops inlining in a method of more than about 250 operations.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
}
