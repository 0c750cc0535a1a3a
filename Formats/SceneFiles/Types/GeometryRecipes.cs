using static Raster.Formats.SceneFiles.Kinds;

namespace Raster.Formats.SceneFiles;

/// <summary>The generated geometries, with their constructors' parameters in order.</summary>
internal static class GeometryRecipes
{
    private static readonly Kind<BufferGeometry?> Source = new(
        json => GeometryTypes.Library.Kind.Read(json), (_, _) => null, schemas => GeometryTypes.Library.Kind.Schema(schemas));

    private static readonly Kind<int> Segments = CurveTypes.Segments;

    public static Recipe[] All { get; } =
    [
        new Recipe<BoxGeometry>(
            "BoxGeometry",
            a => new(a[0], a[1], a[2], a[3], a[4], a[5]),
            a => 2 * (Grid(a[3], a[4]) + Grid(a[4], a[5]) + Grid(a[5], a[3])))
        {
            { "width", Number, 1, g => g.Width },
            { "height", Number, 1, g => g.Height },
            { "depth", Number, 1, g => g.Depth },
            { "widthSegments", Segments, 1, g => g.WidthSegments },
            { "heightSegments", Segments, 1, g => g.HeightSegments },
            { "depthSegments", Segments, 1, g => g.DepthSegments },
        },
        new Recipe<CapsuleGeometry>(
            "CapsuleGeometry",
            a => new(a[0], a[1], a[2], a[3], a[4]),
            a => 2 * Grid(a[2], a[3]) + Grid(a[3], a[4]))
        {
            { "radius", Number, 1, g => g.Radius },
            { "height", Number, 1, g => g.Height },
            { "capSegments", Segments, 4, g => g.CapSegments },
            { "radialSegments", Segments, 8, g => g.RadialSegments },
            { "heightSegments", Segments, 1, g => g.HeightSegments },
        },
        new Recipe<CircleGeometry>("CircleGeometry", a => new(a[0], a[1], a[2], a[3]), a => Grid(a[1], 0))
        {
            { "radius", Number, 1, g => g.Radius },
            { "segments", Segments, 32, g => g.Segments },
            { "thetaStart", Number, 0, g => g.ThetaStart },
            { "thetaLength", Number, Math.Tau, g => g.ThetaLength },
        },
        new Recipe<CylinderGeometry>(
            "CylinderGeometry",
            a => new(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]),
            a => Grid(a[3], a[4]) + Grid(a[3], 3))
        {
            { "radiusTop", Number, 1, g => g.RadiusTop },
            { "radiusBottom", Number, 1, g => g.RadiusBottom },
            { "height", Number, 1, g => g.Height },
            { "radialSegments", Segments, 32, g => g.RadialSegments },
            { "heightSegments", Segments, 1, g => g.HeightSegments },
            { "openEnded", Flag, false, g => g.OpenEnded },
            { "thetaStart", Number, 0, g => g.ThetaStart },
            { "thetaLength", Number, Math.Tau, g => g.ThetaLength },
        },
        new Recipe<ConeGeometry>(
            "ConeGeometry",
            a => new(a[0], a[1], a[2], a[3], a[4], a[5], a[6]),
            a => Grid(a[2], a[3]) + Grid(a[2], 1))
        {
            { "radius", Number, 1, g => g.Radius },
            { "height", Number, 1, g => g.Height },
            { "radialSegments", Segments, 32, g => g.RadialSegments },
            { "heightSegments", Segments, 1, g => g.HeightSegments },
            { "openEnded", Flag, false, g => g.OpenEnded },
            { "thetaStart", Number, 0, g => g.ThetaStart },
            { "thetaLength", Number, Math.Tau, g => g.ThetaLength },
        },
        new Recipe<PlaneGeometry>("PlaneGeometry", a => new(a[0], a[1], a[2], a[3]), a => Grid(a[2], a[3]))
        {
            { "width", Number, 1, g => g.Width },
            { "height", Number, 1, g => g.Height },
            { "widthSegments", Segments, 1, g => g.WidthSegments },
            { "heightSegments", Segments, 1, g => g.HeightSegments },
        },
        new Recipe<TerrainGeometry>("TerrainGeometry", a => new(a[0], a[1], a[2], a[3], a[4], a[5]), a => Grid(a[2], a[2]))
        {
            { "size", Positive, 100 },
            { "height", Number, 20 },
            { "segments", Segments, 128 },
            { "hills", Between(0, 1e6), 3 },
            { "island", Between(0, 1), 0 },
            { "seed", Whole(0), 0 },
        },
        new Recipe<RingGeometry>("RingGeometry", a => new(a[0], a[1], a[2], a[3], a[4], a[5]), a => Grid(a[2], a[3]))
        {
            { "innerRadius", Number, 0.5, g => g.InnerRadius },
            { "outerRadius", Number, 1, g => g.OuterRadius },
            { "thetaSegments", Segments, 32, g => g.ThetaSegments },
            { "phiSegments", Segments, 1, g => g.PhiSegments },
            { "thetaStart", Number, 0, g => g.ThetaStart },
            { "thetaLength", Number, Math.Tau, g => g.ThetaLength },
        },
        new Recipe<SphereGeometry>("SphereGeometry", a => new(a[0], a[1], a[2], a[3], a[4], a[5], a[6]), a => Grid(a[1], a[2]))
        {
            { "radius", Number, 1, g => g.Radius },
            { "widthSegments", Segments, 32, g => g.WidthSegments },
            { "heightSegments", Segments, 16, g => g.HeightSegments },
            { "phiStart", Number, 0, g => g.PhiStart },
            { "phiLength", Number, Math.Tau, g => g.PhiLength },
            { "thetaStart", Number, 0, g => g.ThetaStart },
            { "thetaLength", Number, Math.PI, g => g.ThetaLength },
        },
        new Recipe<TorusGeometry>("TorusGeometry", a => new(a[0], a[1], a[2], a[3], a[4], a[5], a[6]), a => Grid(a[2], a[3]))
        {
            { "radius", Number, 1, g => g.Radius },
            { "tube", Number, 0.4, g => g.Tube },
            { "radialSegments", Segments, 12, g => g.RadialSegments },
            { "tubularSegments", Segments, 48, g => g.TubularSegments },
            { "arc", Number, Math.Tau, g => g.Arc },
            { "thetaStart", Number, 0, g => g.ThetaStart },
            { "thetaLength", Number, Math.Tau, g => g.ThetaLength },
        },
        new Recipe<TorusKnotGeometry>("TorusKnotGeometry", a => new(a[0], a[1], a[2], a[3], a[4], a[5]), a => Grid(a[2], a[3]))
        {
            { "radius", Number, 1, g => g.Radius },
            { "tube", Number, 0.4, g => g.Tube },
            { "tubularSegments", Segments, 64, g => g.TubularSegments },
            { "radialSegments", Segments, 8, g => g.RadialSegments },
            { "p", Number, 2, g => g.P },
            { "q", Number, 3, g => g.Q },
        },
        Solid<TetrahedronGeometry>("TetrahedronGeometry", 4, a => new(a[0], a[1])),
        Solid<OctahedronGeometry>("OctahedronGeometry", 8, a => new(a[0], a[1])),
        Solid<IcosahedronGeometry>("IcosahedronGeometry", 20, a => new(a[0], a[1])),
        Solid<DodecahedronGeometry>("DodecahedronGeometry", 36, a => new(a[0], a[1])),
        new Recipe<PolyhedronGeometry>(
            "PolyhedronGeometry",
            a => new(a[0].As<IReadOnlyList<double>>(), a[1].As<IReadOnlyList<int>>(), a[2], a[3]),
            a => a[1].As<IReadOnlyList<int>>().Count * Grid(a[3], a[3]))
        {
            { "vertices", Number.List(), [], g => g.Vertices },
            { "indices", Whole(0).List(), [], g => g.Indices },
            { "radius", Number, 1, g => g.Radius },
            { "detail", Segments, 0, g => g.Detail },
        },
        new Recipe<LatheGeometry>(
            "LatheGeometry",
            a => new(a[0].As<IReadOnlyList<Vector2>?>(), a[1], a[2], a[3]),
            a => Grid(a[0].As<IReadOnlyList<Vector2>?>()?.Count ?? 3, a[1]))
        {
            { "points", Pair.List().Optional(), null, g => g.Points },
            { "segments", Segments, 12, g => g.Segments },
            { "phiStart", Number, 0, g => g.PhiStart },
            { "phiLength", Number, Math.Tau, g => g.PhiLength },
        },
        new Recipe<TubeGeometry>("TubeGeometry", a => new(a[0].As<Curve3?>(), a[1], a[2], a[3], a[4]), a => Grid(a[1], a[3]))
        {
            { "path", CurveTypes.Spatial.Optional(), null },
            { "tubularSegments", Segments, 64 },
            { "radius", Number, 1 },
            { "radialSegments", Segments, 8 },
            { "closed", Flag, false },
        },
        new Recipe<ShapeGeometry>(
            "ShapeGeometry",
            a => a[0].Value is IReadOnlyList<Shape> shapes ? new(shapes, a[1]) : new((Shape?)null, a[1]),
            a => OutlinePoints(a[0], a[1]))
        {
            { "shapes", CurveTypes.Shapes.Optional(), null },
            { "curveSegments", Segments, 12 },
        },
        new Recipe<ExtrudeGeometry>("ExtrudeGeometry", Extrude, ExtrudedVertices)
        {
            { "shapes", CurveTypes.Shapes.Optional(), null },
            { "options", CurveTypes.Extrusion, new ExtrudeOptions() },
        },
        new Recipe<EdgesGeometry>("EdgesGeometry", a => new(a[0].As<BufferGeometry?>() ?? new(), a[1]))
        {
            { "geometry", Source, null },
            { "thresholdAngle", Number, 1 },
        },
        new Recipe<WireframeGeometry>("WireframeGeometry", a => new(a[0].As<BufferGeometry?>() ?? new()))
        {
            { "geometry", Source, null },
        },
    ];

    private static double Grid(double columns, double rows) => (columns + 1) * (rows + 1);

    private static Recipe<T> Solid<T>(string name, int faces, Func<Argument[], T> make) where T : PolyhedronGeometry =>
        new(name, make, a => 3 * faces * Grid(a[1], a[1]))
        {
            { "radius", Number, 1, g => g.Radius },
            { "detail", Segments, 0, g => g.Detail },
        };

    private static ExtrudeGeometry Extrude(Argument[] a) => a[0].Value is IReadOnlyList<Shape> shapes
        ? new(shapes, a[1].As<ExtrudeOptions>())
        : new((Shape?)null, a[1].As<ExtrudeOptions>());

    private static double ExtrudedVertices(Argument[] a)
    {
        ExtrudeOptions options = a[1].As<ExtrudeOptions>();
        return 6 * OutlinePoints(a[0], options.CurveSegments) * (1 + options.Steps + 2.0 * options.BevelSegments);
    }

    private static double OutlinePoints(Argument shapes, double curveSegments)
    {
        double points = 4;
        foreach (Shape shape in shapes.As<IReadOnlyList<Shape>?>() ?? [])
        {
            foreach (Curve2 curve in shape.Holes.Prepend(shape).SelectMany(path => path.Curves))
                points += curve is LineCurve ? 1 : curveSegments * (curve is SplineCurve spline ? spline.Points.Count : 2);
        }

        return points;
    }
}
