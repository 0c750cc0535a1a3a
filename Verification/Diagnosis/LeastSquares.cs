using System.Runtime.CompilerServices;

namespace Raster.Verification;

/// <summary>Gauss-Newton fitting within bounds, for a few unknowns whose every trial costs a picture.</summary>
internal static class LeastSquares
{
    private const int MostRounds = 8, MostHalvings = 3;

    /// <summary>A round that promises less than this share of the squared error is not worth its pictures.</summary>
    private const double LeastGain = 0.03;

    /// <summary>The values with the least squared residuals.</summary>
    public static double[] Fit(Unknown[] unknowns, Func<double[], float[]> residualsAt)
    {
        double[] values = Array.ConvertAll(unknowns, unknown => unknown.Start);
        float[] residuals = residualsAt(values);
        for (int round = 0; round < MostRounds; round++)
        {
            float[][] slopes = [.. unknowns.Select((unknown, i) => Slope(unknown, i, values, residuals, residualsAt))];
            double[] pull = Array.ConvertAll(slopes, slope => Dot(slope, residuals)), step = Solve(slopes, pull);
            double error = Dot(residuals, residuals);
            if (step.Zip(pull, (a, b) => a * b).Sum() <= LeastGain * error)
                break;

            bool improved = false;
            for (int halving = 0; halving < MostHalvings && !improved; halving++)
            {
                double share = 1.0 / (1 << halving);
                double[] trial =
                    [.. unknowns.Select((each, i) => Math.Clamp(values[i] + share * step[i], each.Least, each.Most))];
                float[] left = residualsAt(trial);
                if (improved = Dot(left, left) < error)
                    (values, residuals) = (trial, left);
            }
            if (!improved)
                break;
        }
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(float[] a, float[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += (double)a[i] * b[i];
        return sum;
    }

    /// <summary>How fast the residuals fall as one unknown grows.</summary>
    private static float[] Slope(
        Unknown unknown, int index, double[] values, float[] residuals, Func<double[], float[]> residualsAt)
    {
        double step = values[index] + unknown.Step > unknown.Most ? -unknown.Step : unknown.Step;
        double[] moved = [.. values];
        moved[index] += step;
        float[] slope = residualsAt(moved);
        for (int i = 0; i < slope.Length; i++)
            slope[i] = (residuals[i] - slope[i]) / (float)step;
        return slope;
    }

    /// <summary>Solves the normal equations by Gauss-Seidel sweeps, which leave alone an unknown that changes nothing.</summary>
    private static double[] Solve(float[][] slopes, double[] pull)
    {
        const int Sweeps = 200;
        double[][] products = Array.ConvertAll(slopes, a => Array.ConvertAll(slopes, b => Dot(a, b)));
        double[] step = new double[slopes.Length];
        for (int turn = 0; turn < Sweeps * step.Length; turn++)
        {
            int i = turn % step.Length;
            if (products[i][i] > 0)
                step[i] += (pull[i] - products[i].Zip(step, (a, b) => a * b).Sum()) / products[i][i];
        }
        return step;
    }
}
