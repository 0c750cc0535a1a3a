namespace Raster;

/// <summary>A point of a curve, with unit vectors along and across the curve there.</summary>
public readonly record struct CurveFrame(Vector3 Position, Vector3 Tangent, Vector3 Normal)
{
    /// <summary>The third axis, perpendicular to the other two.</summary>
    public Vector3 Binormal => Tangent.Cross(Normal);
}

/// <summary>A curve in space.</summary>
public abstract class Curve3 : Curve<Vector3>
{
    /// <summary>
    /// Evenly spaced frames that twist as little as possible (Hanson and Ma 1995). If closed, the twist that is left between the
    /// last and the first is spread along the curve.
    /// </summary>
    public CurveFrame[] ComputeFrenetFrames(int segments, bool closed = false)
    {
        var frames = new CurveFrame[SurfaceBuilder.Segments(segments) + 1];
        for (int i = 0; i <= segments; i++)
        {
            double t = ParameterAt((double)i / segments);
            Vector3 tangent = GetTangent(t);
            frames[i] = new(GetPoint(t), tangent, i == 0 ? FirstNormal(tangent) : Transport(frames[i - 1], tangent));
        }

        if (closed)
        {
            (Vector3 first, Vector3 last) = (frames[0].Normal, frames[^1].Normal);
            double twist = first.AngleTo(last) * (frames[0].Tangent.Dot(first.Cross(last)) > 0 ? -1 : 1);
            for (int i = 1; i <= segments; i++)
            {
                var untwist = Quaternion.FromAxisAngle(frames[i].Tangent, twist * i / segments);
                frames[i] = frames[i] with { Normal = untwist * frames[i].Normal };
            }
        }

        return frames;
    }

    private protected sealed override Vector3 ToSpace(Vector3 point) => point;

    private protected sealed override Vector3 FromSpace(Vector3 point) => point;

    /// <summary>Points away from the axis that is most nearly perpendicular to the tangent.</summary>
    private static Vector3 FirstNormal(Vector3 tangent)
    {
        double x = Math.Abs(tangent.X), y = Math.Abs(tangent.Y), z = Math.Abs(tangent.Z);
        Vector3 axis = z <= Math.Min(x, y) ? Vector3.UnitZ : y <= x ? Vector3.UnitY : Vector3.UnitX;
        return -axis.ProjectOnPlane(tangent).Normalized();
    }

    private static Vector3 Transport(CurveFrame from, Vector3 tangent) =>
        Quaternion.FromAxisAngle(from.Tangent.Cross(tangent).Normalized(), from.Tangent.AngleTo(tangent)) * from.Normal;
}
