namespace Raster;

// The corners and faces are in three.js's order, which fixes the order of the vertices.

/// <summary>Four triangular faces.</summary>
public sealed class TetrahedronGeometry(double radius = 1, int detail = 0) : PolyhedronGeometry(
    [1, 1, 1, -1, -1, 1, -1, 1, -1, 1, -1, -1], [2, 1, 0, 0, 3, 2, 1, 3, 0, 2, 3, 1], radius, detail);

/// <summary>Eight triangular faces.</summary>
public sealed class OctahedronGeometry(double radius = 1, int detail = 0) : PolyhedronGeometry(
    [1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1],
    [0, 2, 4, 0, 4, 3, 0, 3, 5, 0, 5, 2, 1, 2, 5, 1, 5, 3, 1, 3, 4, 1, 4, 2], radius, detail);

/// <summary>Twenty triangular faces.</summary>
public sealed class IcosahedronGeometry(double radius = 1, int detail = 0) : PolyhedronGeometry(
    [
        -1, Phi, 0, 1, Phi, 0, -1, -Phi, 0, 1, -Phi, 0,
        0, -1, Phi, 0, 1, Phi, 0, -1, -Phi, 0, 1, -Phi,
        Phi, 0, -1, Phi, 0, 1, -Phi, 0, -1, -Phi, 0, 1,
    ],
    [
        0, 11, 5, 0, 5, 1, 0, 1, 7, 0, 7, 10, 0, 10, 11, 1, 5, 9, 5, 11, 4, 11, 10, 2, 10, 7, 6, 7, 1, 8,
        3, 9, 4, 3, 4, 2, 3, 2, 6, 3, 6, 8, 3, 8, 9, 4, 9, 5, 2, 4, 11, 6, 2, 10, 8, 6, 7, 9, 8, 1,
    ],
    radius, detail)
{
    /// <summary>The golden ratio.</summary>
    internal const double Phi = 1.618033988749895;
}

/// <summary>Twelve pentagonal faces.</summary>
public sealed class DodecahedronGeometry(double radius = 1, int detail = 0) : PolyhedronGeometry(
    [
        -1, -1, -1, -1, -1, 1, -1, 1, -1, -1, 1, 1, 1, -1, -1, 1, -1, 1, 1, 1, -1, 1, 1, 1,
        0, -Short, -Long, 0, -Short, Long, 0, Short, -Long, 0, Short, Long,
        -Short, -Long, 0, -Short, Long, 0, Short, -Long, 0, Short, Long, 0,
        -Long, 0, -Short, Long, 0, -Short, -Long, 0, Short, Long, 0, Short,
    ],
    [
        3, 11, 7, 3, 7, 15, 3, 15, 13, 7, 19, 17, 7, 17, 6, 7, 6, 15, 17, 4, 8, 17, 8, 10, 17, 10, 6,
        8, 0, 16, 8, 16, 2, 8, 2, 10, 0, 12, 1, 0, 1, 18, 0, 18, 16, 6, 10, 2, 6, 2, 13, 6, 13, 15,
        2, 16, 18, 2, 18, 3, 2, 3, 13, 18, 1, 9, 18, 9, 11, 18, 11, 3, 4, 14, 12, 4, 12, 0, 4, 0, 8,
        11, 9, 5, 11, 5, 19, 11, 19, 7, 19, 5, 14, 19, 14, 4, 19, 4, 17, 1, 12, 14, 1, 14, 5, 1, 5, 9,
    ],
    radius, detail)
{
    private const double Long = IcosahedronGeometry.Phi, Short = 1 / Long;
}
