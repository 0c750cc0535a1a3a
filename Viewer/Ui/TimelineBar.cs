using Avalonia.Controls;
using Avalonia.Layout;
using static System.FormattableString;

namespace Raster.Viewer;

/// <summary>Plays, scrubs and chooses a scene's animations. It is hidden for a scene without any.</summary>
internal sealed class TimelineBar : Border
{
    private static readonly double[] s_speeds = [0.1, 0.25, 0.5, 1, 2, 4];

    private readonly Session _session;
    private readonly Slider _playhead = new() { VerticalAlignment = VerticalAlignment.Center, SmallChange = 1.0 / 30 };
    private readonly TextBlock _time = Look.Label("", Look.Dim);
    private readonly Control _playIcon = Look.Icon(Look.PlayIcon), _pauseIcon = Look.Icon(Look.PauseIcon);
    private readonly Button _play;
    private readonly Chooser _clip, _speed;
    private bool _isShowing;

    public TimelineBar(Session session)
    {
        (_session, IsVisible, Padding, BorderBrush, BorderThickness) = (session, false, new(8, 4), Look.Rule, new(0, 1, 0, 0));
        _play = Look.Button(_playIcon, "Play or pause (Space)", session.TogglePlaying);
        _clip = new(index => session.Loop.Change(
            () => session.Timeline!.Choose(index)))
        { Width = 140, PlaceholderText = "Choose a clip" };
        _speed = new(index => session.Timeline!.Speed = s_speeds[index]);
        Child = Look.Columns("Auto,Auto,*,88,Auto", 8, _play, _clip, _playhead, _time, _speed);
        _playhead.PropertyChanged += (_, e) =>
        {
            if (e.Property != Slider.ValueProperty || _isShowing || session.Timeline is not { } timeline)
                return;

            // A looping clip's very end is its start again.
            (timeline.Time, timeline.IsPlaying) = (Math.Min(_playhead.Value, timeline.Duration * 0.9999), false);
            session.Loop.Invalidate();
        };
        session.Changed += changes =>
        {
            if ((changes & (Changes.File | Changes.Picture)) != 0)
                Show();
        };
    }

    private void Show()
    {
        if (_session.Timeline is not { } timeline || !(IsVisible = timeline.IsAnimated))
            return;
        _isShowing = true;
        (_playhead.Maximum, _playhead.Value) = (timeline.Duration, timeline.Time);
        _isShowing = false;
        _time.Text = Invariant($"{timeline.Time:F2} / {timeline.Duration:F2} s");
        _play.Content = timeline.IsPlaying ? _pauseIcon : _playIcon;
        _clip.IsVisible = timeline.Clips.Count > 0;
        _clip.Show(timeline.Clips, timeline.Clip);
        _speed.Show([.. s_speeds.Select(speed => Invariant($"{speed}×"))], Array.IndexOf(s_speeds, timeline.Speed));
    }
}
