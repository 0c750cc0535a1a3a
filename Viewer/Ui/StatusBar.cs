using Avalonia.Controls;

namespace Raster.Viewer;

/// <summary>A hint for the tool, what is under the pointer, and the file's and the renderer's warnings.</summary>
internal sealed class StatusBar : Border
{
    public StatusBar(Session session)
    {
        (TextBlock hint, TextBlock hovered, TextBlock count) =
            (Look.Label("", Look.Dim), Look.Label(""), Look.Label("", Look.Warning));
        SelectableTextBlock list = new() { MaxWidth = 420, TextWrapping = Avalonia.Media.TextWrapping.Wrap };
        Button warnings =
            new() { Content = count, Classes = { "flat" }, Padding = new(6, 1), Flyout = new Flyout { Content = list } };
        (Height, Padding, BorderBrush, BorderThickness) = (25, new(10, 0), Look.Rule, new(0, 1, 0, 0));
        Child = Look.Columns("*,Auto,Auto", 12, hint, hovered, warnings);
        session.Changed += Show;
        Show(Changes.Options);

        void Show(Changes changes)
        {
            if ((changes & (Changes.Options | Changes.Selection | Changes.Edit)) != 0)
                hint.Text = HintFor(session.Tool);
            else if (changes.HasFlag(Changes.Status))
                hint.Text = session.Status;
            hovered.Text = session.Hovered is { } node ? SceneOutline.NameOf(node) : "";

            string[] all = [.. session.File?.Warnings ?? [], .. session.Picture?.Warnings ?? []];
            (warnings.IsVisible, list.Text) = (all.Length > 0, string.Join("\n\n", all));
            count.Text = all.Length == 1 ? "1 warning" : $"{all.Length} warnings";
        }
    }

    private static string HintFor(Tool tool) => tool switch
    {
        Tool.Move => "Drag an object to move it · Shift-drag to slide it along the ground · Drag the background to turn",
        Tool.Inspect => "Click a pixel to explain it · Arrow keys step to the next · Drag to turn",
        _ => "Drag to turn · Right-drag to pan · Scroll to zoom · Click to select · Double-click to focus",
    };
}
