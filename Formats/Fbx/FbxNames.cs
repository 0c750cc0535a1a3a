using System.Text;

namespace Raster.Formats;

/// <summary>Gives records of one name the same string: a file has millions of records and a hundred names.</summary>
internal sealed class FbxNames
{
    private const int LongestName = 255;

    private readonly HashSet<string> _known = new(StringComparer.Ordinal);

    public string Of(ReadOnlySpan<byte> bytes)
    {
        Span<char> name = stackalloc char[Math.Min(bytes.Length, LongestName)];
        Encoding.Latin1.GetChars(bytes[..name.Length], name);
        if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out string? known))
            _known.Add(known = name.ToString());
        return known;
    }
}
