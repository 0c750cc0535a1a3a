namespace Raster.Formats.Draco;

/// <summary>Attributes that are stored in the same order: by point, or by a walk over an Edgebreaker mesh.</summary>
internal sealed class AttributeGroup
{
    private readonly EdgebreakerMesh? _mesh;
    private readonly CornerTable? _table;
    private readonly bool _isDepthFirst;
    private AttributeHeader[] _headers = [];
    private Coding[] _codings = [];

    private AttributeGroup(ref DracoReader reader, EdgebreakerMesh? mesh)
    {
        _mesh = mesh;
        if (mesh is null)
            return;

        int cut = (sbyte)reader.ReadByte();
        bool hasSeams = reader.ReadByte() != 0;
        int walk = reader.ReadByte();
        if (cut >= mesh.Cuts.Length || (hasSeams && cut < 0) || walk > 1)
            throw new InvalidDataException($"an attribute refers to seam set {cut} and traversal {walk}, which do not exist");
        _table = hasSeams ? mesh.Cuts[cut] : mesh.Whole;
        _isDepthFirst = walk == 0;
    }

    private enum Coding : byte
    {
        Raw,
        Integers,
        Quantized,
        Normals,
    }

    /// <summary>The stream has every group's order, then every group's headers, then every group's values.</summary>
    public static List<DracoValues> ReadAll(ref DracoReader reader, int pointCount, EdgebreakerMesh? mesh)
    {
        var groups = new AttributeGroup[reader.ReadByte()];
        for (int i = 0; i < groups.Length; i++)
            groups[i] = new AttributeGroup(ref reader, mesh);
        int attributeCount = 0;
        foreach (AttributeGroup group in groups)
            group.ReadHeaders(ref reader, ref attributeCount);

        var attributes = new List<DracoValues>();
        GridPositions? positions = null;
        foreach (AttributeGroup group in groups)
            group.ReadValues(ref reader, pointCount, ref positions, attributes);
        return attributes;
    }

    private void ReadHeaders(ref DracoReader reader, ref int attributeCount)
    {
        _headers = AttributeHeader.ReadAll(ref reader, ref attributeCount);
        _codings = new Coding[_headers.Length];
        for (int i = 0; i < _headers.Length; i++)
        {
            AttributeHeader header = _headers[i];
            bool fits = (_codings[i] = (Coding)reader.ReadByte()) switch
            {
                Coding.Raw => true,
                Coding.Integers => header.Type <= DracoType.UInt32,
                Coding.Quantized => header.Type == DracoType.Float32,
                Coding.Normals => header is { Type: DracoType.Float32, Components: 3 },
                _ => false,
            };
            if (!fits)
                throw new InvalidDataException($"coding {(int)_codings[i]} does not suit the type of attribute {header.Id}");
        }
    }

    private void ReadValues(ref DracoReader reader, int pointCount, ref GridPositions? positions, List<DracoValues> attributes)
    {
        ValueOrder? order = _table is null ? null
            : _isDepthFirst ? ValueOrder.DepthFirst(_table, reader) : ValueOrder.BestPredictedFirst(_table, reader);
        int count = order?.Count ?? pointCount;
        int[][] integers = new int[_headers.Length][];
        float[][] values = new float[_headers.Length][];
        for (int i = 0; i < _headers.Length; i++)
        {
            AttributeHeader header = _headers[i];
            if (_codings[i] == Coding.Raw)
            {
                values[i] = ReadRaw(ref reader, header, count);
                continue;
            }

            bool areNormals = _codings[i] == Coding.Normals;
            int components = areNormals ? 2 : header.Components;
            integers[i] = PredictedIntegers.Read(ref reader, count, components, areNormals, order, positions);
            if (order is not null && !areNormals && header is { IsPosition: true, Components: 3 })
                positions ??= new GridPositions(integers[i], order);
        }

        // What turns the integers back into floats follows the integers of the whole group.
        for (int i = 0; i < _headers.Length; i++)
        {
            float[] stored = _codings[i] switch
            {
                Coding.Raw => values[i],
                Coding.Integers => Quantization.Convert(_headers[i], integers[i], reader),
                Coding.Quantized => Quantization.Dequantize(ref reader, _headers[i].Components, integers[i]),
                _ => new Octahedron(reader.ReadByte()).ToUnitVectors(integers[i], reader),
            };
            float[] byPoint = order is null ? stored : ByPoint(stored, _headers[i].Components, order, reader);
            attributes.Add(new DracoValues(_headers[i], byPoint));
        }
    }

    private static float[] ReadRaw(ref DracoReader reader, AttributeHeader header, int count)
    {
        int size = header.ComponentBytes;
        ReadOnlySpan<byte> bytes = reader.Take((long)count * header.Components * size);
        float[] values = reader.Allocate<float>(bytes.Length / size);
        var bits = new LowBitFirstReader(bytes);
        foreach (ref float value in values.AsSpan())
            value = header.ToSingle(size < 8 ? bits.Read(8 * size) : (uint)bits.Read(32) | ((long)bits.Read(32) << 32));
        return values;
    }

    private float[] ByPoint(float[] stored, int components, ValueOrder order, in DracoReader memory)
    {
        int[] points = _mesh!.PointOfCorner;
        float[] values = memory.Allocate<float>((long)_mesh.PointCount * components);
        for (int corner = 0; corner < points.Length; corner++)
        {
            int from = order.ValueAt(corner) * components, to = points[corner] * components;
            for (int c = 0; c < components; c++)
                values[to + c] = stored[from + c];
        }

        return values;
    }
}
