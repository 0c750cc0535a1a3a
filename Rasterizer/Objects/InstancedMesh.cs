namespace Raster;

/// <summary>Many copies of one mesh, each with its own transform and colour.</summary>
public class InstancedMesh : Mesh
{
    private int _count;
    private Bounds? _bounds;

    /// <summary>Creates instances that all sit at the origin.</summary>
    public InstancedMesh(BufferGeometry? geometry, Material? material, int count)
        : base(geometry, material)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Array.MaxLength / 16);
        InstanceMatrix = new(new float[count * 16], 16);
        _count = count;
        for (int i = 0; i < count; i++)
            SetMatrixAt(i, Matrix4.Identity);
    }

    /// <summary>Each instance's transform within the mesh: 16 numbers, column by column.</summary>
    public BufferAttribute InstanceMatrix { get; private set; }

    /// <summary>Each instance's linear colour, which multiplies the material's. Null until one is set.</summary>
    public BufferAttribute? InstanceColor { get; private set; }

    /// <summary>How many instances are drawn, up to the number created.</summary>
    public int Count
    {
        get => _count;
        set => _count = value >= 0 && value <= InstanceMatrix.Count
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value),
                $"The mesh has room for 0 to {InstanceMatrix.Count} instances.");
    }

    /// <summary>The box around every instance, in the mesh's space.</summary>
    public override Box3 BoundingBox
    {
        get
        {
            Box3 one = Geometry.BoundingBox, all = Box3.Empty;
            for (int i = 0; i < _count; i++)
                all = all.Union(one.Transform(GetMatrixAt(i)));
            return all;
        }
    }

    /// <summary>A sphere around every instance, in the mesh's space.</summary>
    public override Sphere BoundingSphere
    {
        get
        {
            Sphere one = Geometry.BoundingSphere, all = Sphere.Empty;
            if (_bounds is { } known && (known.Version, known.Count, known.One) == (InstanceMatrix.Version, _count, one))
                return known.All;

            for (int i = 0; i < _count; i++)
            {
                Sphere instance = one.Transform(GetMatrixAt(i));
                if (double.IsFinite(instance.Radius + instance.Center.LengthSquared))
                    all = all.Union(instance);
            }

            _bounds = new(InstanceMatrix.Version, _count, one, all);
            return all;
        }
    }

    /// <summary>An instance's transform.</summary>
    public Matrix4 GetMatrixAt(int index) => Matrix4.FromColumnMajor(InstanceMatrix.Array.AsSpan(index * 16, 16));

    /// <summary>Sets an instance's transform.</summary>
    public void SetMatrixAt(int index, in Matrix4 matrix)
    {
        matrix.CopyTo(InstanceMatrix.Array.AsSpan(index * 16, 16));
        InstanceMatrix.Version++;
    }

    /// <summary>An instance's colour, white unless set.</summary>
    public Color GetColorAt(int index) => InstanceColor?.GetVector3(index) is Vector3 v ? new(v.X, v.Y, v.Z) : Color.White;

    /// <summary>Sets an instance's colour.</summary>
    public void SetColorAt(int index, Color color)
    {
        if (InstanceColor is null)
        {
            InstanceColor = new(new float[InstanceMatrix.Count * 3], 3);
            Array.Fill(InstanceColor.Array, 1);
        }

        InstanceColor.Set(index, new Vector3(color.R, color.G, color.B));
    }

    /// <inheritdoc/>
    protected override void CompleteClone(IReadOnlyDictionary<Object3D, Object3D> clones)
    {
        base.CompleteClone(clones);
        (InstanceMatrix, InstanceColor, _bounds) = (InstanceMatrix.Clone(), InstanceColor?.Clone(), null);
    }

    private sealed record Bounds(int Version, int Count, Sphere One, Sphere All);
}
