namespace Raster;

/// <summary>A round tube along a curve.</summary>
public sealed class TubeGeometry : BufferGeometry
{
    /// <summary>Builds the vertices.</summary>
    public TubeGeometry(
        Curve3? path = null, int tubularSegments = 64, double radius = 1, int radialSegments = 8, bool closed = false)
    {
        (TubularSegments, Radius, RadialSegments, Closed) = (tubularSegments, radius, radialSegments, closed);
        Path = path ?? new QuadraticBezierCurve3(new(-1, -1, 0), new(-1, 1, 0), new(1, 1, 0));
        var surface = SurfaceBuilder.ForGrid(SurfaceBuilder.Segments(radialSegments), SurfaceBuilder.Segments(tubularSegments));
        Vector2[] circle = SurfaceBuilder.Arc(radialSegments);
        CurveFrame[] frames = Path.ComputeFrenetFrames(tubularSegments, closed);
        for (int ring = 0; ring <= tubularSegments; ring++)
        {
            CurveFrame frame = frames[closed ? ring % tubularSegments : ring];
            surface.TubeRing(frame.Position, frame.Normal, frame.Binormal, radius, circle, (double)ring / tubularSegments);
        }

        surface.Grid(radialSegments, tubularSegments);
        Adopt(surface);
    }

    /// <summary>The middle of the tube.</summary>
    public Curve3 Path { get; }

    /// <summary>The number of cells along the tube.</summary>
    public int TubularSegments { get; }

    /// <summary>The radius of the tube.</summary>
    public double Radius { get; }

    /// <summary>The number of cells around the tube.</summary>
    public int RadialSegments { get; }

    /// <summary>Whether the end joins the start.</summary>
    public bool Closed { get; }
}
