namespace Raster;

/// <summary>A set of axes.</summary>
[Flags]
public enum Axes
{
    /// <summary>No axis.</summary>
    None = 0,

    /// <summary>The X axis.</summary>
    X = 1,

    /// <summary>The Y axis.</summary>
    Y = 2,

    /// <summary>The Z axis.</summary>
    Z = 4,

    /// <summary>All three.</summary>
    All = X | Y | Z,
}

/// <summary>Takes another object's position, rotation and scale, on all axes or some.</summary>
public sealed class CopyTransformConstraint : Constraint
{
    /// <summary>The object to copy. Without one, nothing happens.</summary>
    public Object3D? Target { get; set; }

    /// <summary>The space in which the two transforms become equal.</summary>
    public ConstraintSpace Space { get; set; }

    /// <summary>The axes of the position that are copied.</summary>
    public Axes Position { get; set; } = Axes.All;

    /// <summary>The Euler angles that are copied, in the order of the object that is constrained.</summary>
    public Axes Rotation { get; set; } = Axes.All;

    /// <summary>The axes of the scale that are copied.</summary>
    public Axes Scale { get; set; } = Axes.All;

    /// <summary>Is added to the copied position.</summary>
    public Vector3 PositionOffset { get; set; }

    /// <summary>A further turn about the copied axes.</summary>
    public Euler RotationOffset { get; set; }

    /// <summary>Multiplies the copied scale.</summary>
    public Vector3 ScaleOffset { get; set; } = Vector3.One;

    internal override Object3D? Dependency
    {
        get => Target;
        set => Target = value;
    }

    internal override Pose Solve(Object3D owner, double time)
    {
        if (Target is null)
            return Pose.Of(owner);

        Pose own = Pose.Of(owner, Space), other = Pose.Of(Target, Space);
        other = new(
            other.Position + PositionOffset, other.Rotation * Quaternion.FromEuler(RotationOffset), other.Scale * ScaleOffset);
        Quaternion rotation = Rotation == Axes.None ? own.Rotation : other.Rotation;
        if (Rotation is not (Axes.None or Axes.All))
        {
            Euler mine = own.Angles(owner), theirs = other.Angles(owner);
            (double x, double y, double z) = Pick(Rotation, new(theirs.X, theirs.Y, theirs.Z), new(mine.X, mine.Y, mine.Z));
            rotation = Quaternion.FromEuler(new(x, y, z, mine.Order));
        }

        return new Pose(
            Pick(Position, other.Position, own.Position), rotation, Pick(Scale, other.Scale, own.Scale)).ToLocal(owner, Space);
    }

    private static Vector3 Pick(Axes axes, Vector3 chosen, Vector3 others) => new(
        (axes.HasFlag(Axes.X) ? chosen : others).X, (axes.HasFlag(Axes.Y) ? chosen : others).Y,
        (axes.HasFlag(Axes.Z) ? chosen : others).Z);
}
