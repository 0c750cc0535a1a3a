namespace Raster;

/// <summary>A ball. A negative radius means that it is empty.</summary>
public readonly record struct Sphere(Vector3 Center, double Radius)
{
    /// <summary>The sphere that holds no point, from which to expand.</summary>
    public static Sphere Empty => new(Vector3.Zero, -1);

    /// <summary>Whether the sphere holds no point at all.</summary>
    public bool IsEmpty => Radius < 0;

    /// <summary>The smallest box around the sphere.</summary>
    public Box3 BoundingBox => IsEmpty ? Box3.Empty : new Box3(Center, Center).ExpandByScalar(Radius);

    /// <summary>A sphere around some points, centred on their bounding box.</summary>
    public static Sphere FromPoints(params ReadOnlySpan<Vector3> points)
    {
        Vector3 center = Box3.FromPoints(points).Center;
        double farthest = 0;
        foreach (Vector3 point in points)
            farthest = Math.Max(farthest, center.DistanceToSquared(point));
        return points.IsEmpty ? Empty : new(center, Math.Sqrt(farthest));
    }

    /// <summary>The distance from the surface to a point, negative inside.</summary>
    public double DistanceToPoint(Vector3 point) => Center.DistanceTo(point) - Radius;

    /// <summary>Whether a point is inside or on the surface.</summary>
    public bool Contains(Vector3 point) => DistanceToPoint(point) <= 0;

    /// <summary>Whether two spheres touch or overlap.</summary>
    public bool Intersects(Sphere other) => !IsEmpty && !other.IsEmpty && DistanceToPoint(other.Center) <= other.Radius;

    /// <summary>The smallest sphere around this one and a point.</summary>
    public Sphere ExpandByPoint(Vector3 point) => Union(new(point, 0));

    /// <summary>The smallest sphere around both.</summary>
    public Sphere Union(Sphere other)
    {
        double apart = Center.DistanceTo(other.Center);
        if (other.IsEmpty || apart + other.Radius <= Radius)
            return this;
        if (IsEmpty || apart + Radius <= other.Radius)
            return other;

        double radius = (apart + Radius + other.Radius) / 2;
        return new(Center.Lerp(other.Center, (radius - Radius) / apart), radius);
    }

    /// <summary>The sphere moved, and scaled by the matrix's longest axis.</summary>
    public Sphere Transform(in Matrix4 matrix) =>
        IsEmpty ? this : new(matrix.TransformPoint(Center), Radius * matrix.MaxScaleOnAxis);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Center} radius {Radius}");
}
