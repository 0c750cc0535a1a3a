namespace Raster.Formats;

/// <summary>Turns an object about the vertical through a point in its parent's space.</summary>
internal sealed class Turntable(Object3D subject, Vector3 center)
{
    private const int Sides = 32;

    private readonly Vector3 _position = subject.Position;
    private readonly Quaternion _orientation = subject.Quaternion;

    /// <summary>Measures an upright cylinder that holds a model all through a turn about the middle of its box.</summary>
    public static Action<Extents> Sweep(Box3 box, Action<Extents> measure) => reach =>
    {
        Vector3[] outward = [.. Enumerable.Range(0, Sides).Select(side => Framing.Direction(Math.Tau * side / Sides, 0))];
        Extents around = new(outward);
        measure(around);
        double radius = 0;
        for (int side = 0; side < Sides; side++)
            radius = Math.Max(radius, around[side] - box.Center.Dot(outward[side]));

        // The farthest vertex may lie halfway between two of the directions.
        radius /= PortableMath.Cos(Math.PI / Sides);
        foreach (Vector3 direction in outward)
        {
            Vector3 rim = box.Center + direction * radius;
            reach.Add(rim with { Y = box.Min.Y });
            reach.Add(rim with { Y = box.Max.Y });
        }
    };

    /// <summary>The angle counts from where the object first stood, anticlockwise as seen from above.</summary>
    public void Turn(double radians)
    {
        Quaternion turn = Quaternion.FromAxisAngle(Vector3.UnitY, radians);
        (subject.Position, subject.Quaternion) = (center + turn * (_position - center), turn * _orientation);
    }
}
