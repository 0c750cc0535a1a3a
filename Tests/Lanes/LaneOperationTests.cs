using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Raster.Lanes;

namespace Raster.Tests.Lanes;

public class FourLaneTests : LaneOperationTests
{
    private protected override IWidth Lanes => new Width<Lanes4>();
}

public class EightLaneTests : LaneOperationTests
{
    private protected override IWidth Lanes => new Width<Lanes8>();
}

public class SixteenLaneTests : LaneOperationTests
{
    private protected override IWidth Lanes => new Width<Lanes16>();
}

/// <summary>Each lane of a wide operation must hold the bits that <see cref="Lanes1"/> gives.</summary>
public abstract class LaneOperationTests
{
    private static readonly float[] Special =
    [
        0, -0f, 1, -1, 0.5f, -0.5f, 1.5f, 2.5f, -2.5f, 0.49999997f, 8388607.5f, 16777216, -2147483648f, float.Epsilon, -1e-40f,
        1.17549435e-38f, float.MaxValue, float.MinValue, float.PositiveInfinity, float.NegativeInfinity, float.NaN, 127, -80,
    ];

    private protected interface IWidth
    {
        void CompareArithmetic();

        void CompareMasks();

        void CompareReads();
    }

    private protected abstract IWidth Lanes { get; }

    [Fact]
    public void Arithmetic_equals_that_of_one_lane() => Lanes.CompareArithmetic();

    [Fact]
    public void Every_mask_converts_compresses_and_expands() => Lanes.CompareMasks();

    [Fact]
    public void Permutations_and_gathers_read_the_lanes_that_they_name() => Lanes.CompareReads();

    /// <summary>A NaN's sign and payload differ between processors, so results that are floats lose them.</summary>
    private static Dictionary<string, Func<T, T, T>> Operations<T>() where T : unmanaged, IMachineLanes<T>
    {
        static T Number(T x) => T.Select(x <= float.PositiveInfinity, x, 12345f);
        return new()
        {
            ["+"] = (a, b) => Number(a + b),
            ["-"] = (a, b) => Number(a - b),
            ["*"] = (a, b) => Number(a * b),
            ["/"] = (a, b) => Number(a / b),
            ["unfused"] = (a, b) => Number(a * b + a),
            ["negate"] = (a, _) => Number(-a),
            ["<"] = (a, b) => a < b,
            [">"] = (a, b) => a > b,
            ["<="] = (a, b) => a <= b,
            [">="] = (a, b) => a >= b,
            ["&"] = (a, b) => a & b,
            ["|"] = (a, b) => a | b,
            ["!"] = (a, b) => !(a < b),
            ["Uniform"] = (_, _) => T.Uniform(-2.5f),
            ["Select"] = (a, b) => T.Select(a < 1f, a, b),
            ["Keep"] = (a, b) => T.Keep(a < 1f, b),

            // An optimiser that swapped these operands would change what becomes of NaN and of -0.
            ["Min"] = [MethodImpl(Compilation.Kernel)] (a, b) => T.Min(a, b),
            ["Max"] = [MethodImpl(Compilation.Kernel)] (a, b) => T.Max(a, b),
            ["Saturate"] = [MethodImpl(Compilation.Kernel)] (a, _) => LaneMath.Saturate(a),
            ["Min of a constant"] = [MethodImpl(Compilation.Kernel)] (a, _) => T.Min(0f, a),
            ["Max of a constant"] = [MethodImpl(Compilation.Kernel)] (a, _) => T.Max(0f, a),
            ["Abs"] = (a, _) => T.Abs(a),
            ["Sqrt"] = (a, _) => Number(T.Sqrt(a)),
            ["Floor"] = (a, _) => Number(T.Floor(a)),
            ["Round"] = (a, _) => Number(T.Round(a)),
            ["Exp2"] = (a, _) => T.Exp2(a),
            ["Log2"] = (a, _) => T.Log2(a),
            ["Sin"] = (a, _) => Number(T.Sin(a)),
            ["Cos"] = (a, _) => Number(T.Cos(a)),
            ["Atan2"] = (a, b) => Number(Approximations.Atan2(a, b)),
            ["BroadcastInt"] = (_, _) => T.BroadcastInt(-7),
            ["AddInts"] = T.AddInts,
            ["SubtractInts"] = T.SubtractInts,
            ["MultiplyInts"] = T.MultiplyInts,
            ["ShiftLeft"] = (a, _) => T.ShiftLeft(a, 9),
            ["ShiftRight"] = (a, _) => T.ShiftRight(a, 9),
            ["ShiftRightUnsigned"] = (a, _) => T.ShiftRightUnsigned(a, 9),
            ["LessInts"] = T.LessInts,
            ["ToInts"] = (a, _) => T.ToInts(LaneMath.Clamp(a, -2e9f, 2e9f)),
            ["FromInts"] = (a, _) => T.FromInts(a),
        };
    }

    private protected sealed class Width<T> : IWidth where T : unmanaged, IMachineLanes<T>
    {
        private readonly SeededRandom _random = new(T.Width);

        public void CompareArithmetic()
        {
            (float A, float B)[] pairs =
            [
                .. Special.SelectMany(a => Special.Select(b => (a, b))),
                .. Enumerable.Range(0, 1000).Select(_ => (AnyFloat(), AnyFloat())),
            ];
            var plain = Operations<Lanes1>();
            foreach ((string name, Func<T, T, T> operation) in Operations<T>())
            {
                foreach ((float A, float B)[] group in pairs.Chunk(T.Width).SkipLast(1))
                {
                    int[] actual = Ints(operation(Of(lane => group[lane].A), Of(lane => group[lane].B)));
                    for (int lane = 0; lane < T.Width; lane++)
                    {
                        if (actual[lane] != plain[name](group[lane].A, group[lane].B).Bits)
                            Assert.Fail($"{name} of {group[lane]} gives {actual[lane]:X8}.");
                    }
                }
            }
        }

        public void CompareMasks()
        {
            Assert.Equal(Enumerable.Range(0, T.Width), Ints(T.LaneNumbers));
            for (uint bits = 0; bits < 1 << T.Width; bits += T.Width == 16 ? 17u : 1)
            {
                int[] set = [.. Enumerable.Range(0, T.Width).Where(lane => (bits >> lane & 1) != 0)];
                T mask = T.FromBits(bits);
                Assert.Equal(Enumerable.Range(0, T.Width).Select(lane => set.Contains(lane) ? -1 : 0), Ints(mask));
                Assert.Equal((bits, bits == 0), (T.ToBits(mask), T.None(mask)));
                Assert.Equal(set, Ints(T.Compress(T.LaneNumbers, bits))[..set.Length]);
                int[] expanded = Ints(T.Expand(T.LaneNumbers, bits));
                Assert.Equal(Enumerable.Range(0, set.Length), set.Select(lane => expanded[lane]));
            }
        }

        public void CompareReads()
        {
            // Any bits at all, signalling NaNs among them, since packed texels travel as floats.
            int[] words =
                [.. Enumerable.Range(0, 200).Select(i => i % 5 == 0 ? 0x7F800001 + i : _random.Next(int.MinValue, int.MaxValue))];
            ref float source = ref Unsafe.As<int, float>(ref words[0]);
            for (int round = 0; round < 50; round++)
            {
                T lanes = Indices(T.Width), entries = Indices(16), offsets = Indices(words.Length - 3);
                AssertRead(lanes, 0, T.Permute(MemoryMarshal.Cast<int, T>(words.AsSpan())[0], lanes));
                AssertRead(entries, 0, T.Lookup16(ref source, entries));

                var read = new T[6];
                T.Gather(ref source, offsets, out read[0], out read[1], out read[2], out read[3]);
                T.Gather(ref source, offsets, out read[4], out read[5]);
                for (int i = 0; i < read.Length; i++)
                    AssertRead(offsets, i % 4, read[i]);
            }

            void AssertRead(T indices, int word, T actual) =>
                Assert.Equal(Ints(indices).Select(i => words[i + word]), Ints(actual));
        }

        private static T Of(Func<int, float> value) =>
            MemoryMarshal.Cast<float, T>(Enumerable.Range(0, T.Width).Select(value).ToArray().AsSpan())[0];

        private static int[] Ints(T lanes) => MemoryMarshal.Cast<T, int>(new Span<T>(ref lanes)).ToArray();

        private T Indices(int count) => Of(_ => BitConverter.Int32BitsToSingle(_random.Next(0, count)));

        private float AnyFloat() => (float)(_random.NextDouble(-1, 1) * Math.ScaleB(1, _random.Next(-12, 12)));
    }
}
