using System.Buffers;
using System.Globalization;

namespace Raster.Formats;

/// <summary>
/// Parses the ASCII encoding of FBX into records: <c>Name: value, value { records }</c>, with arrays written as
/// <c>*length { a: numbers }</c> and comments from a semicolon to the end of the line.
/// </summary>
internal sealed class FbxTextParser
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n,:;{}\""u8);

    private readonly SourceFile _file;
    private readonly LoadContext _context;
    private readonly ReadOnlyMemory<byte> _text;
    private readonly FbxNames _names = new();
    private readonly List<FbxValue> _values = [];
    private int _at;

    private FbxTextParser(SourceFile file, LoadContext context) => (_file, _context, _text) = (file, context, file.Utf8Text);

    private ReadOnlySpan<byte> Rest => _text.Span[_at..];

    public static bool Recognises(ReadOnlySpan<byte> beginning) =>
        beginning.StartsWith("; FBX "u8) || beginning.IndexOf("FBXHeaderExtension:"u8) >= 0;

    public static FbxRecord Parse(SourceFile file, LoadContext context) =>
        new("", [], new FbxTextParser(file, context).ReadRecords(depth: 1));

    private FbxRecord[] ReadRecords(int depth)
    {
        _context.CheckNesting(_file, depth);
        List<FbxRecord> records = [];
        while (Peek() >= 0 && (depth == 1 || Peek() != '}'))
            records.Add(ReadRecord(depth));
        if (depth > 1)
            Expect('}');
        return [.. records];
    }

    private FbxRecord ReadRecord(int depth)
    {
        string name = _names.Of(ReadWord().Span);
        Expect(':');

        // Embedded files are written as `Content: , "base64"`, with nothing before the first comma.
        _values.Clear();
        do
        {
            if (ReadValue() is { Kind: not FbxValueKind.Missing } value)
            {
                _context.Reserve(_file, FbxRecord.BytesFor(1) - FbxRecord.BytesFor(0));
                _values.Add(value);
            }
        }
        while (TrySkip(','));

        // Checked here, because the syntax of older versions differs further on.
        if (name == "FBXVersion" && _values.Count > 0)
            FbxDocument.CheckVersion(_file, _values[0].Integer);

        _context.Reserve(_file, FbxRecord.BytesFor(0));
        return new(name, [.. _values], TrySkip('{') ? ReadRecords(depth + 1) : []);
    }

    private FbxValue ReadValue()
    {
        if (TrySkip('"'))
            return new(FbxValueKind.Text, 0, ReadUpTo('"'));
        if (TrySkip('*'))
            return ReadArray();

        int start = _at;
        ReadOnlyMemory<byte> word = ReadWord();
        if (word.IsEmpty || Rest is [(byte)':', ..])
        {
            _at = start; // This is the name of the next record.
            return default;
        }

        return long.TryParse(word.Span, CultureInfo.InvariantCulture, out long integer) ? FbxValue.Of(integer)
            : DecimalText.TryParse(word.Span, out double real) ? FbxValue.Of(real)
            : new(FbxValueKind.Text, 0, word);
    }

    private FbxValue ReadArray()
    {
        if (DecimalText.ReadInteger(ReadWord().Span, out long length) == 0 || length < 0)
            throw Error("expected the length of an array after \"*\"");

        Expect('{');
        if (TrySkip('a'))
            Expect(':');
        return new(FbxValueKind.TextArray, length, ReadUpTo('}'));
    }

    private ReadOnlyMemory<byte> ReadWord()
    {
        Peek();
        int length = Rest.IndexOfAny(WordEnds), start = _at;
        _at = length < 0 ? _text.Length : _at + length;
        return _text[start.._at];
    }

    private ReadOnlyMemory<byte> ReadUpTo(char closing)
    {
        int length = Rest.IndexOf((byte)closing);
        if (length < 0)
            throw Error($"the file is truncated: the closing {closing} is missing");

        _at += length + 1;
        return _text.Slice(_at - length - 1, length);
    }

    /// <summary>Skips white space and comments, and gives the next byte, or -1 at the end.</summary>
    private int Peek()
    {
        ReadOnlySpan<byte> text = _text.Span;
        for (bool inComment = false; _at < text.Length; _at++)
        {
            byte sign = text[_at];
            inComment = sign == ';' || (inComment && sign is not ((byte)'\n' or (byte)'\r'));
            if (!inComment && sign > ' ')
                return sign;
        }

        return -1;
    }

    private bool TrySkip(char sign)
    {
        bool found = Peek() == sign;
        _at += found ? 1 : 0;
        return found;
    }

    private void Expect(char sign)
    {
        if (!TrySkip(sign))
            throw Error(Rest.IsEmpty ? $"the file is truncated: expected \"{sign}\"" : $"expected \"{sign}\"");
    }

    private RasterFileException Error(string cause) => _file.Error(TextScanner.PlaceOf(_text.Span, _at), cause);
}
