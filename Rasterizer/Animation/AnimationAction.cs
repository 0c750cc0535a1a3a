namespace Raster;

/// <summary>What a clip does at its end.</summary>
public enum LoopMode
{
    /// <summary>It starts again.</summary>
    Repeat,

    /// <summary>It finishes.</summary>
    Once,

    /// <summary>It runs back to the start, and so on.</summary>
    PingPong,
}

/// <summary>
/// A clip being played. Its place in the clip is a function of the mixer's time, pinned where it was last played, paused, sought
/// or given a speed. Changes show at the mixer's next update.
/// </summary>
public sealed class AnimationAction
{
    private readonly AnimationMixer _mixer;
    private (double MixerTime, double Elapsed) _pin;
    private double _startTime = double.NegativeInfinity;
    private (double Start, double Duration, bool In)? _fade;

    internal AnimationAction(AnimationMixer mixer, AnimationClip clip, Object3D root, AnimationChannel?[] channels) =>
        (_mixer, Clip, Root, Channels) = (mixer, clip, root, channels);

    /// <summary>What is played.</summary>
    public AnimationClip Clip { get; }

    /// <summary>The object under which the tracks' names are looked up.</summary>
    public Object3D Root { get; }

    /// <summary>What happens at the end of the clip.</summary>
    public LoopMode Loop { get; set; }

    /// <summary>How many times a looping clip plays. There and back counts as two.</summary>
    public double Repetitions { get; set; } = double.PositiveInfinity;

    /// <summary>Whether the last pose stays when the action finishes. If not, the action stops having any effect.</summary>
    public bool ClampWhenFinished { get; set; }

    /// <summary>
    /// The share that this action has in the pose. Weights that sum to under 1 leave the rest to the rest pose.
    /// </summary>
    public double Weight { get; set; } = 1;

    /// <summary>The speed; negative runs backwards.</summary>
    public double TimeScale
    {
        get;
        set
        {
            Pin(Elapsed);
            field = value;
        }
    } = 1;

    /// <summary>Whether the action holds its pose while the mixer's time moves.</summary>
    public bool Paused
    {
        get;
        set
        {
            Pin(Elapsed);
            field = value;
        }
    }

    /// <summary>The place in the clip, in seconds. Set it to seek.</summary>
    public double Time
    {
        get => Place.Time;
        set => Pin(value);
    }

    /// <summary>Whether the action has been played and not stopped.</summary>
    public bool IsScheduled { get; private set; }

    /// <summary>Whether the action has played all its repetitions.</summary>
    public bool IsFinished => TimeScale < 0 ? Elapsed <= Range.First : Elapsed >= Range.Last;

    /// <summary>The weight at the mixer's time, after fades, or 0 if stopped or finished.</summary>
    public double EffectiveWeight
    {
        get
        {
            if (!IsScheduled || (IsFinished && !ClampWhenFinished))
                return 0;
            if (_fade is not var (start, duration, fadingIn))
                return Weight;
            double progress = _mixer.Time >= start + duration ? 1 : Math.Max(0, (_mixer.Time - start) / duration);
            return Weight * (fadingIn ? progress : 1 - progress);
        }
    }

    /// <summary>The channel that each track feeds, or null for a track that found nothing to drive.</summary>
    internal AnimationChannel?[] Channels { get; }

    /// <summary>The time in the clip, and whether it continues round the loop at each end.</summary>
    internal (double Time, (bool Start, bool End) Wraps) Place
    {
        get
        {
            double elapsed = Elapsed, duration = Clip.Duration;
            if (Loop == LoopMode.Once || duration == 0)
                return (Math.Clamp(elapsed, 0, duration), default);

            // The very end belongs to the last lap, not to the start of another.
            double lap = elapsed == Range.Last ? Math.Ceiling(elapsed / duration) - 1 : Math.Floor(elapsed / duration);
            double time = Math.Clamp(elapsed - lap * duration, 0, duration), played = lap < 0 ? -lap - 1 : lap;
            if (Loop == LoopMode.PingPong)
                return (played % 2 == 1 ? duration - time : time, default);
            bool goesOn = played + 1 < Repetitions;
            return (time, lap < 0 ? (goesOn, true) : (lap > 0, goesOn));
        }
    }

    /// <summary>Seconds of the clip played, counting every lap; negative when it has run backwards from the start.</summary>
    private double Elapsed
    {
        get
        {
            double running = IsScheduled && !Paused ? Math.Max(_mixer.Time, _startTime) - _pin.MixerTime : 0;
            return Math.Clamp(_pin.Elapsed + running * TimeScale, Range.First, Range.Last);
        }
    }

    private (double First, double Last) Range
    {
        get
        {
            double whole = double.IsFinite(Repetitions) ? Math.Max(0, Repetitions) * Clip.Duration : double.PositiveInfinity;
            return Loop == LoopMode.Once ? (0, Clip.Duration) : (-whole, whole);
        }
    }

    /// <summary>
    /// Starts from the mixer's present time, or resumes after a pause. Played once and backwards, it starts at its end.
    /// </summary>
    public AnimationAction Play()
    {
        Paused = false;
        if (!IsScheduled && Loop == LoopMode.Once && TimeScale < 0 && Elapsed == 0)
            Pin(Clip.Duration);
        IsScheduled = true;
        return this;
    }

    /// <summary>Holds the first pose until a time of the mixer, and plays from then.</summary>
    public AnimationAction StartAt(double time)
    {
        Play();
        (_pin, _startTime) = ((time, Elapsed), time);
        return this;
    }

    /// <summary>Holds the present pose.</summary>
    public AnimationAction Pause()
    {
        Paused = true;
        return this;
    }

    /// <summary>Runs the other way from the present pose.</summary>
    public AnimationAction Reverse()
    {
        TimeScale = -TimeScale;
        return this;
    }

    /// <summary>Leaves the pose to the other actions, and rewinds.</summary>
    public AnimationAction Stop()
    {
        (IsScheduled, Paused, _pin, _startTime, _fade) = (false, false, default, double.NegativeInfinity, null);
        return this;
    }

    /// <summary>Raises the weight from nothing over some seconds, from the mixer's present time.</summary>
    public AnimationAction FadeIn(double duration) => Fade(duration, fadingIn: true);

    /// <summary>Lowers the weight to nothing over some seconds, from the mixer's present time.</summary>
    public AnimationAction FadeOut(double duration) => Fade(duration, fadingIn: false);

    /// <summary>Fades this action out, while another plays and fades in.</summary>
    public AnimationAction CrossFadeTo(AnimationAction other, double duration)
    {
        other.Play().FadeIn(duration);
        return FadeOut(duration);
    }

    private AnimationAction Fade(double duration, bool fadingIn)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(duration);
        _fade = (_mixer.Time, duration, fadingIn);
        return this;
    }

    private void Pin(double elapsed) => _pin = (Math.Max(_mixer.Time, _startTime), elapsed);
}
