using System.Text.Json.Nodes;
using Raster.Cli;
using Raster.Formats;

namespace Raster.Tests;

public sealed class BatchTests : IDisposable
{
    private const string Pyramid = "v -1 0 -1\nv 1 0 -1\nv 0 0 1\nv 0.4 1.5 0.2\nf 1 2 3\nf 2 1 4\nf 3 2 4\nf 1 3 4\n";

    private readonly TemporaryFolder _folder = new();

    public BatchTests()
    {
        _folder.Write("skin.glb", GltfSceneTests.Skinned().ToGlb());
        _folder.Write("models/a/part.obj", Pyramid);
        _folder.Write("models/b/Part.obj", Pyramid.Replace("1.5", "3", StringComparison.Ordinal));
        _folder.Write("models/b/notes.json", """{"author": "unknown"}""");
        _folder.Write("scene.json", """
            {"camera": {"position": [0, 1, 5]},
             "scene": {"children": [
               {"type": "Mesh", "geometry": {"type": "BoxGeometry"}, "material": {"type": "MeshNormalMaterial"}}]}}
            """);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_shards_of_24_frames_together_equal_the_whole()
    {
        const string Job = "~skin.glb --frames 0..23 --fps 24";
        Batch(Job, "whole");
        Parallel.For(0, 5, shard => Assert.Equal(0, Batch($"{Job} --shard {shard}/5").Code));

        Assert.Equal(24, Hashes("whole").Values.Distinct().Count());
        Assert.All(Hashes("whole").Keys, file => Assert.Equal(Bytes($"whole/{file}"), Bytes($"out/{file}")));
        Assert.StartsWith("0 written, 24 up to date", Batch(Job).Output);
        Assert.Equal(Bytes("whole/manifest.json"), Bytes("out/manifest.json"));
        Assert.Equal(25, Files().Length);
    }

    [Theory]
    [InlineData("~skin.glb --frames 3..5 --fps 10", "skin-0005.png", "~skin.glb --time 0.5")]
    [InlineData("~skin.glb --views front,-40:10", "skin-azm40el10.png", "~skin.glb --azimuth -40 --elevation 10")]
    [InlineData("~scene.json --views top,left", "scene-left.png", "~scene.json --from left")]
    [InlineData("~scene.json --format exr", "scene.exr", "~scene.json")]
    public void An_output_is_what_render_draws(string batch, string file, string render)
    {
        Batch(batch);

        Assert.Equal(Run($"render {render} --size 32x24 -o ~{file} --hash").Output.Trim(), Hashes()[file]);
        Assert.Equal(Bytes(file), Bytes($"out/{file}"));
    }

    [Theory]
    [InlineData("~models/a/part.obj")]
    [InlineData("~scene.json")]
    public void A_turntable_keeps_its_subject_in_view(string input)
    {
        Batch($"{input} --turntable 7 --background transparent");

        Assert.Equal(7, Hashes().Values.Distinct().Count());
        Assert.All(Hashes().Keys, file =>
        {
            byte[] rgba = Pixels($"out/{file}");
            int[] covered = [.. Enumerable.Range(0, 32 * 24).Where(at => rgba[4 * at + 3] > 0)];
            Assert.NotEmpty(covered);
            Assert.All(covered, at => Assert.True(at % 32 is > 0 and < 31 && at / 32 is > 0 and < 23));
        });
    }

    [Fact]
    public void Bad_inputs_are_reported_and_the_rest_go_on()
    {
        _folder.Write("models/a/cut.glb", GltfBuilder.Square().ToGlb()[..^9]);

        (int code, string output, string error) = Batch("~models ~absent.stl ~*.fbx");

        Assert.Equal((2, "2 written, 0 up to date, 3 errors"), (code, output.Trim()));
        Assert.Contains("cut.glb: the file is truncated", error);
        Assert.Equal(["a-part.png", "b-Part.png", "manifest.json"], Files());
        Assert.Equal(3, JsonNode.Parse(Bytes("out/manifest.json"))!["errors"]!.AsArray().Count);
    }

    [Fact]
    public void A_later_batch_does_not_take_another_inputs_name()
    {
        Batch("~models/**/a/*.obj");
        Batch("~models/b");

        Assert.StartsWith("0 written, 2 up to date", Batch("~models").Output);
        Assert.Equal(["Part~2.png", "manifest.json", "part.png"], Files());
    }

    [Fact]
    public void Only_what_is_missing_damaged_or_stale_is_drawn_again()
    {
        const string Job = "~models/a/part.obj --views front,left,top";
        _folder.Write("models/a/part.obj", "mtllib part.mtl\nusemtl paint\n" + Pyramid);
        _folder.Write("models/a/part.mtl", "newmtl paint\nKd 1 0 0\n");
        Batch(Job);
        File.Delete(_folder.PathOf("out/part-front.png"));
        _folder.Write("out/part-top.png", "damaged");

        Assert.StartsWith("2 written, 1 up to date", Batch(Job + " --threads 1").Output);
        _folder.Write("models/a/part.mtl", "newmtl paint\nKd 0 0.5 1\n");
        Assert.StartsWith("3 written", Batch(Job).Output);
        Assert.StartsWith("3 written", Batch(Job + " --zoom 2").Output);
        Assert.StartsWith("3 written", Batch(Job + " --zoom 2 --force").Output);
    }

    [Fact]
    public void A_killed_run_is_finished_from_its_journal()
    {
        Batch("~skin.glb --frames 0..3");
        JsonArray outputs = JsonNode.Parse(Bytes("out/manifest.json"))!["outputs"]!.AsArray();
        _folder.Write("out/.raster-batch/journal", string.Join('\n', outputs.Select(entry => entry!.ToJsonString()))[..^20]);
        _folder.Write("out/.raster-batch/unfinished.tmp", "half an image");
        File.Delete(_folder.PathOf("out/manifest.json"));

        Assert.StartsWith("1 written, 3 up to date", Batch("~skin.glb --frames 0..3").Output);
        Assert.Equal(5, Files().Length);
    }

    [Theory]
    [InlineData("{\"name\": \"my app\"}", "not a batch's manifest")]
    [InlineData("{\"version\": 2, \"outputs\": []}", "version 2")]
    public void A_manifest_that_cannot_be_read_is_left_alone(string text, string message)
    {
        string path = _folder.Write("out/manifest.json", text);

        Assert.Contains(message, Batch("~skin.glb").Error);
        Assert.Equal(text, File.ReadAllText(path));
        Assert.Single(Files());
    }

    [Theory]
    [InlineData("transparent")]
    [InlineData("navy")]
    public void A_still_joined_from_parts_equals_a_single_render(string background)
    {
        string job = $"~models/a/part.obj --background {background}";
        Batch(job, "whole");
        Batch($"{job} --parts 5 --shard 0/3");
        Batch($"{job} --parts 5 --shard 2/3");
        Assert.Equal(3, Directory.GetFiles(_folder.PathOf("out/parts")).Length);

        Assert.Equal(0, Batch($"{job} --parts 5").Code);

        Assert.Equal(Hashes("whole"), Hashes());
        Assert.Equal(Pixels("whole/part.png"), Pixels("out/part.png"));
        Assert.Equal(["manifest.json", "part.png"], Files());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Bands_make_the_same_image_even_if_only_the_last_is_transparent(int rows)
    {
        Scene scene = new();
        scene.Add(new Mesh(new PlaneGeometry(20, 20), new MeshNormalMaterial()) { Position = new(0, 9.5, -2) });
        RenderSettings settings = new() { Width = 31, Height = 23, Antialias = true, ClearAlpha = 0 };
        Shot shot = new("", scene, new PerspectiveCamera(), settings, new());
        using FastRenderer renderer = new();
        RenderedImage whole = shot.Render(renderer);
        whole.Save(_folder.PathOf("whole.png"));
        using MemoryStream png = new();

        string hash = Bands.WritePng(png, shot.Area, Bands.Draw(shot, renderer, shot.Area, rows, default));

        _folder.Write("bands.png", png.ToArray());
        Assert.Equal((255, 0), (whole.Bytes[3], whole.Bytes[^1]));
        Assert.Equal(whole.PixelHash(), hash);
        Assert.Equal(Pixels("whole.png"), Pixels("bands.png"));
    }

    [Fact]
    public void A_gif_holds_every_frame_at_the_right_speed()
    {
        Batch("~skin.glb --frames 0..5 --format gif");

        using SkiaSharp.SKCodec gif = SkiaSharp.SKCodec.Create(_folder.PathOf("out/skin.gif"));
        Assert.Equal([30, 40, 30, 30, 40, 30], gif.FrameInfo.Select(frame => frame.Duration));
    }

    // Halving the colour cube eight times gives cells of 32x32x64, whose RMS error is sqrt((32² + 32² + 64²) / 36) = 13.1.
    [Theory]
    [InlineData(4, 0)]
    [InlineData(256, 13.5)]
    public void A_gif_of_noise_decodes_to_nearly_the_same_colours(int levels, double rmsError)
    {
        RenderedImage image = new(200, 150);
        Random random = new(1);
        for (int at = 0; at < image.Bytes.Length; at++)
            image.Bytes[at] = (byte)(at % 4 == 3 ? 255 : random.Next(levels) * 255 / (levels - 1));
        using MemoryStream stream = new();

        GifEncoder gif = new(stream, image.Width, image.Height, 25);
        gif.Append(image);
        gif.Finish();

        _folder.Write("noise.gif", stream.ToArray());
        byte[] decoded = Pixels("noise.gif");
        (byte[] palette, byte[] indices) = GifPalette.Reduce(image.Bytes);
        Assert.Equal(indices.SelectMany(index => palette.Skip(3 * index).Take(3).Append(byte.MaxValue)), decoded);
        double squares = decoded.Zip(image.Bytes.ToArray(), (a, b) => (a - b) * (a - b)).Sum();
        Assert.InRange(Math.Sqrt(squares / (3 * indices.Length)), 0, rmsError);
    }

    [Theory]
    [InlineData("slurm", "SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_COUNT=4 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_STEP=2", 2, 4)]
    [InlineData("slurm/8", "SLURM_ARRAY_TASK_ID=5", 5, 8)]
    [InlineData("k8s/3", "JOB_COMPLETION_INDEX=2", 2, 3)]
    public void A_scheduler_names_the_shard(string text, string variables, int index, int count)
    {
        Dictionary<string, string> environment = variables.Split(' ').ToDictionary(pair => pair[..^2], pair => pair[^1..]);

        Assert.Equal(new Shard(index, count), Shard.Parse(text, environment.GetValueOrDefault));
    }

    [Theory]
    [InlineData("--shard 3/3", "they count from 0")]
    [InlineData("--shard half", "--shard takes")]
    [InlineData("--frames 5..2", "--frames takes")]
    [InlineData("--views up", "--views takes")]
    [InlineData("--views top --camera 0", "--camera cannot be combined")]
    [InlineData("--fps 24", "--fps needs")]
    [InlineData("--frames 0..1 --fps 60 --format gif", "at most 50")]
    [InlineData("--parts 2 --format jpg", "--parts is only")]
    [InlineData("--zoom big", "--zoom takes")]
    [InlineData("--sise 3x3", "--sise is not an option")]
    public void A_bad_flag_is_one_line_and_makes_nothing(string flags, string message)
    {
        (int code, _, string error) = Batch($"~models {flags}");

        Assert.Equal((2, false), (code, Directory.Exists(_folder.PathOf("out"))));
        Assert.Contains(message, Assert.Single(error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    private static string NameOf(string path) => Path.GetFileName(path);

    private byte[] Bytes(string file) => File.ReadAllBytes(_folder.PathOf(file));

    private byte[] Pixels(string file) => Loader.LoadTexture(_folder.PathOf(file)).Image!.Bytes.ToArray();

    private string[] Files() =>
        [.. Directory.GetFileSystemEntries(_folder.PathOf("out")).Select(NameOf).Order(StringComparer.Ordinal)];

    private Dictionary<string, string> Hashes(string folder = "out") =>
        JsonNode.Parse(Bytes($"{folder}/manifest.json"))!["outputs"]!.AsArray()
            .ToDictionary(entry => (string)entry!["file"]!, entry => (string)entry!["pixelHash"]!);

    private (int Code, string Output, string Error) Batch(string arguments, string folder = "out") =>
        Run($"batch {arguments} --size 32x24 --out ~{folder}");

    private (int Code, string Output, string Error) Run(string arguments) => CommandLineTests.Run(_folder, arguments);
}
