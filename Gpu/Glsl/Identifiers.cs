using System.Text;

namespace Raster.Gpu;

/// <summary>Gives out GLSL identifiers, each once. Whatever a name holds, only its ASCII letters and digits are used.</summary>
internal sealed class Identifiers
{
    private const int MaxLength = 48;

    /// <summary>The words of GLSL, and of the shaders' own frame, that a field of the formulas might be named.</summary>
    private readonly HashSet<string> _taken =
    [
        "active", "attribute", "centroid", "clamp", "common", "cos", "discard", "dot", "filter", "fixed", "flat", "floor",
        "fract", "half", "in", "input", "layout", "length", "max", "min", "mix", "out", "output", "patch", "precision", "sample",
        "sin", "smooth", "texture", "uniform", "varying", "fetch", "main", Stages.ColorOutput, StageSource.TableSampler,
    ];
    private readonly Dictionary<string, int> _repeats = [];

    /// <summary>"light.Color" after the prefix "u" is uLightColor. With no prefix, the first letter is in lower case.</summary>
    public static string Spell(string prefix, string name)
    {
        StringBuilder spelled = new(prefix);
        bool startsWord = true;
        foreach (char letter in name)
        {
            char cased = spelled.Length == 0 ? char.ToLowerInvariant(letter)
                : startsWord ? char.ToUpperInvariant(letter)
                : letter;
            if (char.IsAsciiLetterOrDigit(letter) && spelled.Length < MaxLength)
                spelled.Append(cased);
            startsWord = !char.IsAsciiLetterOrDigit(letter);
        }
        return spelled.ToString();
    }

    public string Take(string prefix, string name)
    {
        string wanted = Spell(prefix, name), given = wanted;
        while (!_taken.Add(given))
            given = $"{wanted}_{_repeats[wanted] = _repeats.GetValueOrDefault(wanted, 1) + 1}";
        return given;
    }
}
