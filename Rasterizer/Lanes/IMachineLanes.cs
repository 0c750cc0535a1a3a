namespace Raster.Lanes;

/// <summary>
/// Lanes that live in a processor's registers, so that they can also be read as 32-bit integers (see <see cref="Ints{T}"/>)
/// and moved to and from memory. Nothing here checks bounds.
/// </summary>
internal interface IMachineLanes<T> : ILanes<T> where T : unmanaged, IMachineLanes<T>
{
    /// <summary>Declared again because C# does not look for conversions in inherited interfaces.</summary>
    static abstract implicit operator T(float constant);

    static abstract int Width { get; }

    /// <summary>The integers 0, 1, 2 and so on.</summary>
    static abstract T LaneNumbers { get; }

    static abstract float FirstLane(T values);
    static abstract T BroadcastInt(int value);
    static abstract T AddInts(T a, T b);
    static abstract T SubtractInts(T a, T b);
    static abstract T MultiplyInts(T a, T b);
    static abstract T ShiftLeft(T a, int count);
    static abstract T ShiftRight(T a, int count);
    static abstract T ShiftRightUnsigned(T a, int count);
    static abstract T LessInts(T a, T b);

    /// <summary>Drops the fraction. The value must fit an integer: processors disagree on any other.</summary>
    static abstract T ToInts(T x);

    static abstract T FromInts(T a);

    /// <summary>The top bit of each lane, lane 0 lowest.</summary>
    static abstract uint ToBits(T mask);

    static abstract T FromBits(uint bits);

    /// <summary>For each lane, the lane of <paramref name="values"/> that its integer names.</summary>
    static abstract T Permute(T values, T lanes);

    /// <summary>For each lane, one of the 16 entries of a table.</summary>
    static abstract T Lookup16(ref float table, T entries);

    /// <summary>Moves the lanes named by <paramref name="bits"/> to the front, in order. The rest are undefined.</summary>
    static abstract T Compress(T values, uint bits);

    /// <summary>The inverse of <see cref="Compress"/>.</summary>
    static abstract T Expand(T values, uint bits);

    /// <summary>Reads two neighbouring words at each lane's offset.</summary>
    static abstract void Gather(ref float source, T offsets, out T first, out T second);

    /// <summary>
    /// Reads four neighbouring words at each lane's offset. One wide load a lane beats the gather instructions.
    /// </summary>
    static abstract void Gather(ref float source, T offsets, out T first, out T second, out T third, out T fourth);
}
