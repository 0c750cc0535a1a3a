namespace Raster.Frames;

/// <summary>A point, direction or colour of a frame, rounded to floats as a GPU would receive it.</summary>
internal readonly record struct Float3(float X, float Y, float Z)
{
    public static implicit operator Float3(Vector3 v) => new((float)v.X, (float)v.Y, (float)v.Z);

    public static implicit operator Float3(Color c) => new((float)c.R, (float)c.G, (float)c.B);

    /// <summary>The value in every lane.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> Uniform<T>(in Float3 value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : unmanaged, ILanes<T> => new(T.Uniform(value.X, name), T.Uniform(value.Y, name), T.Uniform(value.Z, name));
}

/// <summary>A row of a matrix, a plane, or a colour with alpha.</summary>
internal readonly record struct Float4(float X, float Y, float Z, float W)
{
    public static implicit operator Float4(Vector4 v) => new((float)v.X, (float)v.Y, (float)v.Z, (float)v.W);

    [MethodImpl(Inline)]
    public T OfDirection<T>(in Vec3<T> v, string name) where T : unmanaged, ILanes<T> =>
        T.Uniform(X, name) * v.X + T.Uniform(Y, name) * v.Y + T.Uniform(Z, name) * v.Z;

    [MethodImpl(Inline)]
    public T OfPoint<T>(in Vec3<T> p, string name) where T : unmanaged, ILanes<T> => OfDirection(p, name) + T.Uniform(W, name);
}

/// <summary>A matrix of a frame, by rows.</summary>
internal readonly struct Float4x4(in Matrix4 m)
{
    public readonly Float4 X = new((float)m.M11, (float)m.M12, (float)m.M13, (float)m.M14);
    public readonly Float4 Y = new((float)m.M21, (float)m.M22, (float)m.M23, (float)m.M24);
    public readonly Float4 Z = new((float)m.M31, (float)m.M32, (float)m.M33, (float)m.M34);
    public readonly Float4 W = new((float)m.M41, (float)m.M42, (float)m.M43, (float)m.M44);

    public static implicit operator Float4x4(in Matrix4 matrix) => new(matrix);

    public static implicit operator Float4x4(in Matrix3 m) =>
        new(new(m.M11, m.M12, m.M13, 0, m.M21, m.M22, m.M23, 0, m.M31, m.M32, m.M33, 0, 0, 0, 0, 1));

    [MethodImpl(Inline)]
    public static Vec3<T> TransformDirection<T>(
        in Float4x4 m, in Vec3<T> v, [CallerArgumentExpression(nameof(m))] string name = "")
        where T : unmanaged, ILanes<T> => new(m.X.OfDirection(v, name), m.Y.OfDirection(v, name), m.Z.OfDirection(v, name));

    /// <summary>Applies the first three rows, which is all there is to an affine matrix.</summary>
    [MethodImpl(Inline)]
    public static Vec3<T> TransformPoint<T>(in Float4x4 m, in Vec3<T> p, [CallerArgumentExpression(nameof(m))] string name = "")
        where T : unmanaged, ILanes<T> => new(m.X.OfPoint(p, name), m.Y.OfPoint(p, name), m.Z.OfPoint(p, name));

    [MethodImpl(Inline)]
    public static Vec4<T> Project<T>(in Float4x4 m, in Vec3<T> p, [CallerArgumentExpression(nameof(m))] string name = "")
        where T : unmanaged, ILanes<T> =>
            new(m.X.OfPoint(p, name), m.Y.OfPoint(p, name), m.Z.OfPoint(p, name), m.W.OfPoint(p, name));
}

/// <summary>Which coordinates a map is read at: one of the four sets, through an affine transform.</summary>
internal readonly record struct UvSource(
    int Channel, float UFromU, float UFromV, float UOffset, float VFromU, float VFromV, float VOffset)
{
    public static UvSource Of(int channel, in Matrix3 m) =>
        new(channel, (float)m[0, 0], (float)m[0, 1], (float)m[0, 2], (float)m[1, 0], (float)m[1, 1], (float)m[1, 2]);

    /// <summary>Most maps are only scaled and moved, which takes half the arithmetic.</summary>
    public bool IsTurned { [MethodImpl(Inline)] get => UFromV != 0 || VFromU != 0; }

    [MethodImpl(Inline)]
    public UvMatrix<T> Matrix<T>() where T : unmanaged, ILanes<T> =>
        new(new(T.Uniform(UFromU), T.Uniform(VFromV)), new(T.Uniform(UFromV), T.Uniform(VFromU)));

    [MethodImpl(Inline)]
    public Vec2<T> Offset<T>() where T : unmanaged, ILanes<T> => new(T.Uniform(UOffset), T.Uniform(VOffset));

    [MethodImpl(Inline)]
    public Vec2<T> Step<T>(in Vec2<T> step) where T : unmanaged, ILanes<T> => Matrix<T>().Step(IsTurned, step);

    [MethodImpl(Inline)]
    public Vec2<T> Point<T>(in Vec2<T> uv) where T : unmanaged, ILanes<T> => Step(uv) + Offset<T>();
}

/// <summary>The linear part of a <see cref="UvSource"/> in lanes, so that a loop can keep it in registers.</summary>
internal readonly struct UvMatrix<T> where T : unmanaged, ILanes<T>
{
    private readonly Vec2<T> _fromOwn, _fromOther;

    [MethodImpl(Inline)]
    public UvMatrix(in Vec2<T> fromOwn, in Vec2<T> fromOther)
    {
        _fromOwn = fromOwn;
        _fromOther = fromOther;
    }

    [MethodImpl(Inline)]
    public Vec2<T> Step(bool isTurned, Vec2<T> step) =>
        isTurned ? _fromOwn * step + _fromOther * new Vec2<T>(step.Y, step.X) : _fromOwn * step;
}
