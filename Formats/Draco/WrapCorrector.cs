namespace Raster.Formats.Draco;

/// <summary>Adds corrections modulo the range of the attribute's values.</summary>
internal readonly struct WrapCorrector : ICorrector
{
    private readonly int _least;
    private readonly int _greatest;

    public WrapCorrector(ref DracoReader reader)
    {
        _least = reader.ReadInt32();
        _greatest = reader.ReadInt32();
        if (_least > _greatest)
            throw new InvalidDataException($"an attribute ranges from {_least} down to {_greatest}");
    }

    public void Correct(ReadOnlySpan<int> prediction, Span<int> value)
    {
        int period = _greatest - _least + 1;
        for (int c = 0; c < value.Length; c++)
        {
            int sum = Math.Clamp(prediction[c], _least, _greatest) + value[c];
            value[c] = sum > _greatest ? sum - period : sum < _least ? sum + period : sum;
        }
    }
}
