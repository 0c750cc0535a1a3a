namespace Raster;

/// <summary>A box whose faces are parallel to the axes.</summary>
public readonly record struct Box3(Vector3 Min, Vector3 Max)
{
    /// <summary>The box that holds no point, from which to expand.</summary>
    public static Box3 Empty => new(Vector3.One * double.PositiveInfinity, Vector3.One * double.NegativeInfinity);

    /// <summary>Whether the box holds no point at all.</summary>
    public bool IsEmpty => Max.X < Min.X || Max.Y < Min.Y || Max.Z < Min.Z;

    /// <summary>The middle; zero if empty.</summary>
    public Vector3 Center => IsEmpty ? Vector3.Zero : (Min + Max) * 0.5;

    /// <summary>Width, height and depth; zero if empty.</summary>
    public Vector3 Size => IsEmpty ? Vector3.Zero : Max - Min;

    /// <summary>The sphere through the corners.</summary>
    public Sphere BoundingSphere => IsEmpty ? Sphere.Empty : new(Center, Size.Length * 0.5);

    /// <summary>The box of a given size around a point.</summary>
    public static Box3 FromCenterAndSize(Vector3 center, Vector3 size) => new(center - size * 0.5, center + size * 0.5);

    /// <summary>The smallest box around some points.</summary>
    public static Box3 FromPoints(params ReadOnlySpan<Vector3> points)
    {
        Box3 box = Empty;
        foreach (Vector3 point in points)
            box = box.ExpandByPoint(point);
        return box;
    }

    /// <summary>One of the eight corners: bits 0, 1 and 2 of the index choose the maximum of X, Y and Z.</summary>
    internal Vector3 Corner(int index) =>
        new((index & 1) == 0 ? Min.X : Max.X, (index & 2) == 0 ? Min.Y : Max.Y, (index & 4) == 0 ? Min.Z : Max.Z);

    /// <summary>The smallest box around this one and a point.</summary>
    public Box3 ExpandByPoint(Vector3 point) => new(Vector3.Min(Min, point), Vector3.Max(Max, point));

    /// <summary>The box with each face moved outwards.</summary>
    public Box3 ExpandByScalar(double margin) => new(Min - Vector3.One * margin, Max + Vector3.One * margin);

    /// <summary>The smallest box around both.</summary>
    public Box3 Union(Box3 other) => new(Vector3.Min(Min, other.Min), Vector3.Max(Max, other.Max));

    /// <summary>The part common to both.</summary>
    public Box3 Intersect(Box3 other) =>
        new Box3(Vector3.Max(Min, other.Min), Vector3.Min(Max, other.Max)) is { IsEmpty: false } common ? common : Empty;

    /// <summary>The point of the box nearest to a given one.</summary>
    public Vector3 ClampPoint(Vector3 point) => Vector3.Max(Min, Vector3.Min(Max, point));

    /// <summary>The distance to a point, 0 inside.</summary>
    public double DistanceToPoint(Vector3 point) => ClampPoint(point).DistanceTo(point);

    /// <summary>Whether a point is inside or on the surface.</summary>
    public bool Contains(Vector3 point) => !IsEmpty && ClampPoint(point) == point;

    /// <summary>Whether another box is wholly inside.</summary>
    public bool Contains(Box3 other) => Union(other) == this;

    /// <summary>Whether two boxes touch or overlap.</summary>
    public bool Intersects(Box3 other) => !Intersect(other).IsEmpty;

    /// <summary>Whether a sphere touches or overlaps the box.</summary>
    public bool Intersects(Sphere sphere) => DistanceToPoint(sphere.Center) <= sphere.Radius;

    /// <summary>The smallest box around the transformed corners.</summary>
    public Box3 Transform(in Matrix4 matrix)
    {
        Box3 box = Empty;
        for (int corner = 0; corner < 8 && !IsEmpty; corner++)
            box = box.ExpandByPoint(matrix.TransformPoint(Corner(corner)));
        return box;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Min} to {Max}";
}
