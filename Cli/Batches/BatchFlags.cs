using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Reflection;
using Raster.Formats;

namespace Raster.Cli;

/// <summary>The flags that only a batch has.</summary>
internal sealed class BatchFlags
{
    private const int LastFrame = 9_999_999, MostParts = 4096;
    private const double DefaultFramesPerSecond = 30;
    private const string Formats = "png, jpg, webp, exr, gif";

    /// <summary>Flags that change no image, or only which images are made.</summary>
    private static readonly string[] Incidental =
    [
        "--out", "--views", "--frames", "--format", "--parts", "--shard", "--force", "--quiet",
        "--backend", "--threads", "--lanes",
    ];

    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "Files, folders to search, or patterns such as \"models/**/*.glb\".",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = Flags.Value("--out", "DIR", "The folder for the images and manifest.json.", "-o");
    private readonly ChoiceFlag _format = new(
        "--format", "NAME", "One of {0}. A GIF holds all the frames. [default: png]", Formats);

    private readonly Option<string> _quality = Flags.Value("--quality", "N", "JPEG and WebP quality, 1 to 100. [default: 92]");
    private readonly Option<string> _views = Flags.Value(
        "--views", "A,B,...", $"An image from each of: {StageFlags.Sides}, or AZIMUTH[:ELEVATION] in degrees.");

    private readonly Option<string> _frames = Flags.Value("--frames", "A..B", "Frames A to B inclusive. Frame 0 is at --time.");
    private readonly Option<string> _fps = Flags.Value("--fps", "N", "Frames a second. [default: 30]");
    private readonly Option<string> _turntable = Flags.Value("--turntable", "N", "One full turn in N frames.");
    private readonly Option<string> _shard = Flags.Value("--shard", "I/N", $"Do one share of the work: {Shard.Spellings}.");
    private readonly Option<string> _parts = Flags.Value(
        "--parts", "N", "Split each PNG into N strips for shards to share. The same command without --shard joins them.");

    private readonly Option<bool> _force = Flags.Switch("--force", "Draw again what is up to date.");
    private readonly Option<bool> _quiet = Flags.Switch("--quiet", "Show no progress; only warnings and errors.");

    public BatchFlags(Command command)
    {
        _out.Required = true;
        command.Add(_inputs);
        command.AddAll(_out, _format, _quality, _views, _frames, _fps, _turntable, _shard, _parts, _force, _quiet);
    }

    public BatchOptions Read(ParseResult parsed, Backend backend)
    {
        string[] inputs = parsed.GetRequiredValue(_inputs);
        if (Array.Find(inputs, input => input.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(input)) is { } unknown)
            throw new CommandException($"{unknown} is not an option here; see \"raster batch --help\"");

        int? turntable = parsed.Whole(_turntable, 1, LastFrame);
        (int, int)? frames = Frames(parsed) ?? (turntable is { } steps ? (0, steps - 1) : null);
        bool advances = parsed.Has(_frames) || frames is not null && Given(parsed, "--animation") is not null;
        BatchOptions options = new(inputs, parsed.GetRequiredValue(_out), "." + Formats.Split(", ")[_format.Index(parsed) ?? 0])
        {
            Views = Views(parsed),
            Frames = frames,
            Turntable = turntable,
            Advances = advances,
            StartTime = Given(parsed, "--time") is Option<string> time ? parsed.Number(time) ?? 0 : 0,
            FramesPerSecond = parsed.Number(_fps, 0.001, 100_000) ?? DefaultFramesPerSecond,
            Quality = parsed.Whole(_quality, 1, 100) ?? ImageFile.DefaultQuality,
            Parts = parsed.Whole(_parts, 1, MostParts),
            Shard = parsed.GetValue(_shard) is not { } shard ? null
                : Shard.Parse(shard, Environment.GetEnvironmentVariable) ?? throw Flags.Expected(parsed, _shard, Shard.Spellings),
            Force = parsed.Has(_force),
            IsQuiet = parsed.Has(_quiet),
            Recipe = $"{Recipe(parsed)}\n{backend == Backend.Gpu}\n{advances}",
        };
        RefuseConflicts(parsed, options);
        return options;
    }

    private static IEnumerable<Option> Given(ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Where(result => !result.Implicit).Select(result => result.Option);

    private static Option? Given(ParseResult parsed, string name) => Given(parsed).FirstOrDefault(flag => flag.Name == name);

    private static string Recipe(ParseResult parsed) => string.Join('\n', Given(parsed)
        .Where(flag => !Incidental.Contains(flag.Name))
        .Select(flag => $"{flag.Name}={(flag is Option<string> valued ? parsed.GetValue(valued) : "")}")
        .Order(StringComparer.Ordinal)
        .Append(typeof(Renderer).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion));

    private static void Exclude(ParseResult parsed, Option flag, params string[] others)
    {
        if (parsed.Has(flag) && Array.Find(others, name => Given(parsed, name) is not null) is { } other)
            throw new CommandException($"{other} cannot be combined with {flag.Name}");
    }

    private static int? ToFrame(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int frame) && frame <= LastFrame ? frame : null;

    private void RefuseConflicts(ParseResult parsed, BatchOptions options)
    {
        Exclude(parsed, _views, "--camera", "--from", "--azimuth", "--position");
        if (options.Folder.Length == 0)
            throw Flags.Expected(parsed, _out, "a folder");
        if (options.Extension is not (".jpg" or ".webp"))
            parsed.Refuse("is only for --format jpg or webp", _quality);
        if (options.Extension != ".png")
            parsed.Refuse("is only for --format png", _parts);
        if (options.Frames is null)
            parsed.Refuse("needs --frames or --turntable", _fps);
        if (options is { IsGif: true, FramesPerSecond: > GifEncoder.MostFramesPerSecond })
            throw Flags.Expected(parsed, _fps, $"at most {GifEncoder.MostFramesPerSecond} for a GIF");
    }

    private BatchView?[] Views(ParseResult parsed) => parsed.GetValue(_views) is not { } list ? [null] :
    [
        .. list.Split(',').Select(text => BatchView.Parse(text)
            ?? throw Flags.Expected(parsed, _views, $"a list of {StageFlags.Sides} or AZIMUTH[:ELEVATION]")).Distinct(),
    ];

    private (int, int)? Frames(ParseResult parsed) => parsed.GetValue(_frames)?.Split("..").Select(ToFrame).ToArray() switch
    {
        null => null,
        [int only] => (only, only),
        [int first, int last] when first <= last => (first, last),
        _ => throw Flags.Expected(parsed, _frames, $"A..B in whole numbers from 0 to {LastFrame}, with A no greater than B"),
    };
}
