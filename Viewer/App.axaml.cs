using Avalonia;
using Avalonia.Controls.ApplicationLifetimes;
using Avalonia.Markup.Xaml;

namespace Raster.Viewer;

internal sealed partial class App : Application
{
    public Launch? Launch { get; init; }

    public override void Initialize() => AvaloniaXamlLoader.Load(this);

    public override void OnFrameworkInitializationCompleted()
    {
        if (ApplicationLifetime is IClassicDesktopStyleApplicationLifetime desktop && Launch is not null)
            desktop.MainWindow = new MainWindow(Launch, desktop.Shutdown);
        base.OnFrameworkInitializationCompleted();
    }
}
