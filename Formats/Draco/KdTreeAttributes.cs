namespace Raster.Formats.Draco;

/// <summary>The attributes of a point cloud whose components are coded together, as the axes of one k-d tree.</summary>
internal static class KdTreeAttributes
{
    public static List<DracoValues> ReadAll(ref DracoReader reader, int pointCount)
    {
        var groups = new AttributeHeader[reader.ReadByte()][];
        for (int i = 0, attributeCount = 0; i < groups.Length; i++)
            groups[i] = AttributeHeader.ReadAll(ref reader, ref attributeCount);

        var attributes = new List<DracoValues>();
        foreach (AttributeHeader[] headers in groups)
            attributes.AddRange(ReadGroup(ref reader, headers, pointCount));
        return attributes;
    }

    private static DracoValues[] ReadGroup(ref DracoReader reader, AttributeHeader[] headers, int pointCount)
    {
        long axisCount = 0;
        foreach (AttributeHeader header in headers)
        {
            if (header.Type is not (<= DracoType.UInt32 or DracoType.Float32))
                throw new InvalidDataException($"a k-d tree cannot hold an attribute of type {header.Type}");
            axisCount += header.Components;
        }

        int[] points = KdTree.Read(ref reader, pointCount, axisCount);
        int[][] integers = new int[headers.Length][];
        for (int i = 0, firstAxis = 0; i < headers.Length; firstAxis += headers[i++].Components)
        {
            int components = headers[i].Components;
            integers[i] = reader.Allocate<int>((long)pointCount * components);
            for (int point = 0; point < pointCount; point++)
                points.AsSpan((point * (int)axisCount) + firstAxis, components).CopyTo(integers[i].AsSpan(point * components));
        }

        // The grids of all float attributes come first, then the least values of all signed ones.
        var attributes = new DracoValues[headers.Length];
        for (int i = 0; i < headers.Length; i++)
        {
            if (headers[i].IsFloat)
                attributes[i] = new(headers[i], Quantization.Dequantize(ref reader, headers[i].Components, integers[i]));
        }

        for (int i = 0; i < headers.Length; i++)
        {
            if (headers[i].IsSignedInteger)
                AddLeastValues(ref reader, headers[i].Components, integers[i]);
            attributes[i] ??= new(headers[i], Quantization.Convert(headers[i], integers[i], reader));
        }

        return attributes;
    }

    private static void AddLeastValues(ref DracoReader reader, int components, int[] values)
    {
        for (int c = 0; c < components; c++)
        {
            int least = Varint.Unzigzag((int)reader.ReadVarint());
            for (int i = c; i < values.Length; i += components)
                values[i] += least;
        }
    }
}
