using System.Runtime.CompilerServices;

namespace Raster.Benchmarks;

/// <summary>
/// Draws many frames with one renderer while the scene keeps changing, and prints the memory in use as a Markdown table.
/// </summary>
internal sealed class Soak
{
    private const int Frames = 10_000, FramesPerRow = 1000, Side = 32;

    /// <summary>A leak of 64 bytes a frame breaks the first. The second lets the collector keep some free pages.</summary>
    private const double MostManagedGrowthMiB = 0.5, MostProcessGrowthMiB = 16;

    private readonly Scene _scene = new();
    private readonly PerspectiveCamera _camera = new(45) { Position = new(0, 1, 5) };
    private readonly DataTexture _changing = new(new byte[Side * Side * 4], Side, Side);
    private readonly AnimationMixer _mixer;
    private Mesh? _visitor;

    private Soak()
    {
        Material glass = new MeshPhysicalMaterial { Transmission = 1, Thickness = 0.5, Roughness = 0.2 };
        SpotLight lamp = new() { Position = new(2, 5, 3), Intensity = 100, CastShadow = true };
        lamp.Shadow.MapSize = new(256, 256);
        _scene.Add(
            lamp,
            new Mesh(new BoxGeometry(8, 0.1, 8), new MeshStandardMaterial { Map = _changing })
            {
                Position = new(0, -1.5, 0),
                ReceiveShadow = true,
            },
            new Mesh(new TorusKnotGeometry(0.7, 0.2), glass) { Name = "knot", CastShadow = true });
        _mixer = new(_scene);
        _mixer.ClipAction(new AnimationClip("spin", [new("knot.rotation.y", [0, 4], [0, float.Tau])])).Play();
    }

    /// <summary>Returns whether memory stayed flat after the first row.</summary>
    /// <remarks>Optimised at once, or the JIT compiles the loop again at its 10,000th turn, with memory of its own.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Run(TextWriter output)
    {
        output.WriteLine("| Frames | Managed heap, MiB | Process, MiB |");
        output.WriteLine("|--:|--:|--:|");
        Soak soak = new();
        using FastRenderer renderer = new();
        List<(double Managed, double Process)> rows = [];
        for (int frame = 1; frame <= Frames; frame++)
        {
            soak.Draw(renderer, frame);
            if (frame % FramesPerRow != 0)
                continue;
            rows.Add((GC.GetTotalMemory(forceFullCollection: true) / 1048576.0, Environment.WorkingSet / 1048576.0));
            output.WriteLine($"| {frame:N0} | {rows[^1].Managed:F2} | {rows[^1].Process:F0} |");
        }

        bool isFlat = rows[^1].Managed - rows[0].Managed < MostManagedGrowthMiB
            && rows[^1].Process - rows[0].Process < MostProcessGrowthMiB;
        output.WriteLine(isFlat ? "\nMemory is flat." : "\nMemory grows.");
        return isFlat;
    }

    private static DataTexture Plain(int shade)
    {
        byte[] pixels = new byte[Side * Side * 4];
        Array.Fill(pixels, (byte)shade);
        return new(pixels, Side, Side);
    }

    /// <summary>Each frame has a new pose, new texels, a new mesh with its own material and texture, and a new image.</summary>
    private void Draw(Renderer renderer, int frame)
    {
        _mixer.SetTime(frame / 30.0);
        _changing.Image!.Bytes[frame % _changing.Image.Bytes.Length] = (byte)frame;
        _changing.Image.Version++;

        if (_visitor is not null)
            _scene.Remove(_visitor);
        Material veil = new MeshStandardMaterial { Map = Plain(frame), Transparent = true };
        _visitor = new(new SphereGeometry(0.5, 8 + frame % 20), veil) { Position = new(1.5, 0, 0), CastShadow = true };
        _scene.Add(_visitor);

        RenderSettings settings = new()
        {
            Width = 160 + frame % 5 * 8,
            Height = 90,
            Antialias = frame % 2 == 0,
            ShadowMap = ShadowMapType.Pcf,
        };
        renderer.Render(_scene, _camera, settings);
    }
}
