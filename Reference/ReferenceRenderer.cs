using Raster.Reference;

namespace Raster;

/// <summary>
/// Draws the plain way: one triangle, one pixel and one float at a time. It is slow, and gives the very bits that
/// <see cref="FastRenderer"/> gives, which is the test of all that renderer's short cuts.
/// </summary>
public sealed class ReferenceRenderer() : Renderer(Environment.ProcessorCount)
{
    private protected override void Draw(Frame frame, CancellationToken cancellation)
    {
        PlainBaker baker = new();
        foreach (View view in frame.ShadowViews)
        {
            new PlainRasterizer(view).Draw(cancellation);
            view.Texture!.Pad(0);
        }
        foreach (VarianceBlur blur in frame.Blurs)
            baker.Blur(blur);
        if (frame.ShadowViews.Count > 0)
            Statistics.EndStage("shadow maps");

        foreach (View view in frame.TransmissionViews)
        {
            new PlainRasterizer(view).Draw(cancellation);
            baker.Mipmap(view.Texture!);
        }
        if (frame.TransmissionViews.Count > 0)
            Statistics.EndStage("transmission");

        new PlainRasterizer(frame.Main).Draw(cancellation);
        Statistics.EndStage("image");
    }
}
