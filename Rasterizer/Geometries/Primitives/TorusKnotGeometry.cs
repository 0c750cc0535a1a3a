namespace Raster;

/// <summary>A tube along a (p, q) knot on a torus around Z.</summary>
public sealed class TorusKnotGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public TorusKnotGeometry(
        double radius = 1, double tube = 0.4, int tubularSegments = 64, int radialSegments = 8, double p = 2, double q = 3)
    {
        (Radius, Tube, TubularSegments, RadialSegments, P, Q) = (radius, tube, tubularSegments, radialSegments, p, q);
        ArgumentOutOfRangeException.ThrowIfZero(p);
        var surface = SurfaceBuilder.ForGrid(SurfaceBuilder.Segments(radialSegments), SurfaceBuilder.Segments(tubularSegments));
        Vector2[] circle = SurfaceBuilder.Arc(radialSegments);
        for (int ring = 0; ring <= tubularSegments; ring++)
        {
            double u = (double)ring / tubularSegments, angle = u * p * Math.Tau;
            // The frame comes from a chord of 0.01 radians, as in three.js, and not from the true tangent.
            Vector3 here = Knot(angle), ahead = Knot(angle + 0.01), chord = ahead - here;
            Vector3 binormal = chord.Cross(here + ahead).Normalized();
            surface.TubeRing(here, binormal.Cross(chord).Normalized(), binormal, tube, circle, u);
        }

        surface.Grid(radialSegments, tubularSegments);
        Adopt(surface);
    }

    /// <summary>The radius of the torus.</summary>
    public double Radius { get; }

    /// <summary>The radius of the tube.</summary>
    public double Tube { get; }

    /// <summary>The number of cells along the tube.</summary>
    public int TubularSegments { get; }

    /// <summary>The number of cells around the tube.</summary>
    public int RadialSegments { get; }

    /// <summary>How many times the knot goes around Z.</summary>
    public double P { get; }

    /// <summary>How many times it goes through the torus's hole.</summary>
    public double Q { get; }

    private Vector3 Knot(double angle)
    {
        (double y, double x) = PortableMath.SinCos(angle);
        (double lift, double reach) = PortableMath.SinCos(Q / P * angle);
        return new Vector3((2 + reach) * x, (2 + reach) * y, lift) * (Radius / 2);
    }
}
