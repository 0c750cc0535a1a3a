namespace Raster;

/// <summary>A half-line with a direction of length 1. Intersections are distances along it, or null for a miss.</summary>
public readonly record struct Ray(Vector3 Origin, Vector3 Direction)
{
    /// <summary>The point at a distance along the ray.</summary>
    public Vector3 At(double distance) => Origin + Direction * distance;

    /// <summary>The point of the ray nearest to a given one.</summary>
    public Vector3 ClosestPointToPoint(Vector3 point) => At(Math.Max(0, (point - Origin).Dot(Direction)));

    /// <summary>The distance to a point.</summary>
    public double DistanceToPoint(Vector3 point) => ClosestPointToPoint(point).DistanceTo(point);

    /// <summary>Where the ray and a segment come closest (Ericson 2005, section 5.1.9).</summary>
    public (Vector3 OnRay, Vector3 OnSegment) ClosestPointsToSegment(Vector3 start, Vector3 end)
    {
        Vector3 edge = end - start, across = edge.ProjectOnPlane(Direction);
        double t = across.LengthSquared > 0 ? Math.Clamp((Origin - start).Dot(across) / across.LengthSquared, 0, 1) : 0;
        if ((start + edge * t - Origin).Dot(Direction) < 0 && edge.LengthSquared > 0)
            t = Math.Clamp((Origin - start).Dot(edge) / edge.LengthSquared, 0, 1);
        Vector3 onSegment = start + edge * t;
        return (ClosestPointToPoint(onSegment), onSegment);
    }

    /// <summary>Where the ray meets a plane.</summary>
    public double? Intersect(Plane plane)
    {
        double height = plane.DistanceToPoint(Origin);
        double distance = height == 0 ? 0 : -height / plane.Normal.Dot(Direction);
        return distance is >= 0 and < double.PositiveInfinity ? distance : null;
    }

    /// <summary>Where the ray first crosses a sphere's surface.</summary>
    public double? Intersect(Sphere sphere)
    {
        double middle = (sphere.Center - Origin).Dot(Direction);
        double halfChordSquared = sphere.Radius * sphere.Radius - At(middle).DistanceToSquared(sphere.Center);
        if (sphere.IsEmpty || halfChordSquared < 0)
            return null;
        double halfChord = Math.Sqrt(halfChordSquared);
        return FirstAhead(middle - halfChord, middle + halfChord);
    }

    /// <summary>Where the ray first crosses a box's surface (Kay and Kajiya 1986).</summary>
    public double? Intersect(Box3 box)
    {
        double enter = double.NegativeInfinity, leave = double.PositiveInfinity;
        for (int axis = 0; axis < 3; axis++)
        {
            double low = box.Min[axis] - Origin[axis], high = box.Max[axis] - Origin[axis], speed = Direction[axis];
            if (speed != 0)
            {
                enter = Math.Max(enter, (speed > 0 ? low : high) / speed);
                leave = Math.Min(leave, (speed > 0 ? high : low) / speed);
            }
            else if (low > 0 || high < 0)
            {
                return null;
            }
        }

        return enter <= leave ? FirstAhead(enter, leave) : null;
    }

    /// <summary>Where the ray meets a triangle, whose front is anticlockwise (Möller and Trumbore 1997).</summary>
    public double? IntersectTriangle(Vector3 a, Vector3 b, Vector3 c, bool backfaceCulling = false)
    {
        Vector3 toB = b - a, toC = c - a, offset = Origin - a;
        Vector3 p = Direction.Cross(toC), q = offset.Cross(toB);
        double determinant = toB.Dot(p);
        if (determinant == 0 || (backfaceCulling && determinant < 0))
            return null;

        double u = offset.Dot(p) / determinant, v = Direction.Dot(q) / determinant, distance = toC.Dot(q) / determinant;
        return u >= 0 && v >= 0 && u + v <= 1 && distance >= 0 ? distance : null;
    }

    /// <summary>The ray through the transformed points of this one.</summary>
    public Ray Transform(in Matrix4 matrix) => new(matrix.TransformPoint(Origin), matrix.TransformDirection(Direction));

    /// <inheritdoc/>
    public override string ToString() => $"from {Origin} along {Direction}";

    private static double? FirstAhead(double enter, double leave) => enter >= 0 ? enter : leave >= 0 ? leave : null;
}
