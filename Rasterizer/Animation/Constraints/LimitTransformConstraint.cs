namespace Raster;

/// <summary>Keeps position, rotation and scale within limits, axis by axis. Every limit is infinite until set.</summary>
public sealed class LimitTransformConstraint : Constraint
{
    /// <summary>The space in which the limits hold.</summary>
    public ConstraintSpace Space { get; set; } = ConstraintSpace.Local;

    /// <summary>The least position.</summary>
    public Vector3 MinPosition { get; set; } = -Unlimited;

    /// <summary>The greatest position.</summary>
    public Vector3 MaxPosition { get; set; } = Unlimited;

    /// <summary>The least Euler angles, in radians and in the object's own order.</summary>
    public Vector3 MinRotation { get; set; } = -Unlimited;

    /// <summary>The greatest Euler angles. An angle outside its arc goes to the nearer end, round the circle.</summary>
    public Vector3 MaxRotation { get; set; } = Unlimited;

    /// <summary>The least scale.</summary>
    public Vector3 MinScale { get; set; } = -Unlimited;

    /// <summary>The greatest scale.</summary>
    public Vector3 MaxScale { get; set; } = Unlimited;

    private static Vector3 Unlimited => Vector3.One * double.PositiveInfinity;

    internal override Pose Solve(Object3D owner, double time)
    {
        var pose = Pose.Of(owner, Space);
        Euler angles = pose.Angles(owner), limited = Clamp(angles);
        return new Pose(
            Vector3.Min(MaxPosition, Vector3.Max(MinPosition, pose.Position)),
            limited == angles ? pose.Rotation : Quaternion.FromEuler(limited),
            Vector3.Min(MaxScale, Vector3.Max(MinScale, pose.Scale))).ToLocal(owner, Space);
    }

    private Euler Clamp(Euler angles)
    {
        Vector3 min = Vector3.Min(MinRotation, MaxRotation), max = MaxRotation;
        return new(
            MathUtils.ClampAngle(angles.X, min.X, max.X), MathUtils.ClampAngle(angles.Y, min.Y, max.Y),
            MathUtils.ClampAngle(angles.Z, min.Z, max.Z), angles.Order);
    }
}
