namespace Raster.Formats;

/// <summary>Reads a Wavefront material library.</summary>
internal static class MtlReader
{
    public static List<MtlDefinition> Read(SourceFile file, LoadContext context)
    {
        if (ForeignFormats.Describe(file) is { } cause)
            throw file.Error(cause);

        List<MtlDefinition> definitions = [];
        MtlDefinition current = new("", file);
        for (TextScanner text = new(file.Utf8Text.Span, file, context); !text.AtEnd; text.NextLine())
        {
            string keyword = text.ReadString().ToLowerInvariant();
            if (keyword == "newmtl")
                definitions.Add(current = new(text.ReadName(), file));
            else if (SlotOf(keyword) is { } slot)
                ReadMap(ref text, slot, current);
            else if (text.HasWord())
                ReadValue(keyword, ref text, current);
        }

        return definitions;
    }

    private static MapSlot? SlotOf(string keyword) => keyword switch
    {
        "map_kd" => MapSlot.Color,
        "map_ks" => MapSlot.Specular,
        "map_ke" => MapSlot.Emissive,
        "norm" or "map_kn" => MapSlot.Normal,
        "bump" or "map_bump" => MapSlot.Bump,
        "disp" => MapSlot.Displacement,
        "map_d" => MapSlot.Alpha,
        _ => null,
    };

    // The other statements (Ka, Ni, illum, the PBR extension) have no counterpart in a Phong material.
    private static void ReadValue(string keyword, ref TextScanner text, MtlDefinition material)
    {
        ReadOnlySpan<byte> value = text.Rest;
        if (keyword == "d" && value.StartsWith("-halo"u8))
            text.ReadWord();

        bool isUnderstood = keyword switch
        {
            "kd" => (material.Color = ReadColor(ref text)) is not null,
            "ks" => (material.Specular = ReadColor(ref text)) is not null,
            "ke" => (material.Emissive = ReadColor(ref text)) is not null,
            "ns" => (material.Shininess = ReadFinite(ref text)) is not null,
            "d" => (material.Dissolve = ReadFinite(ref text)) is not null,
            "tr" => (material.Transparency = ReadFinite(ref text)) is not null,
            _ => true,
        };
        if (isUnderstood)
            return;

        text.ReadRestOfLine();
        material.Omission ??= $"its {keyword} of {TextScanner.Quote(value[..^text.Rest.Length])} is not understood";
    }

    private static double? ReadFinite(ref TextScanner text) =>
        text.TryReadNumber(out double value) && double.IsFinite(value) ? value : null;

    /// <summary>Red, green and blue in sRGB, or one number for a grey.</summary>
    private static Color? ReadColor(ref TextScanner text)
    {
        double? first = ReadFinite(ref text);
        (double?, double?) others = text.HasWord() ? (ReadFinite(ref text), ReadFinite(ref text)) : (first, first);
        return (first, others) is (double red, (double green, double blue)) ? Color.FromSrgb(red, green, blue) : null;
    }

    /// <summary>Options come before the file's name, as specified, or after it, as some exporters have it.</summary>
    private static void ReadMap(ref TextScanner text, MapSlot slot, MtlDefinition material)
    {
        MtlMap map = new("");
        ReadOnlySpan<byte> name = default;
        while (text.HasWord() || text.Rest.StartsWith("#"u8))
        {
            ReadOnlySpan<byte> start = text.Rest;
            if (start.StartsWith("# "u8) && map.FileName.Length > 0)
                break;

            bool isHashed = text.TrySkip('#');
            string word = text.ReadString();
            if (!isHashed && ReadOption(word, ref text, map) is { } changed)
            {
                map = changed;
                name = default;
                continue;
            }

            // A name runs from its first word to its last, with whatever spaces lie between them.
            name = name.IsEmpty ? start : name;
            map = map with { FileName = TextDecoding.ToText(name[..Math.Min(4096, name.Length - text.Rest.Length)]).Trim() };
        }

        if (map.FileName.Length > 0)
            material.Maps.TryAdd(slot, map);
    }

    private static MtlMap? ReadOption(string option, ref TextScanner text, MtlMap map)
    {
        switch (option)
        {
            case "-s":
                return map with { Scale = ReadPair(ref text, 1) };
            case "-o":
                return map with { Offset = ReadPair(ref text, 0) };
            case "-mm":
                return map with { Range = ReadPair(ref text, 1) };
            case "-bm":
                return map with { BumpScale = ReadFinite(ref text) };
            case "-clamp":
                return map with { IsClamped = text.ReadString() == "on" };
            case "-t":
                ReadPair(ref text, 0);
                return map;
            case "-blendu" or "-blendv" or "-boost" or "-cc" or "-imfchan" or "-texres" or "-type" or "-colorspace":
                text.ReadWord();
                return map;
            default:
                return null;
        }
    }

    /// <summary>One to three numbers, of which the third is for solid textures.</summary>
    private static Vector2 ReadPair(ref TextScanner text, double usualSecond)
    {
        Vector2 pair = new(ReadFinite(ref text) ?? throw text.Expected("a number"), ReadFinite(ref text) ?? usualSecond);
        ReadFinite(ref text);
        return pair;
    }
}
