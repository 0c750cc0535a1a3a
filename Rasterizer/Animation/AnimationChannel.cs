namespace Raster;

/// <summary>Blends what the playing actions want of one property, and remembers the value that they replace.</summary>
internal sealed class AnimationChannel(AnimatedProperty property)
{
    private readonly double[] _rest = new double[property.Size], _mean = new double[property.Size];
    private readonly double[] _offset = new double[property.Size];
    private Orientation _restOrientation;
    private double _weight;
    private bool _hasOffset, _applied;

    public AnimatedProperty Property { get; } = property;

    public void Add(ReadOnlySpan<double> value, double weight, AnimationBlendMode mode)
    {
        if (mode == AnimationBlendMode.Normal)
        {
            _weight += weight;
            Blend(_mean, value, weight / _weight);
            return;
        }

        if (!_hasOffset)
        {
            Array.Clear(_offset);
            if (Property.Kind == AnimatedKind.Rotation)
                _offset[3] = 1;
        }

        Offset(_offset, value, weight);
        _hasOffset = true;
    }

    public void Apply()
    {
        if (_weight == 0 && !_hasOffset)
            return;

        Property.Read(_rest);
        _restOrientation = Property.Oriented?.Orientation ?? default;
        if (_weight < 1)
            Blend(_mean, _rest, 1 - _weight);
        if (_hasOffset)
            Offset(_mean, _offset, 1);
        Property.Write(_mean);
        (_weight, _hasOffset, _applied) = (0, false, true);
    }

    public void Release()
    {
        if (_applied && Property.Oriented is { } node)
            node.Orientation = _restOrientation;
        else if (_applied)
            Property.Write(_rest);
        _applied = false;
    }

    private static Quaternion Rotation(ReadOnlySpan<double> value) => new(value[0], value[1], value[2], value[3]);

    private void Blend(Span<double> value, ReadOnlySpan<double> other, double share)
    {
        if (share == 1 || (Property.Kind == AnimatedKind.Flag && share >= 0.5))
        {
            other[..value.Length].CopyTo(value);
        }
        else if (Property.Kind == AnimatedKind.Rotation)
        {
            (value[0], value[1], value[2], value[3]) = Rotation(value).Slerp(Rotation(other), share);
        }
        else if (Property.Kind != AnimatedKind.Flag)
        {
            for (int i = 0; i < value.Length; i++)
                value[i] += (other[i] - value[i]) * share;
        }
    }

    private void Offset(Span<double> value, ReadOnlySpan<double> offset, double weight)
    {
        if (Property.Kind == AnimatedKind.Rotation)
        {
            (value[0], value[1], value[2], value[3]) = Rotation(value) * Quaternion.Identity.Slerp(Rotation(offset), weight);
            return;
        }

        for (int i = 0; i < value.Length; i++)
            value[i] += offset[i] * weight;
    }
}
