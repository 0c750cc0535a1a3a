using System.Buffers;

namespace Raster;

/// <summary>An object's quaternion, the Euler angles that it was last given, and whether those still hold.</summary>
internal readonly record struct Orientation(Quaternion Quaternion, Euler Angles, bool AnglesHold);

public partial class Object3D
{
    private Vector3 _position, _pivot, _scale = Vector3.One;
    private Quaternion _quaternion = Quaternion.Identity;
    private Euler _rotation;
    private bool _rotationIsCurrent = true;
    private Matrix4 _matrix = Matrix4.Identity, _world;

    // True only if it is true of every ancestor. Readers that race to fill in _world all write the same bits.
    private volatile bool _worldIsCurrent;

    /// <summary>The place in the parent's space.</summary>
    public Vector3 Position
    {
        get => _position;
        set
        {
            _position = value;
            Place(_matrix);
        }
    }

    /// <summary>The orientation as Euler angles; another view of <see cref="Quaternion"/>.</summary>
    public Euler Rotation
    {
        get => _rotationIsCurrent ? _rotation : Euler.FromQuaternion(_quaternion, _rotation.Order);
        set
        {
            Quaternion = Quaternion.FromEuler(value);
            (_rotation, _rotationIsCurrent) = (value, true);
        }
    }

    /// <summary>The orientation in the parent's space.</summary>
    public Quaternion Quaternion
    {
        get => _quaternion;
        set
        {
            (_quaternion, _rotationIsCurrent) = (value, false);
            Place(Matrix4.Compose(default, _quaternion, _scale));
        }
    }

    /// <summary>The stretch along the object's own axes.</summary>
    public Vector3 Scale
    {
        get => _scale;
        set
        {
            _scale = value;
            Place(Matrix4.Compose(default, _quaternion, _scale));
        }
    }

    /// <summary>The local point about which the object turns and scales.</summary>
    public Vector3 Pivot
    {
        get => _pivot;
        set
        {
            _pivot = value;
            Place(_matrix);
        }
    }

    /// <summary>The direction that <see cref="LookAt"/> keeps upright.</summary>
    public Vector3 Up { get; set; } = Vector3.UnitY;

    /// <summary>
    /// From the object's space to its parent's. A matrix that is set is kept exactly, shear included, until the orientation or
    /// the scale is set.
    /// </summary>
    public Matrix4 Matrix
    {
        get => _matrix;
        set
        {
            (_position, _quaternion, _scale) = value.Decompose();
            _position -= PivotShift(value);
            (_matrix, _rotationIsCurrent) = (value, false);
            InvalidateWorld();
        }
    }

    /// <summary>From the object's space to the world's. It is always up to date.</summary>
    public Matrix4 MatrixWorld
    {
        get
        {
            if (!_worldIsCurrent)
                RefreshWorld();
            return _world;
        }
    }

    /// <summary>The place in the world.</summary>
    public Vector3 WorldPosition => MatrixWorld.Position;

    /// <summary>The orientation in the world.</summary>
    public Quaternion WorldQuaternion => MatrixWorld.Decompose().Rotation;

    /// <summary>The scale in the world.</summary>
    public Vector3 WorldScale => MatrixWorld.Decompose().Scale;

    /// <summary>The way the object faces in the world: its +Z, or -Z for cameras and lights.</summary>
    public Vector3 WorldDirection => MatrixWorld.TransformDirection(new(0, 0, FacesNegativeZ ? -1 : 1));

    /// <summary>Whether the orientation was last set as Euler angles, which may then be beyond half a turn.</summary>
    internal bool HasOwnAngles => _rotationIsCurrent;

    /// <summary>Both views of the orientation, to put back exactly as they were.</summary>
    internal Orientation Orientation
    {
        get => new(_quaternion, _rotation, _rotationIsCurrent);
        set => (Quaternion, _rotation, _rotationIsCurrent) = value;
    }

    /// <summary>True of cameras and lights.</summary>
    internal virtual bool FacesNegativeZ => false;

    /// <summary>Turns to face a point in the world.</summary>
    public void LookAt(Vector3 target)
    {
        Vector3 here = WorldPosition;
        var turn =
            Quaternion.FromRotationMatrix(FacesNegativeZ ? Matrix4.LookAt(here, target, Up) : Matrix4.LookAt(target, here, Up));
        Quaternion = Parent is null ? turn : Parent.WorldQuaternion.Inverse() * turn;
    }

    /// <summary>Turns about a unit axis of the object's own space, in radians.</summary>
    public void RotateOnAxis(Vector3 axis, double angle) => Quaternion *= Quaternion.FromAxisAngle(axis, angle);

    /// <summary>Turns about a unit axis of the world, in radians.</summary>
    public void RotateOnWorldAxis(Vector3 axis, double angle) =>
        Quaternion =
            Quaternion.FromAxisAngle(Parent is null ? axis : Parent.WorldQuaternion.Inverse() * axis, angle) * Quaternion;

    /// <summary>Moves along a unit axis of the object's own space.</summary>
    public void TranslateOnAxis(Vector3 axis, double distance) => Position += Quaternion * axis * distance;

    /// <summary>Follows the local transform with another.</summary>
    public void ApplyMatrix(in Matrix4 matrix) => Matrix = matrix * _matrix;

    /// <summary>A point of the object's space, in the world.</summary>
    public Vector3 LocalToWorld(Vector3 point) => MatrixWorld.TransformPoint(point);

    /// <summary>A point of the world, in the object's space.</summary>
    public Vector3 WorldToLocal(Vector3 point) => MatrixWorld.Inverse().TransformPoint(point);

    private Vector3 PivotShift(in Matrix4 matrix) => _pivot == default ? default : _pivot - matrix.Linear * _pivot;

    private void Place(in Matrix4 linear)
    {
        _matrix = linear.WithPosition(_position + PivotShift(linear));
        InvalidateWorld();
    }

    private void InvalidateWorld()
    {
        for (Object3D? node = this; node is not null;)
        {
            bool wasCurrent = node._worldIsCurrent;
            node._worldIsCurrent = false;
            node = node.NextWithin(this, descend: wasCurrent);
        }
    }

    /// <summary>Multiplies from the root down, as a renderer's walk does, so that both get the same bits.</summary>
    private void RefreshWorld()
    {
        int stale = 0;
        for (Object3D? node = Parent; node is { _worldIsCurrent: false }; node = node.Parent)
            stale++;

        if (stale > 0)
        {
            Object3D[] ancestors = ArrayPool<Object3D>.Shared.Rent(stale);
            for (int i = 0; i < stale; i++)
                ancestors[i] = (i == 0 ? this : ancestors[i - 1]).Parent!;
            for (int i = stale - 1; i >= 0; i--)
                ancestors[i].InheritWorld();
            ArrayPool<Object3D>.Shared.Return(ancestors, clearArray: true);
        }

        InheritWorld();
    }

    private void InheritWorld()
    {
        Matrix4 world = Parent is null ? _matrix : Parent._world * _matrix;
        _world = world;
        _worldIsCurrent = true;
    }
}
