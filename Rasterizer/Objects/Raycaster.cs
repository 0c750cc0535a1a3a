namespace Raster;

/// <summary>Where a ray meets an object.</summary>
/// <param name="Object">What was hit.</param>
/// <param name="Distance">How far along the ray.</param>
/// <param name="Point">The place in the world; for a line or a point, its nearest place to the ray.</param>
public sealed record Intersection(Drawable Object, double Distance, Vector3 Point)
{
    /// <summary>The number of the triangle, the segment or the point.</summary>
    public int Index { get; init; }

    /// <summary>The instance of an <see cref="InstancedMesh"/>.</summary>
    public int? InstanceId { get; init; }

    /// <summary>The triangle of a mesh.</summary>
    public Face? Face { get; init; }

    /// <summary>The weights of the triangle's three corners.</summary>
    public Vector3? Barycoord { get; init; }

    /// <summary>The texture coordinates, if there are any.</summary>
    public Vector2? Uv { get; init; }

    /// <summary>The second set of texture coordinates, if there is one.</summary>
    public Vector2? Uv1 { get; init; }

    /// <summary>The vertices' normals, if there are any, blended and turned to face the ray, in the object's space.</summary>
    public Vector3? Normal { get; init; }
}

/// <summary>A triangle: its vertices, its unit normal in the object's space, and the material of its group.</summary>
public readonly record struct Face(int A, int B, int C, Vector3 Normal, int MaterialIndex);

/// <summary>
/// Finds what a ray hits, in its present pose. As in three.js, hidden objects count; use layers to leave some out.
/// </summary>
public sealed class Raycaster
{
    /// <summary>The ray, in the world.</summary>
    public Ray Ray
    {
        get;
        set => field = value with { Direction = value.Direction.Normalized() };
    } = new(Vector3.Zero, -Vector3.UnitZ);

    /// <summary>The distance before which hits are ignored.</summary>
    public double Near { get; set; }

    /// <summary>The distance beyond which hits are ignored.</summary>
    public double Far { get; set; } = double.PositiveInfinity;

    /// <summary>The layers whose objects can be hit.</summary>
    public Layers Layers { get; set; } = Layers.Default;

    /// <summary>How close to a line counts as a hit, in world units.</summary>
    public double LineThreshold { get; set; } = 1;

    /// <summary>How close to a point counts as a hit, in world units.</summary>
    public double PointsThreshold { get; set; } = 1;

    /// <summary>The camera that sprites face and that chooses levels of detail. Without one, they go by the ray.</summary>
    public Camera? Camera { get; set; }

    /// <summary>Aims through a point of a camera's picture, each coordinate from -1 to 1 with +Y up.</summary>
    public void SetFromCamera(Vector2 point, Camera camera, double imageAspect)
    {
        // Two depths give the direction for any projection; the ray then starts in the camera's own plane.
        Matrix4 unproject = camera.GetProjectionMatrix(imageAspect).Inverse();
        Vector3 near = unproject.TransformPoint(new(point.X, point.Y, -1));
        Vector3 direction = unproject.TransformPoint(new(point.X, point.Y, 0)) - near;
        Ray = new Ray(near - direction * (near.Z / direction.Z), direction).Transform(camera.MatrixWorldInverse.Inverse());
        Camera = camera;
    }

    /// <summary>
    /// Aims through a place in an image, in pixels from its top left corner. The first pixel's centre is (0.5, 0.5).
    /// </summary>
    public void SetFromScreen(Vector2 pixel, Camera camera, int width, int height) =>
        SetFromCamera(new(2 * pixel.X / width - 1, 1 - 2 * pixel.Y / height), camera, (double)width / height);

    /// <summary>Every hit on an object and, unless told otherwise, its descendants, nearest first.</summary>
    public IReadOnlyList<Intersection> IntersectObject(Object3D root, bool recursive = true) =>
        IntersectObjects([root], recursive);

    /// <summary>Every hit on some objects and, unless told otherwise, their descendants, nearest first.</summary>
    public IReadOnlyList<Intersection> IntersectObjects(IEnumerable<Object3D> roots, bool recursive = true)
    {
        var probe = new RayProbe(this);
        foreach (Object3D root in roots)
        {
            for (Object3D? node = root; node is not null;)
            {
                bool present = node == root || !IsUnusedLevel(node);
                if (present && node is Drawable drawable && Layers.Test(node.Layers))
                    probe.Test(drawable);
                node = node.NextWithin(root, descend: present && (recursive || node is Lod));
            }
        }

        return [.. probe.Hits.OrderBy(hit => hit.Distance)];
    }

    private bool IsUnusedLevel(Object3D node) => node.Parent is Lod lod && lod.Levels.Any(level => level.Object == node)
        && !lod.Shows(node, Camera is null ? lod.LevelAt(Ray.Origin.DistanceTo(lod.WorldPosition)) : lod.LevelFor(Camera));
}
