using Raster.Tests.Rendering;

namespace Raster.Tests.Gpu;

internal static class Likeness
{
    /// <summary>Asserts that the GPU draws what the CPU does, but for a share of the pixels, and returns its image.</summary>
    public static RenderedImage AssertLikeCpu(this Picture picture, GpuRenderer gpu, double share = 0.01)
    {
        RenderedImage actual = picture.DrawnBy(gpu);
        Assert.InRange(ShareOff(picture.Draw(), actual), 0, share);
        return actual;
    }

    /// <summary>
    /// The share of pixels with a channel more than 3 levels of 255 away; for floats above 1, as much of their size.
    /// </summary>
    public static double ShareOff(RenderedImage expected, RenderedImage actual)
    {
        float[] a = Values(expected), b = Values(actual);
        return Enumerable.Range(0, a.Length / 4).Average(pixel =>
            Enumerable.Range(4 * pixel, 4).All(i => Math.Abs(a[i] - b[i]) <= 3.01 / 255 * Math.Max(Math.Abs(a[i]), 1)) ? 0.0 : 1);
    }

    private static float[] Values(RenderedImage image) =>
        image.Format == OutputFormat.Srgb8
            ? Array.ConvertAll(image.Bytes.ToArray(), level => level / 255f)
            : image.Floats.ToArray();
}
