namespace Raster.Formats.Draco;

/// <summary>The type of an attribute's components before they were encoded.</summary>
internal enum DracoType
{
    Int8 = 1,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,
    Boolean,
}

/// <summary>What a stream says about an attribute. glTF refers to it by <paramref name="Id"/>.</summary>
internal sealed record AttributeHeader(uint Id, bool IsPosition, DracoType Type, int Components, bool IsNormalized)
{
    /// <summary>A few bytes of an attribute can cost a pass over the whole mesh, so their number has a bound.</summary>
    private const int MostAttributes = 256;

    public int ComponentBytes => Type switch
    {
        DracoType.Int8 or DracoType.UInt8 or DracoType.Boolean => 1,
        DracoType.Int16 or DracoType.UInt16 => 2,
        DracoType.Int32 or DracoType.UInt32 or DracoType.Float32 => 4,
        _ => 8,
    };

    public bool IsSignedInteger => Type is DracoType.Int8 or DracoType.Int16 or DracoType.Int32 or DracoType.Int64;

    public bool IsFloat => Type is DracoType.Float32 or DracoType.Float64;

    /// <summary>Reads the headers of one group, and adds their number to the stream's total.</summary>
    public static AttributeHeader[] ReadAll(ref DracoReader reader, ref int total)
    {
        var headers = new AttributeHeader[reader.ReadCount(MostAttributes - total, "attributes")];
        total += headers.Length;
        for (int i = 0; i < headers.Length; i++)
        {
            ReadOnlySpan<byte> fields = reader.Take(4);
            var type = (DracoType)fields[1];
            if (type is < DracoType.Int8 or > DracoType.Boolean || fields[2] == 0)
                throw new InvalidDataException($"an attribute has {fields[2]} components of type {fields[1]}");
            headers[i] = new AttributeHeader(reader.ReadVarint(), fields[0] == 0, type, fields[2], fields[3] != 0);
        }

        return headers.Length > 0 ? headers : throw new InvalidDataException("a group of attributes is empty");
    }

    /// <summary>The number that a component's bits stand for. Bits beyond the component's width do not count.</summary>
    public float ToSingle(long bits) => Type switch
    {
        DracoType.Int8 => (sbyte)bits,
        DracoType.UInt8 or DracoType.Boolean => (byte)bits,
        DracoType.Int16 => (short)bits,
        DracoType.UInt16 => (ushort)bits,
        DracoType.Int32 => (int)bits,
        DracoType.UInt32 => (uint)bits,
        DracoType.Int64 => bits,
        DracoType.UInt64 => (float)(ulong)bits,
        DracoType.Float32 => BitConverter.Int32BitsToSingle((int)bits),
        _ => (float)BitConverter.Int64BitsToDouble(bits),
    };
}
