using Avalonia.Controls;
using Avalonia.Input;

namespace Raster.Viewer;

/// <summary>A menu bar whose items also answer to their keys.</summary>
internal sealed class CommandMenu : Menu
{
    private readonly List<(KeyGesture Keys, Action Run)> _shortcuts = [];
    private readonly List<Action> _refreshers = [];

    protected override Type StyleKeyOverride => typeof(Menu);

    public void Add(string title, params Control[] items)
    {
        MenuItem menu = new() { Header = title, ItemsSource = items };
        menu.SubmenuOpened += (_, _) => _refreshers.ForEach(refresh => refresh());
        Items.Add(menu);
    }

    /// <summary>"Ctrl" in the keys is Command on a Mac.</summary>
    public MenuItem Item(string title, string? keys, Action run)
    {
        MenuItem item = new() { Header = title };
        item.Click += (_, _) => run();
        if (keys is not null)
        {
            item.InputGesture =
                KeyGesture.Parse(OperatingSystem.IsMacOS() ? keys.Replace("Ctrl", "Cmd", StringComparison.Ordinal) : keys);
            _shortcuts.Add((item.InputGesture, run));
        }
        return item;
    }

    public MenuItem Switch(string title, string? keys, Func<bool> get, Action<bool> set)
    {
        MenuItem item = Item(title, keys, () => set(!get()));
        item.ToggleType = MenuItemToggleType.CheckBox;
        _refreshers.Add(() => item.IsChecked = get());
        return item;
    }

    /// <summary>Runs the item for a key, unless the key is plain typing in a box.</summary>
    public void Press(KeyEventArgs e)
    {
        bool isTyping = e.Source is TextBox && (e.KeyModifiers & (KeyModifiers.Control | KeyModifiers.Meta)) == 0;
        if (isTyping || _shortcuts.Find(shortcut => shortcut.Keys.Matches(e)).Run is not { } run)
            return;
        e.Handled = true;
        run();
    }
}
