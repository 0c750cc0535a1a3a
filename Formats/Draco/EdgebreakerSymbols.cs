namespace Raster.Formats.Draco;

/// <summary>How a face meets the faces decoded before it (Rossignac 1999), numbered as in the valence coding.</summary>
internal enum EdgebreakerSymbol
{
    /// <summary>Fills the gap between two edges, and so closes the fan of their common vertex.</summary>
    Close,

    /// <summary>Joins two edges whose ends turn out to be the same vertex.</summary>
    Split,

    /// <summary>Adds a vertex; its left edge stays open.</summary>
    Left,

    /// <summary>Adds a vertex; its right edge stays open.</summary>
    Right,

    /// <summary>Stands alone, with three new vertices.</summary>
    End,
}

/// <summary>The symbols of an Edgebreaker mesh: one prefix code, or six lists chosen by the gate vertex's valence.</summary>
internal ref struct EdgebreakerSymbols
{
    private const int LeastValence = 2;
    private const int GreatestValence = 7;

    private readonly Stack<int>[]? _byValence;
    private LowBitFirstReader _prefixCodes;
    private bool _hasStarted;

    private EdgebreakerSymbols(ReadOnlySpan<byte> prefixCodes, Stack<int>[]? byValence)
    {
        _prefixCodes = new LowBitFirstReader(prefixCodes);
        _byValence = byValence;
    }

    public static EdgebreakerSymbols ReadStandard(scoped ref DracoReader reader, int count)
    {
        ReadOnlySpan<byte> codes = reader.ReadBlock();
        return count <= codes.Length * 8L ? new EdgebreakerSymbols(codes, null) : throw TooFew();
    }

    public static EdgebreakerSymbols ReadByValence(scoped ref DracoReader reader, int count)
    {
        var lists = new Stack<int>[GreatestValence - LeastValence + 1];
        for (int i = 0; i < lists.Length; i++)
        {
            int[] symbols = reader.Allocate<int>(reader.ReadCount(count, "connectivity symbols"));
            RansSymbolReader.ReadValues(ref reader, 1, symbols);
            lists[i] = new Stack<int>(symbols);
            count -= symbols.Length;
        }

        // The first symbol is always End, and is not stored.
        return count <= 1 ? new EdgebreakerSymbols([], lists) : throw TooFew();
    }

    public EdgebreakerSymbol Read(int valence)
    {
        if (_byValence is null)
            return _prefixCodes.Read(1) == 0 ? EdgebreakerSymbol.Close : (EdgebreakerSymbol)(1 + _prefixCodes.Read(2));

        if (!_hasStarted)
        {
            _hasStarted = true;
            return EdgebreakerSymbol.End;
        }

        Stack<int> list = _byValence[Math.Clamp(valence, LeastValence, GreatestValence) - LeastValence];
        return list.TryPop(out int symbol) ? (EdgebreakerSymbol)symbol : throw TooFew();
    }

    private static InvalidDataException TooFew() => new("there are fewer connectivity symbols than faces");
}
