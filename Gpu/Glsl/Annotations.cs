using System.Diagnostics;

namespace Raster.Gpu;

/// <summary>
/// Watches a recording for what makes a shader readable: the fields that values are stored in, and the passes that make them.
/// Finding the passes reads the call stack at each step, which is slow.
/// </summary>
internal sealed class Annotations(Field[] fields, Func<ReadOnlySpan<Symbol>> watched, bool findsPasses)
{
    private readonly Symbol[] _seen = new Symbol[watched().Length];

    public readonly List<(string Name, Symbol[] Value)> Stores = [];

    /// <summary>For each instruction, the pass that it belongs to.</summary>
    public readonly List<string?> Passes = [];

    public void Observe()
    {
        Passes.Add(findsPasses ? CallingPass() : null);
        ReadOnlySpan<Symbol> now = watched();
        if (now.SequenceEqual(_seen))
            return;
        foreach (Field field in fields)
        {
            ReadOnlySpan<Symbol> value = now.Slice(field.Start, field.Width);
            if (!value.SequenceEqual(_seen.AsSpan(field.Start, field.Width)))
                Stores.Add((field.Name, value.ToArray()));
        }
        now.CopyTo(_seen);
    }

    /// <summary>The innermost pass on the stack, or failing that the innermost formula.</summary>
    private static string? CallingPass()
    {
        const string Formulas = "Raster.Shading.";
        string? formula = null;
        foreach (StackFrame frame in new StackTrace().GetFrames())
        {
            if (DiagnosticMethodInfo.Create(frame) is not { DeclaringTypeName: { } fullName } method
                || !fullName.StartsWith(Formulas, StringComparison.Ordinal))
                continue;
            string type = fullName[Formulas.Length..].Split('`')[0];
            if (type.EndsWith("Passes", StringComparison.Ordinal))
                return $"{type}.{method.Name}";
            formula ??= $"{type}.{method.Name}";
        }
        return formula;
    }
}
