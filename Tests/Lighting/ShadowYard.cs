using Raster.Tests.Rendering;

namespace Raster.Tests.Lighting;

/// <summary>Boxes that cannot be seen, over a ground at y = 0, so that their shadows can be compared with ray casts.</summary>
internal sealed class ShadowYard
{
    private static readonly Vector3[] Around =
        [.. Enumerable.Range(0, 8).Select(i => Lab.Toward(90, 45 * i)).Select(v => new Vector3(v.X, 0, v.Y))];

    private readonly List<Box3> _boxes = [];

    public ShadowYard(Object3D light, Camera camera, ShadowMapType type = ShadowMapType.Pcf)
    {
        (Camera, light.CastShadow) = (camera, true);
        Scene = Lab.SceneOf(light, Ground);
        Settings = Lab.Settings with { Width = 48, Height = 48, ShadowMap = type };
    }

    public Mesh Ground { get; } =
        new(new PlaneGeometry(400, 400), Lab.Meter) { Rotation = new(-Math.PI / 2, 0, 0), ReceiveShadow = true };

    public Scene Scene { get; }

    public Camera Camera { get; }

    public RenderSettings Settings { get; }

    /// <summary>Sees eight units of the ground each way.</summary>
    public static OrthographicCamera Overhead =>
        new(-4, 4, 4, -4, 1, 20) { Position = new(0, 10, 0), Rotation = new(-Math.PI / 2, 0, 0) };

    public Mesh AddBox(Vector3 center, Vector3 size)
    {
        _boxes.Add(new(center - size / 2, center + size / 2));
        Mesh box = new(new BoxGeometry(size.X, size.Y, size.Z), new MeshBasicMaterial { ColorWrite = false, DepthWrite = false })
        {
            Position = center,
            CastShadow = true,
        };
        Scene.Add(box);
        return box;
    }

    /// <summary>For each point of the ground that the light reaches, the share that its shadow leaves.</summary>
    public List<(Vector3 Point, double Share)> Measure()
    {
        RenderedImage shaded = Lab.Draw(Scene, Camera, Settings);
        RenderedImage bare = Lab.Draw(Scene, Camera, Settings with { ShadowMap = null });
        Raycaster caster = new();
        List<(Vector3, double)> shares = [];
        foreach ((int x, int y) in bare.Pixels().Where(pixel => bare.At(pixel.X, pixel.Y).X > 0))
        {
            caster.SetFromScreen(new(x + 0.5, y + 0.5), Camera, bare.Width, bare.Height);
            shares.Add((caster.Ray.At(-caster.Ray.Origin.Y / caster.Ray.Direction.Y), shaded.At(x, y).X / bare.At(x, y).X));
        }
        return shares;
    }

    /// <summary>Compares every point that is further than a margin from the edge of a shadow.</summary>
    public void AssertRayCasts(Func<Vector3, Vector3> toLight, Func<Vector3, double> margin, double darkness = 1)
    {
        bool IsShaded(Vector3 point) =>
            _boxes.Exists(box => new Ray(point, toLight(point).Normalized()).Intersect(box) is not null);

        (int dark, int lit) = (0, 0);
        foreach ((Vector3 point, double share) in Measure())
        {
            bool isShaded = IsShaded(point);
            if (Array.Exists(Around, step => IsShaded(point + step * margin(point)) != isShaded))
                continue;
            Assert.True(Math.Abs(share - (isShaded ? 1 - darkness : 1)) < 1e-3, $"{point} gets {share} of the light.");
            (dark, lit) = isShaded ? (dark + 1, lit) : (dark, lit + 1);
        }
        Assert.True(dark > 40 && lit > 40, $"Only {dark} shaded and {lit} lit points were compared.");
    }
}
