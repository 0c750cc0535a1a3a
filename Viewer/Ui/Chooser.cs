using Avalonia.Controls;

namespace Raster.Viewer;

/// <summary>A drop-down list that reports only what the user chooses, and not what it is told to show.</summary>
internal sealed class Chooser : ComboBox
{
    private IReadOnlyList<string> _choices = [];
    private bool _isShowing;

    public Chooser(Action<int> chosen) => SelectionChanged += (_, _) =>
    {
        if (!_isShowing && SelectedIndex >= 0)
            chosen(SelectedIndex);
    };

    protected override Type StyleKeyOverride => typeof(ComboBox);

    public void Show(IReadOnlyList<string> choices, int index)
    {
        _isShowing = true;
        if (!choices.SequenceEqual(_choices))
            ItemsSource = _choices = choices;
        SelectedIndex = index;
        _isShowing = false;
    }
}
