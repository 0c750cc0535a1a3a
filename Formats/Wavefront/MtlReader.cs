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

    private static MtlSlot? SlotOf(string keyword) => keyword switch
    {
        "map_kd" => MtlSlot.Color,
        "map_ks" => MtlSlot.Specular,
        "map_ke" => MtlSlot.Emissive,
        "norm" or "map_kn" => MtlSlot.Normal,
        "bump" or "map_bump" => MtlSlot.Bump,
        "disp" => MtlSlot.Displacement,
        "map_d" => MtlSlot.Alpha,
        _ => null,
    };

    // The other statements (Ka, Ni, illum, the PBR extension) have no counterpart in a Phong material.
    private static void ReadValue(string keyword, ref TextScanner text, MtlDefinition material)
    {
        switch (keyword)
        {
            case "kd":
                material.Color = ReadColor(ref text, material);
                break;
            case "ks":
                material.Specular = ReadColor(ref text, material);
                break;
            case "ke":
                material.Emissive = ReadColor(ref text, material);
                break;
            case "ns":
                material.Shininess = ReadFinite(ref text);
                break;
            case "d":
                if (text.Rest.StartsWith("-halo"u8))
                    text.ReadWord();
                material.Dissolve = ReadFinite(ref text);
                break;
            case "tr":
                material.Transparency = ReadFinite(ref text);
                break;
        }
    }

    private static double ReadFinite(ref TextScanner text)
    {
        double value = text.ReadNumber();
        return double.IsFinite(value) ? value : throw text.Error("a material's numbers must be finite");
    }

    /// <summary>Red, green and blue in sRGB, or one number for a grey.</summary>
    private static Color? ReadColor(ref TextScanner text, MtlDefinition material)
    {
        if (text.Rest.StartsWith("spectral"u8) || text.Rest.StartsWith("xyz"u8))
        {
            material.Omission = $"its \"{text.ReadString()}\" colour is not supported";
            return null;
        }

        double red = ReadFinite(ref text);
        return text.HasWord() ? Color.FromSrgb(red, ReadFinite(ref text), ReadFinite(ref text)) : Color.FromSrgb(red, red, red);
    }

    /// <summary>Options come before the file's name, as specified, or after it, as some exporters have it.</summary>
    private static void ReadMap(ref TextScanner text, MtlSlot slot, MtlDefinition material)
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
        Vector2 pair = new(ReadFinite(ref text), text.TryReadNumber(out double second) ? second : usualSecond);
        text.TryReadNumber(out _);
        return pair;
    }
}
