namespace Raster.Formats.Draco;

/// <summary>Reads flags coded by binary asymmetric numeral systems (Duda 2013) with one fixed probability.</summary>
internal sealed class RansBitReader
{
    private const uint LeastState = 4096;

    private readonly byte[] _bytes;
    private readonly uint _chanceOfOne;
    private int _unread;
    private uint _state;

    public RansBitReader(ref DracoReader reader)
    {
        _chanceOfOne = (byte)(256 - reader.ReadByte());
        _bytes = reader.ReadBlock().ToArray();
        _state = RansSymbolReader.ReadFinalState(_bytes, out _unread) + LeastState;
    }

    public bool Read()
    {
        if (_state < LeastState && _unread > 0)
            _state = (_state << 8) | _bytes[--_unread];

        uint slot = _state & 0xff, ones = (_state >> 8) * _chanceOfOne;
        bool bit = slot < _chanceOfOne;
        _state = bit ? ones + slot : _state - ones - _chanceOfOne;
        return bit;
    }
}
