namespace Raster;

/// <summary>A curve in the plane.</summary>
public abstract class Curve2 : Curve<Vector2>
{
    /// <summary>A point of the plane at Z = 0, so that it can use the formulas for space.</summary>
    private protected sealed override Vector3 ToSpace(Vector2 point) => new(point.X, point.Y, 0);

    private protected sealed override Vector2 FromSpace(Vector3 point) => new(point.X, point.Y);
}
