using System.Numerics;
using BenchmarkDotNet.Attributes;

namespace Raster.Benchmarks;

/// <summary>What the kernels are measured against. The time is for one vector addition or multiplication.</summary>
public class PeakKernelBenchmarks
{
    private const int Rounds = 1000, Chains = 12;

    private readonly Vector<float> _one = Vector<float>.One;

    /// <summary>Enough independent chains to hide the latency, and few enough to stay in registers.</summary>
    [Benchmark(OperationsPerInvoke = Rounds * Chains)]
    public Vector<float> AddAndMultiply()
    {
        Vector<float> one = _one, a = one, b = a + one, c = b + one, d = c + one, e = d + one, f = e + one;
        Vector<float> g = f + one, h = g + one, i = h + one, j = i + one, k = j + one, l = k + one;
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, c, d, e, f) = (a + one, b * one, c + one, d * one, e + one, f * one);
            (g, h, i, j, k, l) = (g + one, h * one, i + one, j * one, k + one, l * one);
        }
        return a + b + c + d + e + f + g + h + i + j + k + l;
    }
}
