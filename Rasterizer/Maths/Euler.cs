namespace Raster;

/// <summary>
/// The order of intrinsic rotations: XYZ turns about X, then about the turned Y, then about the twice-turned Z.
/// </summary>
public enum EulerOrder
{
    /// <summary>X, then Y, then Z.</summary>
    XYZ,
    /// <summary>Y, then X, then Z: yaw, pitch and roll for a camera.</summary>
    YXZ,
    /// <summary>Z, then X, then Y.</summary>
    ZXY,
    /// <summary>Z, then Y, then X.</summary>
    ZYX,
    /// <summary>Y, then Z, then X.</summary>
    YZX,
    /// <summary>X, then Z, then Y.</summary>
    XZY,
}

/// <summary>A rotation as three angles in radians.</summary>
public readonly record struct Euler(double X, double Y, double Z, EulerOrder Order = EulerOrder.XYZ)
{
    /// <summary>The angles of a unit quaternion.</summary>
    public static Euler FromQuaternion(Quaternion rotation, EulerOrder order = EulerOrder.XYZ) =>
        FromRotationMatrix(Matrix4.Rotation(rotation), order);

    /// <summary>The angles of an unscaled rotation matrix (Shoemake 1994). In gimbal lock the last angle is 0.</summary>
    public static Euler FromRotationMatrix(in Matrix4 m, EulerOrder order = EulerOrder.XYZ)
    {
        (int i, int j, int k) = Axes(order);
        double parity = j == (i + 1) % 3 ? 1 : -1;
        double cosine = Math.Sqrt(m[i, i] * m[i, i] + m[i, j] * m[i, j]);

        Span<double> angles = [0, 0, 0];
        angles[j] = PortableMath.Atan2(parity * m[i, k], cosine);
        if (cosine > 1e-8)
        {
            angles[i] = PortableMath.Atan2(-parity * m[j, k], m[k, k]);
            angles[k] = PortableMath.Atan2(-parity * m[i, j], m[i, i]);
        }
        else
        {
            angles[i] = PortableMath.Atan2(parity * m[k, j], m[j, j]);
        }

        // Adding zero turns -0 into 0.
        return new(angles[0] + 0.0, angles[1] + 0.0, angles[2] + 0.0, order);
    }

    /// <summary>The same rotation in another order.</summary>
    public Euler Reorder(EulerOrder order) => FromQuaternion(Quaternion.FromEuler(this), order);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z}, {Order})");

    internal static (int First, int Second, int Third) Axes(EulerOrder order) => order switch
    {
        EulerOrder.XYZ => (0, 1, 2),
        EulerOrder.YXZ => (1, 0, 2),
        EulerOrder.ZXY => (2, 0, 1),
        EulerOrder.ZYX => (2, 1, 0),
        EulerOrder.YZX => (1, 2, 0),
        EulerOrder.XZY => (0, 2, 1),
        _ => throw new ArgumentOutOfRangeException(nameof(order)),
    };
}
