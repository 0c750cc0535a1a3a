namespace Raster;

/// <summary>Turns an object to face another, or a point. Its <see cref="Object3D.Up"/> is a direction of the world.</summary>
public sealed class LookAtConstraint : AimingConstraint
{
    /// <summary>The object to face. Null faces <see cref="Point"/> in the world.</summary>
    public Object3D? Target { get; set; }

    /// <summary>The point to face, in the target's own space.</summary>
    public Vector3 Point { get; set; }

    internal override Object3D? Dependency
    {
        get => Target;
        set => Target = value;
    }

    internal override Pose Solve(Object3D owner, double time)
    {
        // In the parent's space the aim stays true even if the parent is stretched or mirrored.
        Matrix4 toParent = owner.Parent?.MatrixWorld.Inverse() ?? Matrix4.Identity;
        Vector3 forward = toParent.Linear * ((Target?.LocalToWorld(Point) ?? Point) - owner.LocalToWorld(owner.Pivot));
        return forward == default
            ? Pose.Of(owner)
            : Pose.Of(owner) with { Rotation = Aim(owner, forward, toParent.Linear * owner.Up) };
    }
}
