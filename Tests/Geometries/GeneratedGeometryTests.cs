namespace Raster.Tests.Geometries;

public class GeneratedGeometryTests
{
    private static readonly Vector3[] Bends = [new(0, 0, 0), new(1, 2, 0.5), new(3, 1, -1), new(2, -1, 2)];

    private static readonly Dictionary<string, Func<BufferGeometry>> Cases = new()
    {
        ["box"] = () => new BoxGeometry(1, 2, 3, 2, 1, 3),
        ["insideOutBox"] = () => new BoxGeometry(-1, 2, 3),
        ["plane"] = () => new PlaneGeometry(2, 3, 3, 2),
        ["circle"] = () => new CircleGeometry(2, 5, 0.3, 4),
        ["ring"] = () => new RingGeometry(0.4, 2, 4, 2, 0.3, 4),
        ["sphere"] = () => new SphereGeometry(2, 5, 3),
        ["spherePatch"] = () => new SphereGeometry(2, 1, 1, 0.2, 3, 0.4, 1.5),
        ["cylinder"] = () => new CylinderGeometry(0.5, 1.5, 2, 4, 2, false, 0.3, 5),
        ["openCylinder"] = () => new CylinderGeometry(1, 0, 2, 3, 2, true),
        ["cone"] = () => new ConeGeometry(1.5, 2, 4, 2),
        ["capsule"] = () => new CapsuleGeometry(0.5, 2, 2, 4, 2),
        ["torus"] = () => new TorusGeometry(2, 0.5, 3, 4, 5, 0.2, 4),
        ["torusKnot"] = () => new TorusKnotGeometry(2, 0.3, 7, 3, 3, 2),
        ["lathe"] = () => new LatheGeometry([new(0, -1), new(1, -0.5), new(0.4, 0.6), new(0.8, 1)], 3, 0.2, 4),
        ["tetrahedron"] = () => new TetrahedronGeometry(2, 1),
        ["octahedron"] = () => new OctahedronGeometry(2, 1),
        ["icosahedron"] = () => new IcosahedronGeometry(2, 1),
        ["dodecahedron"] = () => new DodecahedronGeometry(2),
        ["tube"] = () => new TubeGeometry(null, 4, 0.3, 3),
        ["closedTube"] = () => new TubeGeometry(new CatmullRomCurve3(Bends, closed: true), 6, 0.3, 3, closed: true),
        ["shape"] = () => new ShapeGeometry(Blob(), 3),
        ["shapesWithHoles"] = () => new ShapeGeometry([Plate(), Blob()], 3),
        ["extrude"] = () => new ExtrudeGeometry(options: new() { BevelSegments = 2 }),
        ["extrudeWithHoles"] = () =>
            new ExtrudeGeometry(Plate(), new() { CurveSegments = 2, Depth = 2, BevelSegments = 1, BevelOffset = -0.02 }),
        ["extrudeAlongPath"] = () => new ExtrudeGeometry(options: new() { Steps = 3, ExtrudePath = new CatmullRomCurve3(Bends) }),
        ["edges"] = () => new EdgesGeometry(new CylinderGeometry(1, 1, 2, 8, 1, false, 0, 5), 40),
        ["wireframe"] = () => new WireframeGeometry(new BoxGeometry(1, 2, 3)),
        ["computedFrames"] = ComputedFrames,
        ["transformed"] = () => new ConeGeometry(1, 2, 3).Scale(1, 2, 3).RotateX(0.4).Translate(1, 0, 0).ToNonIndexed(),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Vertices_index_and_groups_are_those_of_three_js(string name)
    {
        BufferGeometry geometry = Cases[name]();

        Assert.Equal(
            Three.Names.Count(key => key.StartsWith(name + ".", StringComparison.Ordinal)), geometry.Attributes.Count + 2);
        Three.Agrees($"{name}.groups", geometry.Groups.SelectMany(g => new double[] { g.Start, g.Count, g.MaterialIndex }), 0);
        foreach ((string key, BufferAttribute attribute) in geometry.Attributes)
            Three.Agrees($"{name}.{key}", attribute.Array.Select(x => (double)x), 1e-5);
        Three.Agrees($"{name}.index", (geometry.Index ?? []).Select(i => (double)i), 0);
    }

    [Theory]
    [InlineData(CatmullRomType.Centripetal, "centripetal")]
    [InlineData(CatmullRomType.Chordal, "chordal")]
    [InlineData(CatmullRomType.CatmullRom, "catmullrom")]
    public void Splines_are_those_of_three_js(CatmullRomType type, string name) =>
        Three.Agrees(name, new CatmullRomCurve3(Bends, false, type, 0.3).GetSpacedPoints(7).SelectMany(Close.Numbers));

    [Fact]
    public void A_path_is_spaced_as_in_three_js() =>
        Three.Agrees(
            "path", Blob().Arc(1, 0, 0.5, 1, 4, true).ClosePath().GetSpacedPoints(9).SelectMany(p => new[] { p.X, p.Y }));

    [Fact]
    public void Parameters_describe_a_geometry_until_it_is_edited()
    {
        var torus = new TorusGeometry(tube: 0.25);
        BufferGeometry copy = torus.Clone();
        torus.Translate(1, 0, 0);

        Assert.False(torus.IsAsGenerated);
        Assert.True(copy.IsAsGenerated);
        Assert.Equal(0.25, Assert.IsType<TorusGeometry>(copy).Tube);
        copy.DrawRange = new(0, 3);
        Assert.False(copy.IsAsGenerated);
    }

    [Fact]
    public void Drawing_on_a_shape_does_not_change_what_a_geometry_remembers()
    {
        Shape shape = Plate();
        var geometry = new ShapeGeometry(shape);
        shape.LineTo(9, 9);
        shape.Holes[1].LineTo(0, 0);

        Assert.Equal(geometry.Index, new ShapeGeometry(geometry.Shapes[0]).Index);
    }

    [Fact]
    public void Impossible_parameters_are_refused_before_anything_is_allocated()
    {
        Assert.Equal(
            "heightSegments", Assert.Throws<ArgumentOutOfRangeException>(() => new BoxGeometry(heightSegments: 0)).ParamName);
        Assert.Throws<ArgumentException>(() => new SphereGeometry(1, int.MaxValue, int.MaxValue));
        Assert.Throws<ArgumentException>(() => new CapsuleGeometry(capSegments: int.MaxValue));
        Assert.Throws<ArgumentException>(() => new IcosahedronGeometry(1, 100_000));
        Assert.Throws<ArgumentException>(() => new ExtrudeGeometry(options: new() { Steps = int.MaxValue }));
        Assert.Throws<ArgumentException>(() => new PolyhedronGeometry([0, 0, 1], [0, 0, 1]));
        Assert.Throws<ArgumentException>(() => new LatheGeometry([new(1, 0)]));
    }

    [Fact]
    public void An_empty_shape_makes_an_empty_geometry()
    {
        Assert.Equal(0, new ShapeGeometry(new Shape()).ElementCount);
        Assert.Equal(0, new ExtrudeGeometry(new Shape()).ElementCount);
    }

    private static TorusGeometry ComputedFrames()
    {
        var torus = new TorusGeometry(2, 0.5, 3, 4);
        torus.ComputeVertexNormals();
        torus.ComputeTangents();
        return torus;
    }

    private static Shape Blob()
    {
        var shape = new Shape();
        shape.MoveTo(0, 0).LineTo(3, 0).QuadraticCurveTo(4, 1, 3, 2).BezierCurveTo(2, 3, 1.5, 1, 1, 2);
        shape.SplineThru(new(0.2, 2.2), new(-0.5, 1));
        return shape;
    }

    private static Shape Plate() => new([new(-2, -1), new(2.5, -1.2), new(2, 1), new(-2, 1.3), new(-2, -1)])
    {
        Holes =
        {
            new Path2D().AbsEllipse(0.8, 0, 0.5, 0.3, 0, Math.Tau, true, 0.4),
            new Path2D([new(-1.5, -0.5), new(-0.6, -0.4), new(-1, 0.5)]),
        },
    };
}
