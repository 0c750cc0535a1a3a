namespace Raster.Formats.Draco;

/// <summary>Guesses a value from those before it.</summary>
internal interface IPredictor
{
    /// <summary>Returns false when it has nothing to go on; the previous value then serves as the guess.</summary>
    bool TryPredict(int index, ReadOnlySpan<int> values, Span<int> prediction);
}

/// <summary>Combines a guess with the stored correction.</summary>
internal interface ICorrector
{
    /// <summary>Replaces the correction in <paramref name="value"/> by the value.</summary>
    void Correct(ReadOnlySpan<int> prediction, Span<int> value);
}

/// <summary>Reads an attribute's integers, which are stored as corrections to a prediction.</summary>
internal static class PredictedIntegers
{
    private enum Scheme : sbyte
    {
        None = -2,
        Difference = 0,
        Parallelogram,
        MultiParallelogram,
        FloatTextureCoordinates,
        ConstrainedMultiParallelogram,
        TextureCoordinates,
        GeometricNormal,
    }

    private enum Transform : sbyte
    {
        Wrap = 1,
        Octahedron,
        CanonicalOctahedron,
    }

    public static int[] Read(
        ref DracoReader reader, int count, int components, bool areNormals, ValueOrder? order, GridPositions? positions)
    {
        var scheme = (Scheme)reader.ReadByte();
        if (scheme == Scheme.None)
            return ReadCorrections(ref reader, count, components, areSigned: true);

        var transform = (Transform)reader.ReadByte();
        if (scheme is < Scheme.Difference or > Scheme.GeometricNormal
            || !(areNormals ? transform is Transform.Octahedron or Transform.CanonicalOctahedron : transform == Transform.Wrap))
            throw new InvalidDataException($"prediction scheme {(int)scheme} with transform {(int)transform} does not exist");

        // A scheme that lacks connectivity, or does not suit the attribute, means differences.
        if (order is null || areNormals != (scheme == Scheme.GeometricNormal))
            scheme = Scheme.Difference;

        int[] values = ReadCorrections(ref reader, count, components, areSigned: !areNormals);
        if (areNormals)
        {
            var corrector = new OctahedronCorrector(ref reader, isCanonical: transform == Transform.CanonicalOctahedron);
            NormalPredictor? predictor = scheme == Scheme.Difference
                ? null
                : new(order!, Require(positions, components), corrector.Octahedron, new RansBitReader(ref reader));
            Restore(values, components, predictor, corrector);
        }
        else
        {
            IPredictor? predictor = scheme switch
            {
                Scheme.Difference => null,
                Scheme.Parallelogram => new ParallelogramPredictor(order!),
                Scheme.MultiParallelogram => new MultiParallelogramPredictor(order!),
                Scheme.ConstrainedMultiParallelogram => new ConstrainedParallelogramPredictor(ref reader, order!),
                _ => new TextureCoordinatePredictor(
                    ref reader, order!, Require(positions, components), usesFloats: scheme == Scheme.FloatTextureCoordinates),
            };
            Restore(values, components, predictor, new WrapCorrector(ref reader));
        }

        return values;
    }

    private static GridPositions Require(GridPositions? positions, int components) => positions is not null && components == 2
        ? positions
        : throw new InvalidDataException("prediction from positions needs quantized positions and two components");

    private static int[] ReadCorrections(ref DracoReader reader, int count, int components, bool areSigned)
    {
        int[] values = reader.Allocate<int>((long)count * components);
        if (reader.ReadByte() != 0)
        {
            RansSymbolReader.ReadValues(ref reader, components, values);
        }
        else
        {
            int size = reader.ReadByte();
            if (size > sizeof(int))
                throw new InvalidDataException($"an attribute's integers are {size} bytes wide");
            var bits = new LowBitFirstReader(reader.Take((long)size * values.Length));
            foreach (ref int value in values.AsSpan())
                value = bits.Read(8 * size);
        }

        if (areSigned)
        {
            foreach (ref int value in values.AsSpan())
                value = Varint.Unzigzag(value);
        }

        return values;
    }

    private static void Restore<TCorrector>(Span<int> values, int components, IPredictor? predictor, TCorrector corrector)
        where TCorrector : struct, ICorrector
    {
        Span<int> prediction = new int[components];
        ReadOnlySpan<int> previous = new int[components];
        for (int index = 0, offset = 0; offset < values.Length; index++, offset += components)
        {
            Span<int> value = values.Slice(offset, components);
            bool isPredicted = predictor is not null && predictor.TryPredict(index, values, prediction);
            corrector.Correct(isPredicted ? prediction : previous, value);
            previous = value;
        }
    }
}
