namespace Raster.Frames;

/// <summary>A drawable, with what every view of it shares.</summary>
internal sealed class PlacedObject
{
    public Drawable Source = null!;
    public Matrix4 World;

    /// <summary>In world space.</summary>
    public Sphere Bounds;
    public double GroupOrder;
    public bool IsMirrored;

    /// <summary>Null until some view draws the object.</summary>
    public FrameGeometry? Geometry;
    public Deformation? Deformation;

    public bool IsIn(in Frustum frustum) => !Source.FrustumCulled || frustum.Intersects(Bounds);
}

/// <summary>The part of an object that one material covers.</summary>
internal readonly record struct ObjectPart(PlacedObject Object, Material Material, int First, int End);

/// <summary>The one walk over the scene graph: lists what is visible, in the graph's order.</summary>
internal sealed class SceneWalk(BuildContext context)
{
    private readonly Pool<PlacedObject> _objects = new();
    private readonly Stack<(Object3D Node, double GroupOrder)> _pending = [];

    /// <summary>On any layer, since a shadow camera may see layers that the main camera does not.</summary>
    public readonly List<ObjectPart> Parts = [];

    /// <summary>Lights and cascaded suns on the camera's layers.</summary>
    public readonly List<Object3D> Lights = [];

    public void Run()
    {
        _objects.Reset();
        _pending.Clear();
        Parts.Clear();
        Lights.Clear();
        if (context.Scene.Visible)
            _pending.Push((context.Scene, 0));
        while (_pending.TryPop(out (Object3D Node, double GroupOrder) next))
        {
            (Object3D node, double groupOrder) = next;
            bool isOnLayer = node.Layers.Test(context.Camera.Layers);
            if (node is Drawable drawable)
                Add(drawable, groupOrder);
            else if (isOnLayer && node is Light or Csm)
                Lights.Add(node);
            else if (isOnLayer && node is Group)
                groupOrder = node.RenderOrder;

            var lod = node as Lod;
            int level = lod?.LevelFor(context.Camera) ?? 0;
            for (int i = node.Children.Count - 1; i >= 0; i--)
            {
                Object3D child = node.Children[i];
                if (lod?.Shows(child, level) ?? child.Visible)
                    _pending.Push((child, groupOrder));
            }
        }
        _objects.Trim();
    }

    private void Add(Drawable drawable, double groupOrder)
    {
        PlacedObject placed = _objects.Take();
        placed.Source = drawable;
        placed.World = drawable.MatrixWorld;
        placed.GroupOrder = groupOrder;
        placed.Geometry = null;
        placed.Deformation = null;
        placed.Bounds = drawable.BoundingSphere.Transform(placed.World);
        placed.IsMirrored = drawable is Mesh && placed.World.Linear.Determinant < 0;
        if (drawable.Materials is not { } materials)
        {
            Add(placed, drawable.Material, drawable.Geometry.Drawn());
            return;
        }
        if (drawable.Geometry.Groups.Count == 0)
            context.Warn(drawable, "is not drawn: it has a list of materials, but its geometry has no groups.");
        foreach (GeometryGroup group in drawable.Geometry.Groups)
        {
            if ((uint)group.MaterialIndex < materials.Count)
                Add(placed, materials[group.MaterialIndex], drawable.Geometry.Drawn(group.Start, group.Count));
        }
    }

    private void Add(PlacedObject placed, Material material, (int First, int End) range)
    {
        if (material.Shader is { Reach: > 0 and var reach })
            placed.Bounds = new(placed.Bounds.Center, placed.Bounds.Radius + reach * Math.Max(placed.World.MaxScaleOnAxis, 1));
        if (material.Visible && range.End > range.First)
            Parts.Add(new(placed, material, range.First, range.End));
    }
}
