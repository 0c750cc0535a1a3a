using System.Text.Json.Nodes;
using static Raster.Formats.SceneFiles.Kinds;
using static Raster.Formats.SceneFiles.SchemaWriting;

namespace Raster.Formats.SceneFiles;

/// <summary>Curves and shapes, as three.js writes them. What is made from them is saved as vertices.</summary>
internal static class CurveTypes
{
    private const int MostDivisions = 1_000_000;

    private static readonly Kind<int> Divisions = Whole(1, MostDivisions);

    /// <summary>A number of segments, which three.js rounds down.</summary>
    public static Kind<int> Segments { get; } = new(
        json => json.Number() is >= 0 and <= int.MaxValue and var count
            ? (int)count
            : throw json.Expected("a number of segments"),
        (count, _) => count,
        _ => new() { ["type"] = "number", ["minimum"] = 0 });

    public static Kind<Curve3> Spatial { get; } =
        new Kind<Curve3>(json => (Curve3)Read(json, SpatialRecipes), Write, schemas => Schema(schemas, SpatialRecipes))
            .Named("curve3");

    private static Kind<Curve2> Flat { get; } =
        ReadOnly(json => (Curve2)Read(json, FlatRecipes), schemas => Schema(schemas, FlatRecipes)).Named("curve2");

    public static Library<Shape> Library { get; } = new("shapes", "shape", ReadOnly<Shape?>(ReadShape, OutlineSchema));

    /// <summary>One shape, or an array of them.</summary>
    public static Kind<IReadOnlyList<Shape>> Shapes { get; } = ReadOnly<IReadOnlyList<Shape>>(
        json => [.. (json.IsArray && !IsPointList(json) ? json.Items() : [json]).Select(Library.Kind.Read).OfType<Shape>()],
        schemas => AnyOf(Library.Kind.Schema(schemas), ArrayOf(Library.Kind.Schema(schemas))));

    private static Recipe<ExtrudeOptions> ExtrusionRecipe { get; } = new("ExtrudeOptions", a => new()
    {
        CurveSegments = a[0],
        Steps = a[1],
        Depth = a[2],
        BevelEnabled = a[3],
        BevelThickness = a[4],
        BevelSize = a[5].As<double?>(),
        BevelOffset = a[6],
        BevelSegments = a[7],
        ExtrudePath = a[8].As<Curve3?>(),
    })
    {
        { "curveSegments", Segments, 12 },
        { "steps", Segments, 1 },
        { "depth", Number, 1 },
        { "bevelEnabled", Flag, true },
        { "bevelThickness", Number, 0.2 },
        { "bevelSize", Number.OrNull(), null },
        { "bevelOffset", Number, 0 },
        { "bevelSegments", Segments, 3 },
        { "extrudePath", Spatial.Optional(), null },
        { ["font", "text", "size", "direction"] },
    };

    public static Kind<ExtrudeOptions> Extrusion { get; } =
        ReadOnly(json => (ExtrudeOptions)ExtrusionRecipe.Make(ExtrusionRecipe.Read(json)), ExtrusionRecipe.Schema);

    // Made on first use, because most scenes have no curves.
    private static Recipe[] FlatRecipes => field ??=
    [
        Controlled("LineCurve", Pair, ["v1", "v2"], a => new LineCurve(a[0], a[1])),
        Controlled("QuadraticBezierCurve", Pair, ["v0", "v1", "v2"], a => new QuadraticBezierCurve(a[0], a[1], a[2])),
        Controlled("CubicBezierCurve", Pair, ["v0", "v1", "v2", "v3"], a => new CubicBezierCurve(a[0], a[1], a[2], a[3])),
        Ellipse("EllipseCurve"),
        Ellipse("ArcCurve"),
        new Recipe<SplineCurve>("SplineCurve", a => new(a[0].As<IReadOnlyList<Vector2>>()))
        {
            { "points", Pair.List(), [] },
            { "arcLengthDivisions", Divisions, 200 },
        },
    ];

    private static Recipe[] SpatialRecipes => field ??=
    [
        Controlled("LineCurve3", Triple, ["v1", "v2"], a => new LineCurve3(a[0], a[1])),
        Controlled("QuadraticBezierCurve3", Triple, ["v0", "v1", "v2"], a => new QuadraticBezierCurve3(a[0], a[1], a[2])),
        Controlled("CubicBezierCurve3", Triple, ["v0", "v1", "v2", "v3"], a => new CubicBezierCurve3(a[0], a[1], a[2], a[3])),
        new Recipe<CatmullRomCurve3>(
            "CatmullRomCurve3", a => new(a[0].As<IReadOnlyList<Vector3>>(), a[1], a[2].As<CatmullRomType>(), a[3]))
        {
            { "points", Triple.List(), [] },
            { "closed", Flag, false },
            {
                "curveType",
                Constants.Words<CatmullRomType>("CatmullRomType", ("centripetal", (int)CatmullRomType.Centripetal),
                    ("chordal", (int)CatmullRomType.Chordal), ("catmullrom", (int)CatmullRomType.CatmullRom)),
                CatmullRomType.Centripetal
            },
            { "tension", Number, 0.5 },
            { "arcLengthDivisions", Divisions, 200 },
        },
        new Recipe<NurbsCurve>("NURBSCurve", a => new(
            a[0].As<IReadOnlyList<Vector3>>(), a[1].As<int?>(), a[2].As<IReadOnlyList<double>?>(),
            a[3].As<IReadOnlyList<double>?>(), a[4]))
        {
            { "points", Triple.List(), [] },
            { "degree", Whole(1).OrNull(), null },
            { "weights", Positive.List().Optional(), null },
            { "knots", Number.List().Optional(), null },
            { "closed", Flag, false },
            { "arcLengthDivisions", Divisions.OrNull(), null },
        },
        new Recipe<CurvePath3>("CurvePath", a => new(a[0].As<IReadOnlyList<Curve3>>()))
        {
            { "curves", Spatial.List(), [] },
            { "autoClose", Flag, false },
            { "arcLengthDivisions", Divisions, 200 },
        },
    ];

    private static Kind<T> ReadOnly<T>(Func<Field, T> read, Func<SchemaWriting, JsonObject> schema) =>
        new(read, (_, _) => null, schema);

    private static Recipe<object> Controlled<TPoint>(
        string name, Kind<TPoint> point, string[] keys, Func<Argument[], object> make)
        where TPoint : struct
    {
        Recipe<object> recipe = new(name, make);
        foreach (string key in keys)
            recipe.Add(key, point, default);
        recipe.Add("arcLengthDivisions", Divisions, 200);
        return recipe;
    }

    private static Recipe<EllipseCurve> Ellipse(string name) => new(name, MakeEllipse)
    {
        { "aX", Number, 0 },
        { "aY", Number, 0 },
        { "xRadius", Number, 1 },
        { "yRadius", Number, 1 },
        { "aStartAngle", Number, 0 },
        { "aEndAngle", Number, Math.Tau },
        { "aClockwise", Flag, false },
        { "aRotation", Number, 0 },
        { "arcLengthDivisions", Divisions, 200 },
    };

    private static EllipseCurve MakeEllipse(Argument[] a) => new(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);

    private static object Read(Field json, Recipe[] recipes)
    {
        Field type = json.AllowingExport().Require("type");
        Recipe recipe = Array.Find(recipes, each => each.Name == type.Text())
            ?? throw type.UnknownType("curve", recipes.Select(each => each.Name));
        Argument[] arguments = recipe.Read(type.Parent!);
        object curve = json.Guard(() => recipe.Make(arguments));
        if (curve is Curve2 flat)
            flat.ArcLengthDivisions = arguments[^1];
        else if (arguments[^1].Value is int divisions)
            ((Curve3)curve).ArcLengthDivisions = divisions;
        return curve;
    }

    /// <summary>Only a motion path keeps its curve in a saved file.</summary>
    private static JsonObject Write(Curve3 curve, SceneWriting writing)
    {
        (string name, object[] values) = curve switch
        {
            LineCurve3 c => ("LineCurve3", new object[] { c.V1, c.V2 }),
            QuadraticBezierCurve3 c => ("QuadraticBezierCurve3", [c.V0, c.V1, c.V2]),
            CubicBezierCurve3 c => ("CubicBezierCurve3", [c.V0, c.V1, c.V2, c.V3]),
            CatmullRomCurve3 c => ("CatmullRomCurve3", [c.Points, c.Closed, c.CurveType, c.Tension]),
            NurbsCurve c => ("NURBSCurve", [c.Points, c.Degree, c.Weights, c.Knots, c.Closed]),
            CurvePath3 c => ("CurvePath", [c.Curves, false]),
            _ => throw new ArgumentException($"A scene file cannot hold a {curve.GetType().Name}."),
        };
        return Array.Find(SpatialRecipes, recipe => recipe.Name == name)!
            .Write([.. values.Select(value => new Argument(value)), new(curve.ArcLengthDivisions)], writing);
    }

    private static JsonObject Schema(SchemaWriting schemas, Recipe[] recipes) =>
        Typed(Array.ConvertAll(recipes, recipe => (recipe.Name, recipe.Schema(schemas))));

    private static bool IsPointList(Field json) => json.Items() is [var first, ..]
        && (first.IsObject ? first["x"] is not null : first.IsArray && first.Items() is [{ IsNumber: true }, ..]);

    private static Shape ReadShape(Field json)
    {
        Shape shape = ReadOutline(json);
        if (json.IsObject && json["holes"] is { } holes)
            shape.Holes.AddRange(holes.Items().ConvertAll(ReadOutline));
        return shape;
    }

    /// <summary>An array of corners, or an object with <c>points</c> or with three.js's <c>curves</c>.</summary>
    private static Shape ReadOutline(Field json)
    {
        if (json.IsArray)
            return new(Pair.List().Read(json));

        json.AllowingExport().Only("a shape", "points", "curves", "holes", "autoClose", "currentPoint", "arcLengthDivisions",
            "type", "uuid", "metadata");
        Shape outline = new(json["points"] is { } points ? Pair.List().Read(points) : null);
        outline.AutoClose = json["autoClose"]?.Flag() ?? false;
        foreach (Field curve in json["curves"]?.Items() ?? [])
            outline.Add(Flat.Read(curve));
        return outline;
    }

    private static JsonObject OutlineSchema(SchemaWriting schemas) => AnyOf(
        Pair.List().Schema(schemas),
        Record(("points", Pair.List().Schema(schemas)), ("curves", Flat.List().Schema(schemas)), ("autoClose", Of("boolean")),
            ("holes", ArrayOf(Library.EntrySchema(schemas))), ("currentPoint", []), ("arcLengthDivisions", []), ("type", []),
            ("uuid", []), ("metadata", [])));
}
