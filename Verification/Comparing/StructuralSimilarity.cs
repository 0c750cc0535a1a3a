namespace Raster.Verification;

/// <summary>
/// SSIM (Wang, Bovik, Sheikh and Simoncelli 2004) of luma, with the paper's 11×11 Gaussian window and constants.
/// </summary>
internal static class StructuralSimilarity
{
    private const int Radius = 5;
    private const double C1 = 0.01 * 255 * (0.01 * 255), C2 = 0.03 * 255 * (0.03 * 255);

    /// <summary>Luma is stored about mid-grey, which keeps the variances precise in floats.</summary>
    private const float Middle = 128;

    public static double Mean(float[] expected, float[] actual, int width, int height)
    {
        float[] window = Channel.Normalized(Channel.Bell(Radius, 1.5));
        float[] x = Luma(expected), y = Luma(actual);
        float[] meanX = Local(i => x[i]), meanY = Local(i => y[i]);
        float[] meanXx = Local(i => x[i] * x[i]), meanYy = Local(i => y[i] * y[i]), meanXy = Local(i => x[i] * y[i]);

        // Only whole windows count, unless the image is too small to hold one.
        int margin = Math.Min(width, height) > 2 * Radius ? Radius : 0;
        double sum = 0;
        for (int row = margin; row < height - margin; row++)
        {
            for (int i = row * width + margin; i < (row + 1) * width - margin; i++)
            {
                double a = meanX[i], b = meanY[i], variances = meanXx[i] - a * a + (meanYy[i] - b * b);
                double covariance = meanXy[i] - a * b;
                (a, b) = (a + Middle, b + Middle);
                sum += (2 * a * b + C1) * (2 * covariance + C2) / ((a * a + b * b + C1) * (variances + C2));
            }
        }
        return sum / ((double)(width - 2 * margin) * (height - 2 * margin));

        float[] Local(Func<int, float> valueAt) => Channel.Of(width, height, valueAt).Filtered(window, window).Values;

        float[] Luma(float[] rgba) => Channel.Of(width, height, i =>
            Math.Clamp(0.299f * rgba[4 * i] + 0.587f * rgba[4 * i + 1] + 0.114f * rgba[4 * i + 2], 0, 255) - Middle).Values;
    }
}
