namespace Raster.Frames;

/// <summary>The three lists in which three.js draws what the camera sees, each in its order.</summary>
internal sealed class DrawOrder(BuildContext context)
{
    public readonly List<Entry> Opaque = [], Transmissive = [], Transparent = [];

    public void Sort(List<ObjectPart> parts, in Frustum frustum)
    {
        Opaque.Clear();
        Transmissive.Clear();
        Transparent.Clear();
        Vector4 toDepth = (context.Projection * context.ViewFromWorld).Row(2);
        for (int i = 0; i < parts.Count; i++)
        {
            (PlacedObject placed, Material material, _, _) = parts[i];
            Drawable source = placed.Source;
            if (!source.Layers.Test(context.Camera.Layers) || !placed.IsIn(frustum))
                continue;
            double depth = toDepth.Xyz.Dot(source is Sprite ? placed.World.Position : placed.Bounds.Center) + toDepth.W;
            List<Entry> list = material is MeshPhysicalMaterial { Transmission: > 0 }
                ? Transmissive
                : material.Transparent ? Transparent : Opaque;
            // Opaque objects go by material and then from near to far; the others only from far to near.
            long batch = 4L * material.Id + (source is InstancedMesh ? 2 : source is SkinnedMesh ? 1 : 0);
            list.Add(
                new(
                    placed.GroupOrder, source.RenderOrder, list == Opaque ? batch : 0, list == Opaque ? depth : -depth, source.Id,
                    i));
        }
        if (!context.Settings.SortObjects)
            return;
        Opaque.Sort();
        Transmissive.Sort();
        Transparent.Sort();
    }

    /// <summary>A part's place in the scene's list, after the keys that it is sorted by.</summary>
    public readonly record struct Entry(
        double GroupOrder, double RenderOrder, long Batch, double Depth, long Id, int Part) : IComparable<Entry>
    {
        public int CompareTo(Entry other) =>
            !GroupOrder.Equals(other.GroupOrder) ? GroupOrder.CompareTo(other.GroupOrder)
            : !RenderOrder.Equals(other.RenderOrder) ? RenderOrder.CompareTo(other.RenderOrder)
            : Batch != other.Batch ? Batch.CompareTo(other.Batch)
            : !Depth.Equals(other.Depth) ? Depth.CompareTo(other.Depth)
            : Id != other.Id ? Id.CompareTo(other.Id)
            : Part.CompareTo(other.Part);
    }
}
