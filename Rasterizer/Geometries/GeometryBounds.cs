namespace Raster;

/// <summary>
/// A geometry's bounds, with the attribute versions that they hold for. Immutable, so readers may race to make one.
/// </summary>
internal sealed class GeometryBounds
{
    private readonly (BufferAttribute? Attribute, int Version) _position;
    private readonly (BufferAttribute? Attribute, int Version)[] _targets;
    private readonly bool _relative;

    public GeometryBounds(BufferGeometry geometry)
    {
        BufferAttribute? position = geometry.GetAttribute("position");
        BufferAttribute[] targets = geometry.GetMorphAttribute("position");
        (_position, _targets, _relative) = (Stamp(position), Array.ConvertAll(targets, Stamp), geometry.MorphTargetsRelative);
        if (position is null)
            return;

        // Relative targets add up, as in three.js: the box holds the shape with any of them at full weight together.
        Box = Extent(position);
        foreach (BufferAttribute target in targets)
        {
            Box3 extent = Extent(target);
            if (!extent.IsEmpty && !Box.IsEmpty)
                Box = Box.Union(_relative ? new(Box.Min + extent.Min, Box.Max + extent.Max) : extent);
        }

        double farthest = FarthestSquared(position, null, Box.Center);
        foreach (BufferAttribute target in targets)
            farthest = Math.Max(farthest, FarthestSquared(target, _relative ? position : null, Box.Center));
        Sphere = Box.IsEmpty ? Sphere.Empty : new(Box.Center, Math.Sqrt(farthest));
    }

    public Box3 Box { get; } = Box3.Empty;

    public Sphere Sphere { get; } = Sphere.Empty;

    public bool Describes(BufferGeometry geometry)
    {
        BufferAttribute[] targets = geometry.GetMorphAttribute("position");
        bool same = Stamp(geometry.GetAttribute("position")) == _position && targets.Length == _targets.Length;
        for (int i = 0; same && i < targets.Length; i++)
            same = Stamp(targets[i]) == _targets[i];
        return same && geometry.MorphTargetsRelative == _relative;
    }

    private static (BufferAttribute? Attribute, int Version) Stamp(BufferAttribute? attribute) =>
        (attribute, attribute?.Version ?? 0);

    // In both loops, vertices that are not finite draw nothing, so they must not spoil the bounds of the rest.
    private static Box3 Extent(BufferAttribute points)
    {
        Box3 box = Box3.Empty;
        for (int i = 0, count = points.Count; i < count; i++)
        {
            Vector3 p = points.GetVector3(i), min = box.Min, max = box.Max;
            bool inside = p.X >= min.X && p.Y >= min.Y && p.Z >= min.Z && p.X <= max.X && p.Y <= max.Y && p.Z <= max.Z;
            if (!inside && double.IsFinite(p.X + p.Y + p.Z))
                box = box.ExpandByPoint(p);
        }

        return box;
    }

    private static double FarthestSquared(BufferAttribute points, BufferAttribute? origins, Vector3 center)
    {
        double farthest = 0;
        for (int i = 0, count = Math.Min(points.Count, (origins ?? points).Count); i < count; i++)
        {
            double distance = center.DistanceToSquared(points.GetVector3(i) + (origins?.GetVector3(i) ?? default));
            if (distance > farthest && double.IsFinite(distance))
                farthest = distance;
        }

        return farthest;
    }
}
