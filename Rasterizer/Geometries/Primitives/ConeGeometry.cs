namespace Raster;

/// <summary>A cone with its tip at +Y.</summary>
public sealed class ConeGeometry(
    double radius = 1, double height = 1, int radialSegments = 32, int heightSegments = 1, bool openEnded = false,
    double thetaStart = 0, double thetaLength = Math.Tau)
    : CylinderGeometry(0, radius, height, radialSegments, heightSegments, openEnded, thetaStart, thetaLength)
{
    /// <summary>The radius of the base.</summary>
    public double Radius => RadiusBottom;
}
