namespace Raster.Formats.Ktx2;

/// <summary>A block's entries in the two codebooks.</summary>
internal readonly record struct Etc1sBlock(ushort Endpoint, ushort Selector);

/// <summary>
/// Decodes the blocks of one slice. A block copies a neighbour's endpoint or steps on from the last one, and names its selector
/// outright or by its place in a history of recent ones.
/// </summary>
internal ref struct Etc1sSlice
{
    private const int RepeatSources = 256;
    private const int LongSelectorRun = 63;
    private const int ShortestRun = 3;

    private readonly Etc1sSliceCodes _codes;
    private readonly ushort[] _history;
    private LowBitFirstReader _bits;
    private int _historyCursor;
    private int _sources;
    private long _sourceRepeats;
    private long _selectorRepeats;

    private Etc1sSlice(ReadOnlySpan<byte> bytes, Etc1sSliceCodes codes)
    {
        _codes = codes;
        _bits = new LowBitFirstReader(bytes);
        _history = new ushort[codes.HistoryLength];
        _historyCursor = _history.Length / 2;
    }

    private enum Source
    {
        Left,
        Above,
        AboveLeft,
        Step,
    }

    public static Etc1sBlock[] Decode(ReadOnlySpan<byte> bytes, Etc1sSliceCodes codes, int columns, int rows)
    {
        var slice = new Etc1sSlice(bytes, codes);
        var blocks = new Etc1sBlock[columns * rows];

        // One symbol holds the endpoint sources of a square of four blocks.
        int[] sourcesOfSquare = new int[(columns + 1) / 2];
        int endpoint = 0;
        for (int y = 0, index = 0; y < rows; y++)
        {
            for (int x = 0; x < columns; x++, index++)
            {
                int place = (x & 1) + (2 * (y & 1));
                if (place == 0)
                    sourcesOfSquare[x / 2] = slice.ReadSources();

                endpoint = (Source)((sourcesOfSquare[x / 2] >> (2 * place)) & 3) switch
                {
                    Source.Left when x > 0 => endpoint,
                    Source.Above when y > 0 => blocks[index - columns].Endpoint,
                    Source.AboveLeft when x > 0 && y > 0 => blocks[index - columns - 1].Endpoint,
                    Source.Step => (endpoint + codes.EndpointSteps.Decode(ref slice._bits)) % codes.EndpointCount,
                    _ => throw Damaged(),
                };
                blocks[index] = new Etc1sBlock((ushort)endpoint, slice.ReadSelector());
            }
        }

        return blocks;
    }

    private static InvalidDataException Damaged() => new("a block of its ETC1S data refers to something that does not exist");

    private int ReadSources()
    {
        if (_sourceRepeats == 0)
        {
            int symbol = _codes.EndpointSources.Decode(ref _bits);
            if (symbol != RepeatSources)
                return _sources = symbol;
            _sourceRepeats = ShortestRun + ReadChunkedNumber(4);
        }

        _sourceRepeats--;
        return _sources;
    }

    /// <summary>The symbols are the selectors, then the places in the history, then a run of the history's first.</summary>
    private ushort ReadSelector()
    {
        if (_selectorRepeats == 0)
        {
            int symbol = _codes.Selectors.Decode(ref _bits), place = symbol - _codes.SelectorCount;
            if (place < 0)
                return Remember((ushort)symbol);
            if (place < _history.Length)
                return Promote(place);
            if (place > _history.Length)
                throw Damaged();

            int run = _codes.SelectorRuns.Decode(ref _bits);
            _selectorRepeats = ShortestRun + (run == LongSelectorRun ? ReadChunkedNumber(7) : run);
        }

        _selectorRepeats--;
        return _history[0];
    }

    /// <summary>New selectors take turns in the history's second half.</summary>
    private ushort Remember(ushort selector)
    {
        _history[_historyCursor++] = selector;
        if (_historyCursor == _history.Length)
            _historyCursor = _history.Length / 2;
        return selector;
    }

    /// <summary>A selector that is used again moves halfway to the front.</summary>
    private readonly ushort Promote(int place)
    {
        (_history[place], _history[place / 2]) = (_history[place / 2], _history[place]);
        return _history[place / 2];
    }

    /// <summary>Each chunk is followed by a bit that says whether there is another.</summary>
    private long ReadChunkedNumber(int chunkBits)
    {
        long value = 0;
        for (int shift = 0; shift < 32; shift += chunkBits)
        {
            value |= (long)_bits.Read(chunkBits) << shift;
            if (_bits.Read(1) == 0)
                return value;
        }

        throw Damaged();
    }
}
