using System.Buffers.Binary;

namespace Raster.Formats.Ktx2;

/// <summary>Decodes ETC1S with BasisLZ supercompression. An image has a slice for colour and perhaps one for alpha.</summary>
internal sealed class Etc1sDecoder : ILevelDecoder
{
    private const int HeaderLength = 20;
    private const int ImageEntryLength = 20;
    private const int ColorSlice = 4;
    private const int AlphaSlice = 12;

    private readonly uint[] _palettes;
    private readonly uint[] _selectors;
    private readonly Etc1sSliceCodes _codes;

    public Etc1sDecoder(in Ktx2Container container)
    {
        ReadOnlySpan<byte> global = container.GlobalData;
        ReadOnlySpan<byte> header = Part(global, 0, HeaderLength);
        int endpointCount = BinaryPrimitives.ReadUInt16LittleEndian(header);
        int selectorCount = BinaryPrimitives.ReadUInt16LittleEndian(header[2..]);
        long endpoints = HeaderLength + (ImageEntryLength * container.LevelCount * container.FaceCount);
        long selectors = endpoints + Word(header, 4), codes = selectors + Word(header, 8);

        _palettes = Etc1sCodebooks.ReadPalettes(Part(global, endpoints, Word(header, 4)), endpointCount);
        _selectors = Etc1sCodebooks.ReadSelectors(Part(global, selectors, Word(header, 8)), selectorCount);
        _codes = new Etc1sSliceCodes(Part(global, codes, Word(header, 12)), endpointCount, selectorCount);
    }

    public int BytesPerPixel => 4;

    /// <remarks>A few bytes can hold a plain image of any size, so the real test is that the slices decode.</remarks>
    public void CheckLength(in Ktx2Container container, int level)
    {
        for (int face = 0; face < container.FaceCount; face++)
        {
            Slice(container, level, face, ColorSlice);
            Slice(container, level, face, AlphaSlice);
        }
    }

    public TextureImage[] Decode(in Ktx2Container container, int level)
    {
        (int width, int height) = container.SizeOf(level);
        int columns = BlockImage.BlocksAlong(width), rows = BlockImage.BlocksAlong(height);
        var faces = new TextureImage[container.FaceCount];
        for (int face = 0; face < faces.Length; face++)
        {
            ReadOnlySpan<byte> alpha = Slice(container, level, face, AlphaSlice);
            Etc1sBlock[] colors = Etc1sSlice.Decode(Slice(container, level, face, ColorSlice), _codes, columns, rows);
            faces[face] = Paint(colors, alpha.IsEmpty ? null : Etc1sSlice.Decode(alpha, _codes, columns, rows), width, height);
        }

        return faces;
    }

    private static ReadOnlySpan<byte> Slice(in Ktx2Container container, int level, int face, int field)
    {
        int image = (level * container.FaceCount) + face;
        ReadOnlySpan<byte> entry = container.GlobalData[(HeaderLength + (ImageEntryLength * image))..];
        return Part(container.Level(level), Word(entry, field), Word(entry, field + 4));
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[offset..]);

    private static ReadOnlySpan<byte> Part(ReadOnlySpan<byte> bytes, long offset, long length) => offset + length <= bytes.Length
        ? bytes.Slice((int)offset, (int)length)
        : throw new InvalidDataException("a part of its ETC1S data lies beyond the section that should hold it");

    private TextureImage Paint(Etc1sBlock[] colors, Etc1sBlock[]? alphas, int width, int height)
    {
        var image = new BlockImage(width, height);
        Span<uint> texels = new uint[BlockImage.TexelsPerBlock], alphaTexels = new uint[BlockImage.TexelsPerBlock];
        for (int block = 0; block < colors.Length; block++)
        {
            Paint(colors[block], texels);
            if (alphas is not null)
            {
                // Alpha is the second slice's green.
                Paint(alphas[block], alphaTexels);
                for (int i = 0; i < texels.Length; i++)
                    texels[i] &= (alphaTexels[i] << 16) | 0x00ffffff;
            }

            image.Append(texels);
        }

        return image.ToImage();
    }

    private void Paint(Etc1sBlock block, Span<uint> texels)
    {
        ReadOnlySpan<uint> palette = _palettes.AsSpan(4 * block.Endpoint, 4);
        uint selector = _selectors[block.Selector];
        for (int i = 0; i < texels.Length; i++, selector >>= 2)
            texels[i] = palette[(int)(selector & 3)];
    }
}
