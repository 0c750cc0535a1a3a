namespace Raster.Formats;

/// <summary>
/// A model's place in its parent. The FBX SDK defines it as
/// T · Roff · Rp · Rpre · R · Rpost⁻¹ · Rp⁻¹ · Soff · Sp · S · Sp⁻¹, which comes to one position, one rotation and one scale.
/// </summary>
internal sealed class FbxTransform(FbxObject model)
{
    private const int ScaleAfterRotation = 0, IgnoreParentScale = 2;

    private readonly Quaternion _preRotation = FromDegrees(model.Vector("PreRotation") ?? default, EulerOrder.ZYX);
    private readonly Quaternion _postRotation = FromDegrees(model.Vector("PostRotation") ?? default, EulerOrder.ZYX);
    private readonly Vector3 _rotationOffset = model.Vector("RotationOffset") ?? default;
    private readonly Vector3 _rotationPivot = model.Vector("RotationPivot") ?? default;
    private readonly Vector3 _scalingOffset = model.Vector("ScalingOffset") ?? default;
    private readonly Vector3 _scalingPivot = model.Vector("ScalingPivot") ?? default;
    private readonly double _inheritance = model.Number("InheritType") ?? ScaleAfterRotation;

    // FBX names the axes in the order that they are applied, and three.js in the order that the matrices are written.
    private readonly EulerOrder _order = model.Number("RotationOrder") switch
    {
        1 => EulerOrder.YZX,
        2 => EulerOrder.XZY,
        3 => EulerOrder.ZXY,
        4 => EulerOrder.YXZ,
        5 => EulerOrder.XYZ,
        _ => EulerOrder.ZYX,
    };

    public Vector3 Translation { get; } = model.Vector("Lcl Translation") ?? default;

    public Vector3 Degrees { get; } = model.Vector("Lcl Rotation") ?? default;

    public Vector3 Scaling { get; } = model.Vector("Lcl Scaling") ?? Vector3.One;

    /// <summary>Whether turning or scaling the model also moves its origin.</summary>
    public bool HasPivots => _rotationPivot != default || _scalingPivot != default || _scalingOffset != default;

    /// <summary>Maya's "segment scale compensate": the parent's scale moves this model but does not stretch it.</summary>
    public bool IgnoresParentScale => _inheritance == IgnoreParentScale;

    /// <summary>What moves a model's geometry but not its children.</summary>
    public static Matrix4 Geometric(FbxObject model) => Matrix4.Compose(
        model.Vector("GeometricTranslation") ?? default,
        FromDegrees(model.Vector("GeometricRotation") ?? default, EulerOrder.ZYX),
        model.Vector("GeometricScaling") ?? Vector3.One);

    /// <summary>The scale that undoes another, if any can.</summary>
    public static Vector3 Undoing(Vector3 scale) =>
        scale is { X: not 0, Y: not 0, Z: not 0 } ? new(1 / scale.X, 1 / scale.Y, 1 / scale.Z) : Vector3.One;

    public Quaternion RotationFor(Vector3 degrees) => _preRotation * FromDegrees(degrees, _order) * _postRotation.Inverse();

    public Vector3 PositionFor(Vector3 translation, Quaternion rotation, Vector3 scaling) =>
        translation + _rotationOffset + _rotationPivot
        + rotation * (_scalingOffset + _scalingPivot - scaling * _scalingPivot - _rotationPivot);

    /// <summary>Places a node that has its parent already. The position goes to the node or to its anchor.</summary>
    public void ApplyTo(Object3D node, Object3D positioned)
    {
        node.Quaternion = RotationFor(Degrees);
        node.Scale = Scaling;
        positioned.Position = PositionFor(Translation, node.Quaternion, Scaling);
        if (_inheritance is not (ScaleAfterRotation or IgnoreParentScale))
            return;

        // In these two modes an inherited scale acts along the model's own axes. That differs only if it is uneven.
        Matrix4 parent = node.Parent!.MatrixWorld;
        Vector3 stretch = new(parent.Linear.Column(0).Length, parent.Linear.Column(1).Length, parent.Linear.Column(2).Length);
        double least = Math.Min(stretch.X, Math.Min(stretch.Y, stretch.Z));
        if (least > 0 && parent.MaxScaleOnAxis > least * (1 + 1e-6))
        {
            Matrix4 turned = Matrix4.Compose(default, node.Quaternion, stretch * Scaling);
            node.Matrix = (Matrix4.Scaling(Undoing(stretch)) * turned).WithPosition(node.Position);
        }
    }

    private static Quaternion FromDegrees(Vector3 degrees, EulerOrder order)
    {
        Vector3 radians = degrees * (Math.PI / 180);
        return degrees == default ? Quaternion.Identity : Quaternion.FromEuler(new(radians.X, radians.Y, radians.Z, order));
    }
}
