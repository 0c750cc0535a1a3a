namespace Raster.Formats.Ktx2;

/// <summary>The prefix codes and sizes that all slices of an ETC1S file share.</summary>
internal sealed class Etc1sSliceCodes
{
    public Etc1sSliceCodes(ReadOnlySpan<byte> bytes, int endpointCount, int selectorCount)
    {
        var bits = new LowBitFirstReader(bytes);
        EndpointSources = HuffmanTable.Read(ref bits);
        EndpointSteps = HuffmanTable.Read(ref bits);
        Selectors = HuffmanTable.Read(ref bits);
        SelectorRuns = HuffmanTable.Read(ref bits);
        (HistoryLength, EndpointCount, SelectorCount) = (bits.Read(13), endpointCount, selectorCount);
        if (HistoryLength == 0 || endpointCount == 0 || selectorCount == 0)
            throw new InvalidDataException("a codebook of its ETC1S data is empty");
    }

    public HuffmanTable EndpointSources { get; }

    public HuffmanTable EndpointSteps { get; }

    public HuffmanTable Selectors { get; }

    public HuffmanTable SelectorRuns { get; }

    public int HistoryLength { get; }

    public int EndpointCount { get; }

    public int SelectorCount { get; }
}
