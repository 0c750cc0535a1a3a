namespace Raster.Viewer;

/// <summary>Chooses how much of the viewport's resolution a moving picture can afford.</summary>
internal sealed class DraftScale
{
    /// <summary>Leaves room to show the picture, and still make 30 frames a second.</summary>
    private const double BudgetMilliseconds = 25;

    /// <summary>Few and fixed, so that buffers are seldom resized and the picture does not shimmer.</summary>
    private static readonly double[] s_steps = [1, 0.85, 0.7, 0.6, 0.5, 0.42, 0.35, 0.25];

    private int _step, _votes;

    public double Value => s_steps[_step];

    /// <summary>Learns from a draft at the present scale. One odd frame changes nothing.</summary>
    public void Record(double milliseconds)
    {
        const int SlowFrames = 2, QuickFrames = 6;
        bool isSlow = milliseconds > BudgetMilliseconds;
        bool isQuick = _step > 0 && Predict(_step - 1) < 0.9 * BudgetMilliseconds;
        _votes = isSlow ? Math.Max(_votes, 0) + 1 : isQuick ? Math.Min(_votes, 0) - 1 : 0;
        if (_votes >= SlowFrames)
        {
            int step = _step;
            while (step < s_steps.Length - 1 && Predict(step) > BudgetMilliseconds)
                step++;
            (_step, _votes) = (step, 0);
        }
        else if (_votes <= -QuickFrames)
        {
            (_step, _votes) = (_step - 1, 0);
        }

        double Predict(int step) => milliseconds * Math.Pow(s_steps[step] / Value, 2);
    }
}
