using static Raster.Tests.Shaders.Bench;

namespace Raster.Tests.Shaders;

public class TargetTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void A_target_holds_colours_and_depths_and_serves_as_a_texture() => With(renderer =>
    {
        _bench.Card(Paint(2, 0, 0), x: -1 + 1.0 / Size, y: 1, z: 4);
        (Scene scene, Camera camera, RenderSettings settings) = (_bench.Scene, _bench.Camera, _bench.Settings);

        RenderTarget target = new(32, 32) { Antialias = true };
        renderer.Render(scene, camera, settings, target);
        MeshBasicMaterial screen = new() { Map = target.Texture };

        // The edge runs through the middle of column 16, and the card is 6 away in a range from 1 to 21.
        target.ReadPixels().Shows(16, 20, [1, 0, 0]);
        Assert.Equal((0.25f, 1f), (target.ReadDepths()[0], target.ReadDepths()[^1]));
        Bench other = new();
        other.Card(screen);
        other.Render().Shows(3, 20, [2, 0, 0]);
        other.Render().Shows(3, 3, [0, 0, 0]);
        screen.Map = target.DepthTexture;
        other.Render().Shows(3, 20, [0.25, 0, 0]);
    });

    [Theory]
    [InlineData(PixelFormat.Rgba8)]
    [InlineData(PixelFormat.RgbaHalf)]
    [InlineData(PixelFormat.RgbaFloat)]
    public void A_target_that_shows_itself_sees_its_last_drawing(PixelFormat format) => With(renderer =>
    {
        RenderTarget target = new(8, 8, format);
        MeshBasicMaterial material = Paint(0.8, 0.8, 0.8);
        _bench.Card(material);
        for (int i = 0; i < 3; i++, material.Map = target.Texture)
            renderer.Render(_bench.Scene, _bench.Camera, _bench.Settings, target);
        target.ReadPixels().Shows(4, 4, [0.512, 0.512, 0.512], 1.0 / 255);
    });

    [Fact]
    public void A_target_makes_mipmaps_when_its_filter_needs_them() => With(renderer =>
    {
        RenderTarget target = new(64, 64) { Texture = { MinFilter = TextureFilter.LinearMipmapLinear } };
        _bench.Card(Paint(1, 1, 1), x: 1.5);
        renderer.Render(_bench.Scene, _bench.Camera, _bench.Settings, target);
        Bench onePixel = new() { Settings = _bench.Settings with { Width = 1, Height = 1 } };
        onePixel.Card(new MeshBasicMaterial { Map = target.Texture });
        onePixel.Render().Shows(0, 0, [0.25, 0.25, 0.25], 1e-3);
    });

    [Fact]
    public void A_viewport_moves_the_picture_and_a_scissor_cuts_it() => With(renderer =>
    {
        _bench.Scene.Background = new Color(0, 0, 1);
        _bench.Card(Paint(1, 0, 0), x: -1, y: 1);
        (Scene scene, Camera camera, RenderSettings settings) = (_bench.Scene, _bench.Camera, _bench.Settings);
        RenderedImage image = new(Size, Size, OutputFormat.LinearFloat);
        RenderTarget target = new(Size, Size);

        RenderSettings corner = settings with { Viewport = new(16, 0, 16, 16), Scissor = new(0, 0, 28, 32) };
        renderer.Render(scene, camera, corner, image);

        renderer.Render(scene, camera, corner, target);
        foreach (RenderedImage result in new[] { image, target.ReadPixels() })
        {
            for (int pixel = 0; pixel < Size * Size; pixel++)
            {
                (int y, int x) = Math.DivRem(pixel, Size);
                result.Shows(x, y, x is < 16 or >= 28 || y < 16 ? [0, 0, 0] : x < 24 && y >= 24 ? [1, 0, 0] : [0, 0, 1]);
            }
        }
    });

    [Fact]
    public void A_changed_image_is_read_again()
    {
        float[] texel = [1, 0, 0, 1];
        DataTexture texture = new(texel, 1, 1);
        _bench.Card(new MeshBasicMaterial { Map = texture });
        _bench.Render().Shows(5, 5, [1, 0, 0]);

        texel[1] = 0.5f;
        texture.Image!.Version++;

        _bench.Render().Shows(5, 5, [1, 0.5, 0]);
    }

    [Theory]
    [InlineData(1, 0.4, 0.2)]
    [InlineData(-1, 0.4, 0.2)]
    [InlineData(0.4, 1, 0.2)]
    [InlineData(0.4, -1, 0.2)]
    [InlineData(0.4, 0.2, 1)]
    [InlineData(0.4, 0.2, -1)]
    public void A_cube_camera_sees_a_thing_in_its_direction(double x, double y, double z)
    {
        // The mirror faces half way between the viewer and the ball.
        Vector3 direction = new Vector3(x, y, z).Normalized();
        CubeCamera probe = new() { Size = 32 };
        Mesh ball = new(new SphereGeometry(3), Paint(0, 1, 0)) { Position = direction * 30 };
        _bench.Card(new MeshBasicMaterial { EnvMap = probe.Texture }).LookAt(direction + Vector3.UnitZ);
        _bench.Scene.Add(probe, ball);
        _bench.Render().Shows(16, 16, [0, 1, 0], 0.02);

        With(renderer => probe.Update(renderer, _bench.Scene, _bench.Settings));
        ball.Visible = false;
        _bench.Render().Shows(16, 16, [0, 1, 0], 0.02);
        probe.AutoUpdate = true;
        _bench.Render().Shows(16, 16, [0, 0, 0]);
    }
}
