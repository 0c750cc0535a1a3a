using System.Globalization;
using System.Text;

namespace Raster.Formats;

/// <summary>Names objects as three.js does: uniquely, and without the characters that mean something in a track's name.</summary>
internal sealed class GltfNames
{
    private readonly Dictionary<string, int> _repeats = [];

    public string Unique(string wanted)
    {
        string name = Sanitize(wanted);
        if (_repeats.TryAdd(name, 0))
            return name;

        string numbered;
        do
            numbered = name + "_" + (++_repeats[name]).ToString(CultureInfo.InvariantCulture);
        while (!_repeats.TryAdd(numbered, 0));
        return numbered;
    }

    /// <summary>The definition's name or, if it has none, one such as <c>mesh_3</c>.</summary>
    public string Unique(string wanted, string kind, int index) =>
        Unique(Sanitize(wanted).Length > 0 ? wanted : kind + "_" + index.ToString(CultureInfo.InvariantCulture));

    public static string Sanitize(string name)
    {
        StringBuilder clean = new(name.Length);
        foreach (char letter in name)
        {
            if (letter is not ('[' or ']' or '.' or ':' or '/'))
                clean.Append(char.IsWhiteSpace(letter) ? '_' : letter);
        }

        return clean.ToString();
    }
}
