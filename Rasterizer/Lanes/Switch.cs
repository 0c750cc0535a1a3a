namespace Raster.Lanes;

/// <summary>A choice made by a type argument, so that the JIT compiles a kernel with and without it.</summary>
internal interface ISwitch
{
    static abstract bool IsOn { get; }
}

internal readonly struct On : ISwitch
{
    public static bool IsOn { [MethodImpl(Inline)] get => true; }
}

internal readonly struct Off : ISwitch
{
    public static bool IsOn { [MethodImpl(Inline)] get => false; }
}
