using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Raster.Lanes;

/// <summary>Sixteen floats: AVX-512, or a slow emulation of it.</summary>
internal readonly unsafe struct Lanes16 : IMachineLanes<Lanes16>
{
    private readonly Vector512<float> _floats;

    [MethodImpl(Inline)] private Lanes16(Vector512<float> floats) => _floats = floats;

    public static int Width { [MethodImpl(Inline)] get => 16; }
    public static Lanes16 LaneNumbers { [MethodImpl(Inline)] get => new(Vector512<int>.Indices.AsSingle()); }

    [MethodImpl(Inline)] public static implicit operator Lanes16(float constant) => new(Vector512.Create(constant));
    [MethodImpl(Inline)] public static Lanes16 Uniform(float value, string name) => new(Vector512.Create(value));

    [MethodImpl(Inline)] public static Lanes16 operator +(Lanes16 a, Lanes16 b) => new(a._floats + b._floats);
    [MethodImpl(Inline)] public static Lanes16 operator -(Lanes16 a, Lanes16 b) => new(a._floats - b._floats);
    [MethodImpl(Inline)] public static Lanes16 operator *(Lanes16 a, Lanes16 b) => new(a._floats * b._floats);
    [MethodImpl(Inline)] public static Lanes16 operator /(Lanes16 a, Lanes16 b) => new(a._floats / b._floats);
    [MethodImpl(Inline)] public static Lanes16 operator &(Lanes16 a, Lanes16 b) => new(a._floats & b._floats);
    [MethodImpl(Inline)] public static Lanes16 operator |(Lanes16 a, Lanes16 b) => new(a._floats | b._floats);
    [MethodImpl(Inline)] public static Lanes16 operator -(Lanes16 a) => new(-a._floats);
    [MethodImpl(Inline)] public static Lanes16 operator !(Lanes16 mask) => new(~mask._floats);

    [MethodImpl(Inline)]
    public static Lanes16 operator <(Lanes16 a, Lanes16 b) => new(Vector512.LessThan(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes16 operator >(Lanes16 a, Lanes16 b) => new(Vector512.GreaterThan(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes16 operator <=(Lanes16 a, Lanes16 b) => new(Vector512.LessThanOrEqual(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes16 operator >=(Lanes16 a, Lanes16 b) => new(Vector512.GreaterThanOrEqual(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes16 Select(Lanes16 mask, Lanes16 whereTrue, Lanes16 whereFalse) =>
        new(Vector512.ConditionalSelect(mask._floats, whereTrue._floats, whereFalse._floats));

    [MethodImpl(Inline)] public static Lanes16 Keep(Lanes16 mask, Lanes16 value) => new(mask._floats & value._floats);
    [MethodImpl(Inline)] public static bool None(Lanes16 mask) => mask._floats.ExtractMostSignificantBits() == 0;

    [MethodImpl(Inline)]
    public static Lanes16 Min(Lanes16 a, Lanes16 b) =>
        Avx512F.IsSupported ? new(Avx512F.Min(a._floats, b._floats)) : Select(a < b, a, b);

    [MethodImpl(Inline)]
    public static Lanes16 Max(Lanes16 a, Lanes16 b) =>
        Avx512F.IsSupported ? new(Avx512F.Max(a._floats, b._floats)) : Select(a > b, a, b);

    [MethodImpl(Inline)] public static Lanes16 Abs(Lanes16 x) => new(Vector512.Abs(x._floats));
    [MethodImpl(Inline)] public static Lanes16 Sqrt(Lanes16 x) => new(Vector512.Sqrt(x._floats));
    [MethodImpl(Inline)] public static Lanes16 Floor(Lanes16 x) => new(Vector512.Floor(x._floats));
    [MethodImpl(Inline)] public static Lanes16 Round(Lanes16 x) => new(Vector512.Round(x._floats));
    [MethodImpl(Inline)] public static Lanes16 Exp2(Lanes16 x) => Approximations.Exp2(x);
    [MethodImpl(Inline)] public static Lanes16 Log2(Lanes16 x) => Approximations.Log2(x);
    [MethodImpl(Inline)] public static Lanes16 Sin(Lanes16 radians) => Approximations.Sin(radians);
    [MethodImpl(Inline)] public static Lanes16 Cos(Lanes16 radians) => Approximations.Cos(radians);

    [MethodImpl(Inline)] public static float FirstLane(Lanes16 values) => values._floats.ToScalar();
    [MethodImpl(Inline)] public static Lanes16 BroadcastInt(int value) => new(Vector512.Create(value).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 AddInts(Lanes16 a, Lanes16 b) => new((a._floats.AsInt32() + b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 SubtractInts(Lanes16 a, Lanes16 b) => new((a._floats.AsInt32() - b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 MultiplyInts(Lanes16 a, Lanes16 b) => new((a._floats.AsInt32() * b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 ShiftLeft(Lanes16 a, int count) => new((a._floats.AsInt32() << count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 ShiftRight(Lanes16 a, int count) => new((a._floats.AsInt32() >> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 ShiftRightUnsigned(Lanes16 a, int count) => new((a._floats.AsInt32() >>> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 LessInts(Lanes16 a, Lanes16 b) =>
        new(Vector512.LessThan(a._floats.AsInt32(), b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes16 ToInts(Lanes16 x) => new(Avx512F.IsSupported
        ? Avx512F.ConvertToVector512Int32WithTruncation(x._floats).AsSingle()
        : Vector512.ConvertToInt32(x._floats).AsSingle());

    [MethodImpl(Inline)] public static Lanes16 FromInts(Lanes16 a) => new(Vector512.ConvertToSingle(a._floats.AsInt32()));

    [MethodImpl(Inline)] public static uint ToBits(Lanes16 mask) => (uint)mask._floats.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes16 FromBits(uint bits)
    {
        Vector512<int> own = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        return new(Vector512.Equals(Vector512.Create((int)bits) & own, own).AsSingle());
    }

    [MethodImpl(Inline)]
    public static Lanes16 Permute(Lanes16 values, Lanes16 lanes) =>
        new(Vector512.ShuffleNative(values._floats, lanes._floats.AsInt32()));

    [MethodImpl(Inline)]
    public static Lanes16 Lookup16(ref float table, Lanes16 entries) =>
        new(Vector512.ShuffleNative(Vector512.LoadUnsafe(ref table), entries._floats.AsInt32()));

    [MethodImpl(Inline)]
    public static Lanes16 Compress(Lanes16 values, uint bits) => Avx512F.IsSupported
        ? new(Avx512F.Compress(values._floats, FromBits(bits)._floats, values._floats))
        : LaneByLane.Compress(values, bits);

    [MethodImpl(Inline)]
    public static Lanes16 Expand(Lanes16 values, uint bits) => Avx512F.IsSupported
        ? new(Avx512F.Expand(values._floats, FromBits(bits)._floats, values._floats))
        : LaneByLane.Expand(values, bits);

    [MethodImpl(Inline)]
    public static void Gather(ref float source, Lanes16 offsets, out Lanes16 first, out Lanes16 second)
    {
        if (!Avx512F.IsSupported)
        {
            (first, second) = (LaneByLane.Gather(ref source, offsets, 0), LaneByLane.Gather(ref source, offsets, 1));
            return;
        }
        uint* at = (uint*)&offsets;
        Vector512<float> row0 = Pairs(ref source, at), row1 = Pairs(ref source, at + 2);
        first = new(Avx512F.Shuffle(row0, row1, 0x88));
        second = new(Avx512F.Shuffle(row0, row1, 0xDD));
    }

    [MethodImpl(Inline)]
    public static void Gather(
        ref float source, Lanes16 offsets, out Lanes16 first, out Lanes16 second, out Lanes16 third, out Lanes16 fourth)
    {
        if (!Avx512F.IsSupported)
        {
            LaneByLane.Gather(ref source, offsets, out first, out second, out third, out fourth);
            return;
        }
        uint* at = (uint*)&offsets;
        Vector512<float> row0 = Quads(ref source, at), row1 = Quads(ref source, at + 1);
        Vector512<float> row2 = Quads(ref source, at + 2), row3 = Quads(ref source, at + 3);
        Vector512<float> low01 = Avx512F.UnpackLow(row0, row1), high01 = Avx512F.UnpackHigh(row0, row1);
        Vector512<float> low23 = Avx512F.UnpackLow(row2, row3), high23 = Avx512F.UnpackHigh(row2, row3);
        first = new(Avx512F.Shuffle(low01, low23, 0x44));
        second = new(Avx512F.Shuffle(low01, low23, 0xEE));
        third = new(Avx512F.Shuffle(high01, high23, 0x44));
        fourth = new(Avx512F.Shuffle(high01, high23, 0xEE));
    }

    [MethodImpl(Inline)]
    private static Vector512<float> Pairs(ref float source, uint* at) => Vector512.Create(
        Vector256.Create(Lanes4.Pairs(ref source, at), Lanes4.Pairs(ref source, at + 4)),
        Vector256.Create(Lanes4.Pairs(ref source, at + 8), Lanes4.Pairs(ref source, at + 12)));

    [MethodImpl(Inline)]
    private static Vector512<float> Quads(ref float source, uint* at) => Vector512.Create(
        Vector256.Create(Vector128.LoadUnsafe(ref source, at[0]), Vector128.LoadUnsafe(ref source, at[4])),
        Vector256.Create(Vector128.LoadUnsafe(ref source, at[8]), Vector128.LoadUnsafe(ref source, at[12])));
}
