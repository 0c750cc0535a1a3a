namespace Raster;

/// <summary>
/// A constraint that points one of an object's axes somewhere, and keeps another towards its <see cref="Object3D.Up"/>.
/// </summary>
public abstract class AimingConstraint : Constraint
{
    private protected AimingConstraint()
    {
    }

    /// <summary>The object's own axis that is pointed. Null is +Z, or -Z for cameras and lights.</summary>
    public Vector3? FrontAxis { get; set; }

    /// <summary>The object's own axis that is kept upright.</summary>
    public Vector3 UpAxis { get; set; } = Vector3.UnitY;

    /// <summary>A further turn about the object's own axes.</summary>
    public Euler RotationOffset { get; set; }

    /// <summary>The rotation that takes the front axis to a direction and the up axis towards another.</summary>
    private protected Quaternion Aim(Object3D owner, Vector3 forward, Vector3 up) =>
        Frame(forward, up) * Frame(FrontAxis ?? new(0, 0, owner.FacesNegativeZ ? -1 : 1), UpAxis).Inverse()
        * Quaternion.FromEuler(RotationOffset);

    /// <summary>The rotation that takes -Z to one direction and +Y towards another, or any way if the two are parallel.</summary>
    private protected static Quaternion Frame(Vector3 forward, Vector3 up)
    {
        Vector3 back = forward == default ? Vector3.UnitZ : -forward.Normalized(), right = up.Normalized().Cross(back);
        if (right.Length < 1e-9)
            right = Math.Abs(back.X) < 0.9 ? Vector3.UnitX : Vector3.UnitZ;
        right = right.ProjectOnPlane(back).Normalized();
        return Quaternion.FromRotationMatrix(Matrix4.FromBasis(right, back.Cross(right), back));
    }
}
