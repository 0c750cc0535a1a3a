namespace Raster.Tests.Objects;

public class CameraTests
{
    [Fact]
    public void Zoom_view_offset_and_film_offset_project_as_in_three_js()
    {
        Camera[] cameras = [new PerspectiveCamera(40, 1, 0.5, 90) { FilmOffset = 3 }, new OrthographicCamera(-1, 3, 2, -5, 1, 9)];
        foreach (Camera camera in cameras)
        {
            camera.Zoom = 1.5;
            camera.SetViewOffset(300, 200, 40, 30, 100, 120);
            Three.Agrees(camera.GetType().Name, camera.GetProjectionMatrix(imageAspect: 7).ToColumnMajor());
        }
    }

    [Fact]
    public void A_point_projects_to_its_pixel_whatever_the_cameras_scale()
    {
        var camera = new PerspectiveCamera(90) { Position = new(0, 0, 4), Scale = new(3, 3, 3) };

        Assert.Equal(0, camera.ProjectToScreen(new(2, 2, 0), 400, 200)!.Value.DistanceTo(new(250, 50)), 1e-9);
        Assert.Null(camera.ProjectToScreen(new(0, 0, 5), 400, 200));
        Close.Equal(new Vector3(2, 2, 0), camera.Unproject(camera.Project(new(2, 2, 0), 2), 2));
    }

    [Fact]
    public void A_fifty_millimetre_lens_on_full_frame_film_sees_27_degrees()
    {
        var camera = new PerspectiveCamera { FilmGauge = 36 };
        camera.SetFocalLength(50, 1.5);

        Assert.Equal(26.99, camera.Fov, 0.005);
        Assert.Equal(50, camera.GetFocalLength(1.5), 1e-12);
    }
}
