namespace Raster.Verification;

/// <summary>Tries mistakes against the evidence, each on top of those already found.</summary>
internal sealed class Inquiry(Evidence evidence, Func<Retake, RenderedImage> draw, Retake found)
{
    public Evidence Evidence => evidence;

    /// <summary>The picture with no further mistake.</summary>
    public RenderedImage Start { get; } = draw(found);

    public RenderedImage Draw(Retake retake) => draw(found.Then(retake));

    public RenderedImage Draw(Action<Frame> edit) => Draw(new Retake(edit));

    /// <summary>Finds by halving the one of many things whose loss mends the most.</summary>
    public T Narrow<T>(T[] things, Action<Frame, HashSet<T>> lose)
    {
        while (things.Length > 1)
        {
            T[] first = things[..(things.Length / 2)], second = things[first.Length..];
            things = Mended([.. first]) >= Mended([.. second]) ? first : second;
        }
        return things[0];

        double Mended(HashSet<T> lost) => evidence.Mended(Draw(frame => lose(frame, lost)));
    }
}
