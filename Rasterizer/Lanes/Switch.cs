namespace Raster.Lanes;

/// <summary>
/// A choice made by a type argument, so that the JIT compiles a kernel with and without it. Test it with <c>typeof</c>: only then
/// is the other branch dropped before it counts against the JIT's limit on inlining.
/// </summary>
internal interface ISwitch;

internal readonly struct On : ISwitch;

internal readonly struct Off : ISwitch;
