using System.Buffers.Binary;
using static System.FormattableString;

namespace Raster.Formats;

internal enum ExrCompression { None, Rle, Zips, Zip, Piz, Pxr24, B44, B44A, Dwaa, Dwab, Htj2k256, Htj2k32 }

internal enum ExrSampleType { UInt, Half, Float }

/// <param name="Name">Such as <c>R</c> or <c>diffuse.R</c>.</param>
/// <param name="Type">How each sample is stored.</param>
/// <param name="Offset">The bytes that the channels before this one take for each pixel.</param>
internal sealed record ExrChannel(string Name, ExrSampleType Type, int Offset)
{
    public int Size => Type == ExrSampleType.Half ? 2 : 4;
}

/// <summary>What an OpenEXR file says of its first part, and where that part's table of blocks lies.</summary>
internal sealed class ExrHeader
{
    private const int TiledFlag = 0x200, DeepFlag = 0x800, MultiPartFlag = 0x1000;
    private const int MostChannels = 1024;

    private readonly SourceFile _file;
    private int _at = 8;
    private long _tileWidth, _tileHeight;

    public ExrHeader(SourceFile file)
    {
        _file = file;
        if (file.Length < 8)
            throw Truncated();

        int version = BinaryPrimitives.ReadInt32LittleEndian(file.Span[4..]);
        if ((byte)version != 2)
            throw file.Error(Invariant($"OpenEXR version {(byte)version} is not supported"));

        IsMultiPart = (version & MultiPartFlag) != 0;
        IsTiled = (version & TiledFlag) != 0;
        if (!IsMultiPart && (version & DeepFlag) != 0)
            throw Deep();

        while (ReadAttribute(out string name, out ReadOnlySpan<byte> value))
            Apply(name, value);
        while (IsMultiPart && ReadAttribute(out _, out _))
        {
            while (ReadAttribute(out _, out _))
                continue;
        }

        if (Channels.Count == 0)
            throw file.Error("the OpenEXR header lists no channels");
        if (IsTiled && (_tileWidth == 0 || _tileHeight == 0))
            throw file.Error("the OpenEXR header gives no size for its tiles");
    }

    public List<ExrChannel> Channels { get; } = [];

    public ExrCompression Compression { get; private set; }

    public bool IsMultiPart { get; }

    public bool IsTiled { get; private set; }

    /// <summary>The number of the data window's first row.</summary>
    public int Top { get; private set; }

    public long Width { get; private set; }

    public long Height { get; private set; }

    public int BytesPerPixel { get; private set; }

    public int OffsetTable => _at;

    public int BlockWidth => (int)(IsTiled ? Math.Min(_tileWidth, Width) : Width);

    public int BlockHeight => (int)Math.Min(Height, IsTiled ? _tileHeight : Compression switch
    {
        ExrCompression.Zip or ExrCompression.Pxr24 => 16,
        ExrCompression.Piz => 32,
        _ => 1,
    });

    private static int Int32(ReadOnlySpan<byte> value, int index) => BinaryPrimitives.ReadInt32LittleEndian(value[(4 * index)..]);

    private bool ReadAttribute(out string name, out ReadOnlySpan<byte> value)
    {
        value = default;
        ReadOnlySpan<byte> rest = _file.Span[_at..];
        name = ReadName(ref rest);
        if (name.Length > 0)
        {
            ReadName(ref rest);
            if (rest.Length < 4 || (uint)Int32(rest, 0) > rest.Length - 4)
                throw Truncated();
            value = rest.Slice(4, Int32(rest, 0));
            rest = rest[(4 + value.Length)..];
        }

        _at = _file.Span.Length - rest.Length;
        return name.Length > 0;
    }

    private string ReadName(ref ReadOnlySpan<byte> rest)
    {
        int length = rest.IndexOf((byte)0);
        if (length is < 0 or > 255)
            throw Truncated();

        string name = TextDecoding.ToText(rest[..length]);
        rest = rest[(length + 1)..];
        return name;
    }

    private void Apply(string name, ReadOnlySpan<byte> value)
    {
        switch (name)
        {
            case "channels":
                ReadChannels(value);
                break;
            case "compression" when value.Length == 1:
                Compression = (ExrCompression)value[0];
                if (Compression > ExrCompression.Pxr24)
                    throw Unsupported(Compression.ToString().ToUpperInvariant());
                break;
            case "dataWindow" when value.Length == 16:
                Top = Int32(value, 1);
                (Width, Height) = (Int32(value, 2) + 1L - Int32(value, 0), Int32(value, 3) + 1L - Top);
                break;
            case "tiles" when value.Length == 9:
                (_tileWidth, _tileHeight) = ((uint)Int32(value, 0), (uint)Int32(value, 1));
                break;
            case "type":
                IsTiled = value.StartsWith("deep"u8) ? throw Deep() : value.StartsWith("tiled"u8);
                break;
        }
    }

    private void ReadChannels(ReadOnlySpan<byte> list)
    {
        for (string name; (name = ReadName(ref list)).Length > 0; list = list[16..])
        {
            if (list.Length < 16)
                throw Truncated();
            if (Int32(list, 0) is < 0 or > (int)ExrSampleType.Float)
                throw _file.Error($"channel \"{name}\" has an unknown sample type");
            if (Int32(list, 2) != 1 || Int32(list, 3) != 1)
                throw _file.Error($"channel \"{name}\" is subsampled; luminance/chroma images are not supported");
            if (Channels.Count == MostChannels)
                throw _file.Error(Invariant($"the image has more than {MostChannels} channels"));

            Channels.Add(new(name, (ExrSampleType)Int32(list, 0), BytesPerPixel));
            BytesPerPixel += Channels[^1].Size;
        }
    }

    private RasterFileException Truncated() => _file.Error("the OpenEXR header is truncated or damaged");

    private RasterFileException Unsupported(string compression) =>
        _file.Error($"{compression} compression is not supported; save the OpenEXR file with ZIP or PIZ");

    private RasterFileException Deep() => _file.Error("deep OpenEXR images are not supported");
}
