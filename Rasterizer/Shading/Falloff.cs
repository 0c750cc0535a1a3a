using static Raster.Lanes.LaneMath;

namespace Raster.Shading;

/// <summary>How a punctual light weakens with distance and towards the edge of its cone.</summary>
internal static class Falloff<T> where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps a light that touches a surface finite: with the inverse square, as if it were 10 cm away.</summary>
    private const float LeastSpread = 0.01f;

    [MethodImpl(Inline)]
    public static T InverseSquare(T squaredDistance) => 1f / T.Max(squaredDistance, LeastSpread);

    [MethodImpl(Kernel)]
    public static T InversePower(T distance, T decay) => 1f / T.Max(Pow(distance, decay), LeastSpread);

    /// <summary>Brings a light smoothly to nothing at its range (Karis 2013, eq. 9).</summary>
    [MethodImpl(Inline)]
    public static T Window(T squaredShareOfRange) => Square(T.Max(1f - Square(squaredShareOfRange), 0f));

    /// <summary>three.js's falloff before r155: a straight ramp to the range, raised to the decay.</summary>
    [MethodImpl(Kernel)]
    public static T Legacy(T shareOfRange, T decay) => Pow(Saturate(1f - shareOfRange), decay);

    [MethodImpl(Inline)]
    public static T Cone(T coneCos, T penumbraCos, T angleCos) => SmoothStep(coneCos, penumbraCos, angleCos);
}
