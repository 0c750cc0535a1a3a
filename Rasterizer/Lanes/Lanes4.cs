using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Raster.Lanes;

/// <summary>Four floats: NEON or SSE.</summary>
internal readonly unsafe struct Lanes4 : IMachineLanes<Lanes4>
{
    private readonly Vector128<float> _floats;

    [MethodImpl(Inline)] private Lanes4(Vector128<float> floats) => _floats = floats;

    public static int Width { [MethodImpl(Inline)] get => 4; }
    public static Lanes4 LaneNumbers { [MethodImpl(Inline)] get => new(Vector128<int>.Indices.AsSingle()); }

    public int FirstInt { [MethodImpl(Inline)] get => _floats.AsInt32().ToScalar(); }

    [MethodImpl(Inline)] public static implicit operator Lanes4(float constant) => new(Vector128.Create(constant));
    [MethodImpl(Inline)] public static Lanes4 Uniform(float value, string name) => new(Vector128.Create(value));

    [MethodImpl(Inline)] public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a._floats + b._floats);
    [MethodImpl(Inline)] public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a._floats - b._floats);
    [MethodImpl(Inline)] public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a._floats * b._floats);
    [MethodImpl(Inline)] public static Lanes4 operator /(Lanes4 a, Lanes4 b) => new(a._floats / b._floats);
    [MethodImpl(Inline)] public static Lanes4 operator &(Lanes4 a, Lanes4 b) => new(a._floats & b._floats);
    [MethodImpl(Inline)] public static Lanes4 operator |(Lanes4 a, Lanes4 b) => new(a._floats | b._floats);
    [MethodImpl(Inline)] public static Lanes4 operator -(Lanes4 a) => new(-a._floats);
    [MethodImpl(Inline)] public static Lanes4 operator !(Lanes4 mask) => new(~mask._floats);

    [MethodImpl(Inline)]
    public static Lanes4 operator <(Lanes4 a, Lanes4 b) => new(Vector128.LessThan(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes4 operator >(Lanes4 a, Lanes4 b) => new(Vector128.GreaterThan(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes4 operator <=(Lanes4 a, Lanes4 b) => new(Vector128.LessThanOrEqual(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes4 operator >=(Lanes4 a, Lanes4 b) => new(Vector128.GreaterThanOrEqual(a._floats, b._floats));

    [MethodImpl(Inline)]
    public static Lanes4 Select(Lanes4 mask, Lanes4 whereTrue, Lanes4 whereFalse) =>
        new(Vector128.ConditionalSelect(mask._floats, whereTrue._floats, whereFalse._floats));

    [MethodImpl(Inline)] public static Lanes4 Keep(Lanes4 mask, Lanes4 value) => new(mask._floats & value._floats);
    [MethodImpl(Inline)] public static bool None(Lanes4 mask) => mask._floats.ExtractMostSignificantBits() == 0;

    [MethodImpl(Inline)]
    public static Lanes4 Min(Lanes4 a, Lanes4 b) => Sse.IsSupported ? new(Sse.Min(a._floats, b._floats)) : Select(a < b, a, b);

    [MethodImpl(Inline)]
    public static Lanes4 Max(Lanes4 a, Lanes4 b) => Sse.IsSupported ? new(Sse.Max(a._floats, b._floats)) : Select(a > b, a, b);

    [MethodImpl(Inline)] public static Lanes4 Abs(Lanes4 x) => new(Vector128.Abs(x._floats));
    [MethodImpl(Inline)] public static Lanes4 Sqrt(Lanes4 x) => new(Vector128.Sqrt(x._floats));
    [MethodImpl(Inline)] public static Lanes4 Floor(Lanes4 x) => new(Vector128.Floor(x._floats));
    [MethodImpl(Inline)] public static Lanes4 Round(Lanes4 x) => new(Vector128.Round(x._floats));
    [MethodImpl(Inline)] public static Lanes4 Exp2(Lanes4 x) => Approximations.Exp2(x);
    [MethodImpl(Inline)] public static Lanes4 Log2(Lanes4 x) => Approximations.Log2(x);
    [MethodImpl(Inline)] public static Lanes4 Sin(Lanes4 radians) => Approximations.Sin(radians);
    [MethodImpl(Inline)] public static Lanes4 Cos(Lanes4 radians) => Approximations.Cos(radians);

    [MethodImpl(Inline)] public static float FirstLane(Lanes4 values) => values._floats.ToScalar();
    [MethodImpl(Inline)] public static Lanes4 BroadcastInt(int value) => new(Vector128.Create(value).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 AddInts(Lanes4 a, Lanes4 b) => new((a._floats.AsInt32() + b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 SubtractInts(Lanes4 a, Lanes4 b) => new((a._floats.AsInt32() - b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 MultiplyInts(Lanes4 a, Lanes4 b) => new((a._floats.AsInt32() * b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 ShiftLeft(Lanes4 a, int count) => new((a._floats.AsInt32() << count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 ShiftRight(Lanes4 a, int count) => new((a._floats.AsInt32() >> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 ShiftRightUnsigned(Lanes4 a, int count) => new((a._floats.AsInt32() >>> count).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 LessInts(Lanes4 a, Lanes4 b) =>
        new(Vector128.LessThan(a._floats.AsInt32(), b._floats.AsInt32()).AsSingle());

    [MethodImpl(Inline)]
    public static Lanes4 ToInts(Lanes4 x) => new(Sse2.IsSupported
        ? Sse2.ConvertToVector128Int32WithTruncation(x._floats).AsSingle()
        : Vector128.ConvertToInt32(x._floats).AsSingle());

    [MethodImpl(Inline)] public static Lanes4 FromInts(Lanes4 a) => new(Vector128.ConvertToSingle(a._floats.AsInt32()));

    [MethodImpl(Inline)] public static uint ToBits(Lanes4 mask) => mask._floats.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes4 FromBits(uint bits)
    {
        Vector128<int> own = Vector128.Create(1, 2, 4, 8);
        return new(Vector128.Equals(Vector128.Create((int)bits) & own, own).AsSingle());
    }

    [MethodImpl(Inline)]
    public static Lanes4 Permute(Lanes4 values, Lanes4 lanes) =>
        new(Vector128.ShuffleNative(values._floats, lanes._floats.AsInt32()));

    [MethodImpl(Inline)]
    public static Lanes4 Lookup16(ref float table, Lanes4 entries) => LaneByLane.Gather(ref table, entries, 0);

    [MethodImpl(Inline)]
    public static Lanes4 Compress(Lanes4 values, uint bits) => Permute(values, Order(LaneOrders.Compress(bits)));

    [MethodImpl(Inline)] public static Lanes4 Expand(Lanes4 values, uint bits) => Permute(values, Order(LaneOrders.Expand(bits)));

    [MethodImpl(Inline)]
    public static void Gather(ref float source, Lanes4 offsets, out Lanes4 first, out Lanes4 second)
    {
        uint* at = (uint*)&offsets;
        Unzip(Pairs(ref source, at), Pairs(ref source, at + 2), out Vector128<float> even, out Vector128<float> odd);
        (first, second) = (new(even), new(odd));
    }

    [MethodImpl(Inline)]
    public static void Gather(
        ref float source, Lanes4 offsets, out Lanes4 first, out Lanes4 second, out Lanes4 third, out Lanes4 fourth)
    {
        uint* at = (uint*)&offsets;
        Unzip(Vector128.LoadUnsafe(ref source, at[0]), Vector128.LoadUnsafe(ref source, at[1]), out var even01, out var odd01);
        Unzip(Vector128.LoadUnsafe(ref source, at[2]), Vector128.LoadUnsafe(ref source, at[3]), out var even23, out var odd23);
        Unzip(even01, even23, out Vector128<float> x, out Vector128<float> z);
        Unzip(odd01, odd23, out Vector128<float> y, out Vector128<float> w);
        (first, second, third, fourth) = (new(x), new(y), new(z), new(w));
    }

    /// <summary>The two words at each of two offsets.</summary>
    [MethodImpl(Inline)]
    internal static Vector128<float> Pairs(ref float source, uint* at) => Vector128.Create(
        Unsafe.As<float, double>(ref Unsafe.Add(ref source, at[0])),
        Unsafe.As<float, double>(ref Unsafe.Add(ref source, at[1]))).AsSingle();

    [MethodImpl(Inline)]
    private static void Unzip(Vector128<float> a, Vector128<float> b, out Vector128<float> even, out Vector128<float> odd)
    {
        if (Sse.IsSupported)
            (even, odd) = (Sse.Shuffle(a, b, 0x88), Sse.Shuffle(a, b, 0xDD));
        else if (AdvSimd.Arm64.IsSupported)
            (even, odd) = (AdvSimd.Arm64.UnzipEven(a, b), AdvSimd.Arm64.UnzipOdd(a, b));
        else
            (even, odd) = (Vector128.Create(a[0], a[2], b[0], b[2]), Vector128.Create(a[1], a[3], b[1], b[3]));
    }

    [MethodImpl(Inline)]
    private static Lanes4 Order(uint digits) =>
        new(((Vector128.Create(digits) * Vector128.Create(1u << 28, 1 << 24, 1 << 20, 1 << 16)) >> 28).AsSingle());
}
