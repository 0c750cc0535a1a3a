namespace Raster;

/// <summary>What a camera can see, as six planes that face inwards.</summary>
public readonly record struct Frustum(Plane Right, Plane Left, Plane Bottom, Plane Top, Plane Far, Plane Near)
{
    /// <summary>A plane by number, from 0 to 5.</summary>
    public Plane this[int index] => index switch
    {
        0 => Right,
        1 => Left,
        2 => Bottom,
        3 => Top,
        4 => Far,
        5 => Near,
        _ => throw new ArgumentOutOfRangeException(nameof(index)),
    };

    /// <summary>The space that a matrix takes into the clip cube (Gribb and Hartmann 2001).</summary>
    public static Frustum FromProjectionMatrix(in Matrix4 matrix)
    {
        Vector4 x = matrix.Row(0), y = matrix.Row(1), z = matrix.Row(2), w = matrix.Row(3);
        return new(Face(w - x), Face(w + x), Face(w + y), Face(w - y), Face(w - z), Face(w + z));

        static Plane Face(Vector4 row) => new Plane(row.Xyz, row.W).Normalized();
    }

    /// <summary>Whether a point is inside or on the surface.</summary>
    public bool Contains(Vector3 point) => Intersects(new Sphere(point, 0));

    /// <summary>False if the sphere is wholly behind one plane. A sphere just outside a corner still counts.</summary>
    public bool Intersects(Sphere sphere)
    {
        for (int i = 0; i < 6; i++)
        {
            if (this[i].DistanceToPoint(sphere.Center) < -sphere.Radius)
                return false;
        }

        return true;
    }

    /// <summary>False if the box is wholly behind one plane. A box just outside a corner still counts.</summary>
    public bool Intersects(Box3 box)
    {
        for (int i = 0; i < 6; i++)
        {
            Vector3 normal = this[i].Normal;
            Vector3 foremost = box.Corner((normal.X > 0 ? 1 : 0) | (normal.Y > 0 ? 2 : 0) | (normal.Z > 0 ? 4 : 0));
            if (this[i].DistanceToPoint(foremost) < 0)
                return false;
        }

        return !box.IsEmpty;
    }
}
