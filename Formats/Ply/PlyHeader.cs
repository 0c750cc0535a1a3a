using static System.FormattableString;

namespace Raster.Formats;

internal enum PlyEncoding { Ascii, LittleEndian, BigEndian }

internal enum PlyType { Int8, UInt8, Int16, UInt16, Int32, UInt32, Float32, Float64, Int64, UInt64 }

/// <summary>One value of an element or, if it has a <paramref name="CountType"/>, a list of values.</summary>
internal sealed record PlyProperty(string Name, PlyType Type, PlyType? CountType);

/// <summary>A table of the file: its name, its number of rows and its columns.</summary>
internal sealed record PlyElement(string Name, int Count, List<PlyProperty> Properties)
{
    /// <summary>The first column with one of these names that holds a single value; -1 if there is none.</summary>
    public int Scalar(params ReadOnlySpan<string> names) => Find(names, isList: false);

    public int List(params ReadOnlySpan<string> names) => Find(names, isList: true);

    private int Find(ReadOnlySpan<string> names, bool isList)
    {
        foreach (string name in names)
        {
            int column = Properties.FindIndex(property => property.Name == name && property.CountType.HasValue == isList);
            if (column >= 0)
                return column;
        }

        return -1;
    }
}

/// <summary>The header of a PLY file (Turk 1994), which describes the tables that follow it.</summary>
internal sealed class PlyHeader
{
    public PlyHeader(ReadOnlySpan<byte> bytes, SourceFile file, LoadContext context)
    {
        TextScanner text = new(bytes, file, context);
        if (!text.SeekWord() || Keyword(ref text) != "ply")
            throw file.Error("this is not a PLY file: it does not start with \"ply\"");

        PlyEncoding? encoding = null;
        bool usesCrLf = text.Rest.StartsWith("\r\n"u8), usesCr = text.Rest.StartsWith("\r"u8) && !usesCrLf;
        for (string keyword = ""; keyword != "end_header";)
        {
            text.NextLine();
            keyword = text.SeekWord() ? Keyword(ref text) : throw text.Expected("\"end_header\"");
            if (keyword == "format")
                encoding = ReadEncoding(ref text);
            else if (keyword == "element")
                Elements.Add(ReadElement(ref text));
            else if (keyword == "property" && Elements.Count == 0)
                throw text.Error("a property comes before any element");
            else if (keyword == "property")
                Elements[^1].Properties.Add(ReadProperty(ref text));
            else if (keyword == "comment" && Keyword(ref text) == "texturefile")
                TextureFiles.Add(text.ReadRestOfLine());
        }

        Encoding = encoding ?? throw file.Error("the PLY header has no \"format\" line");

        // Exactly one line end follows: the first byte of binary data may well be a line feed.
        ReadOnlySpan<byte> body = text.Rest.TrimStart(" \t"u8);
        Length = bytes.Length - body.Length + (body.StartsWith("\r\n"u8) && !usesCr ? 2 : Math.Min(1, body.Length));
    }

    public PlyEncoding Encoding { get; }

    public List<PlyElement> Elements { get; } = [];

    /// <summary>The images that MeshLab's <c>comment TextureFile</c> lines name.</summary>
    public List<string> TextureFiles { get; } = [];

    public int Length { get; }

    private static string Keyword(ref TextScanner text) => text.ReadString().ToLowerInvariant();

    private static PlyEncoding ReadEncoding(ref TextScanner text) => Keyword(ref text) switch
    {
        "ascii" => PlyEncoding.Ascii,
        "binary_little_endian" => PlyEncoding.LittleEndian,
        "binary_big_endian" => PlyEncoding.BigEndian,
        string other => throw text.Error($"the format \"{other}\" is not one of PLY's"),
    };

    private static PlyElement ReadElement(ref TextScanner text)
    {
        string name = Keyword(ref text);
        double count = text.ReadNumber();
        return count is >= 0 and <= int.MaxValue && double.IsInteger(count)
            ? new(name, (int)count, [])
            : throw text.Error(Invariant($"there cannot be {count} \"{name}\" elements"));
    }

    private static PlyProperty ReadProperty(ref TextScanner text)
    {
        string word = Keyword(ref text);
        PlyType? countType = word == "list" ? TypeOf(Keyword(ref text), text) : null;
        PlyType type = TypeOf(countType is null ? word : Keyword(ref text), text);
        return new(Keyword(ref text), type, countType);
    }

    private static PlyType TypeOf(string name, in TextScanner text) => name switch
    {
        "char" or "int8" => PlyType.Int8,
        "uchar" or "uint8" => PlyType.UInt8,
        "short" or "int16" => PlyType.Int16,
        "ushort" or "uint16" => PlyType.UInt16,
        "int" or "int32" => PlyType.Int32,
        "uint" or "uint32" => PlyType.UInt32,
        "int64" => PlyType.Int64,
        "uint64" => PlyType.UInt64,
        "float" or "float32" => PlyType.Float32,
        "double" or "float64" => PlyType.Float64,
        _ => throw text.Error($"the type \"{name}\" is not one of PLY's"),
    };
}
