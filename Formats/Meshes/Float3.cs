using System.Runtime.InteropServices;

namespace Raster.Formats;

/// <summary>Three values of a vertex attribute, as they are stored.</summary>
internal readonly record struct Float3(float X, float Y, float Z)
{
    /// <summary>False for the zero and NaN vectors that exporters write in place of a normal.</summary>
    public bool IsDirection => (X != 0 || Y != 0 || Z != 0) && float.IsFinite(X) && float.IsFinite(Y) && float.IsFinite(Z);

    public static Float3 From(Vector3 vector) => new((float)vector.X, (float)vector.Y, (float)vector.Z);

    /// <summary>The unit normal of a counter-clockwise triangle; zero if it has no area.</summary>
    public static Float3 NormalOf(Float3 a, Float3 b, Float3 c)
    {
        Vector3 normal = (c.ToVector() - b.ToVector()).Cross(a.ToVector() - b.ToVector());
        double length = normal.Length;
        return length > 0 ? From(normal / length) : default;
    }

    /// <summary>Views a tightly packed attribute as its triples.</summary>
    public static Span<Float3> Of(Span<float> values) => MemoryMarshal.Cast<float, Float3>(values);

    public Vector3 ToVector() => new(X, Y, Z);
}
