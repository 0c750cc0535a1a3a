using System.Text.Json.Nodes;
using static Raster.Formats.SceneFiles.SchemaWriting;
using static System.FormattableString;

namespace Raster.Formats.SceneFiles;

/// <summary>The kinds of plain values: numbers, vectors, colours.</summary>
internal static class Kinds
{
    private static readonly string[] Orders = ["XYZ", "YXZ", "ZXY", "ZYX", "YZX", "XZY"];

    private static readonly EulerOrder[] OrderValues =
        [EulerOrder.XYZ, EulerOrder.YXZ, EulerOrder.ZXY, EulerOrder.ZYX, EulerOrder.YZX, EulerOrder.XZY];

    public static Kind<string> Text { get; } = new(json => json.IsNull ? "" : json.Text(), (text, _) => text, _ => Of("string"));

    public static Kind<bool> Flag { get; } = new(json => json.Flag(), (flag, _) => flag, _ => Of("boolean"));

    public static Kind<double> Number { get; } = new(json => json.Number(), (x, _) => JsonText.Number(x), _ => Of("number"));

    public static Kind<double> Positive { get; } = new(
        json => json.Number() is > 0 and var value ? value : throw json.Expected("a number above 0"),
        Number.Write,
        _ => new() { ["type"] = "number", ["exclusiveMinimum"] = 0 });

    /// <summary>A number that may be infinite, which JavaScript writes as null.</summary>
    public static Kind<double> Unbounded { get; } = new(
        json => json.IsNull || (json.IsText && json.Text() == "Infinity") ? double.PositiveInfinity : json.Number(),
        (value, _) => double.IsPositiveInfinity(value) ? "Infinity" : JsonText.Number(value),
        _ => AnyOf(Of("number"), Of("null"), Enum(["Infinity"])));

    /// <summary>Thirty-two bits, which JavaScript writes with or without a sign.</summary>
    public static Kind<int> Bits { get; } =
        new(json => (int)json.Whole(int.MinValue, uint.MaxValue), (bits, _) => (uint)bits, _ => Of("integer"));

    public static Kind<Vector2> Pair { get; } = new Kind<Vector2>(
        json => Components(json, "xy") is var v ? new(v[0], v[1]) : default,
        (v, _) => JsonText.Numbers(v.X, v.Y),
        _ => VectorSchema("xy")).Named("Vector2");

    public static Kind<Vector3> Triple { get; } = new Kind<Vector3>(
        json => Components(json, "xyz") is var v ? new(v[0], v[1], v[2]) : default,
        (v, _) => JsonText.Numbers(v.X, v.Y, v.Z),
        _ => VectorSchema("xyz")).Named("Vector3");

    public static Kind<Quaternion> Turn { get; } = new(
        json => json.Numbers(4) is var q ? new(q[0], q[1], q[2], q[3]) : default,
        (q, _) => JsonText.Numbers(q.X, q.Y, q.Z, q.W),
        _ => NumberArray(4));

    public static Kind<Euler> Angles { get; } = new Kind<Euler>(ReadEuler, (euler, _) => WriteEuler(euler), _ => new()
    {
        ["type"] = "array",
        ["prefixItems"] = new JsonArray(Of("number"), Of("number"), Of("number"), Enum(Orders)),
        ["minItems"] = 3,
        ["maxItems"] = 4,
    }).Named("Euler");

    public static Kind<Matrix4> Transform { get; } = new Kind<Matrix4>(
        json => Matrix4.FromColumnMajor(json.Numbers(16)),
        (matrix, _) => JsonText.Numbers(matrix.ToColumnMajor()),
        _ => NumberArray(16)).Named("Matrix4");

    public static Kind<Matrix3> UvTransform { get; } = new(
        json => json.Numbers(9) is var m ? new(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]) : default,
        (m, _) => JsonText.Numbers(m.M11, m.M21, m.M31, m.M12, m.M22, m.M32, m.M13, m.M23, m.M33),
        _ => NumberArray(9));

    public static Kind<Color> Tint { get; } = new Kind<Color>(
        ReadColor,
        (color, _) => Color.FromHex(color.ToHex()) == color ? color.ToCss() : JsonText.Numbers(color.R, color.G, color.B),
        schemas => AnyOf(Of("string"), Whole(0, 0xffffff).Schema(schemas), NumberArray(3))).Named("Color");

    public static Kind<IReadOnlyList<Plane>> Planes { get; } = new Kind<Plane>(
        json => new(Triple.Read(json.Only("a plane", "normal", "constant").Require("normal")), json["constant"]?.Number() ?? 0),
        (plane, writing) => new JsonObject
        {
            ["normal"] = Triple.Write(plane.Normal, writing),
            ["constant"] = JsonText.Number(plane.Constant),
        },
        schemas => Record(("normal", Triple.Schema(schemas)), ("constant", Of("number")))).Named("Plane").List();

    public static Kind<int> Whole(int least, int most = int.MaxValue) => new(
        json => json.Count(least, most),
        (value, _) => value,
        _ => new() { ["type"] = "integer", ["minimum"] = least, ["maximum"] = most });

    public static Kind<double> Between(double least, double most) => new(
        json => json.Number() is var value && value >= least && value <= most
            ? value
            : throw json.Expected(Invariant($"a number from {least} to {most}")),
        Number.Write,
        _ => new() { ["type"] = "number", ["minimum"] = least, ["maximum"] = most });

    /// <summary>An object whose <c>type</c> names one of several.</summary>
    public static Kind<T> OneOf<T>(string noun, Func<ObjectType[]> types) where T : class => new Kind<T>(
        json => json.Require("type") is var type && types().Named(type.Text()) is { } known
            ? known.Read<T>(json)
            : throw type.UnknownType(noun, types().Select(each => each.Name)),
        (value, writing) => types().TypeOf(value).WriteTyped(value, writing),
        schemas => schemas.Typed(types())).Named(noun);

    /// <summary>Sets a list that its owner does not let go of.</summary>
    public static void Fill<T>(IList<T> list, IEnumerable<T?> items) where T : class
    {
        list.Clear();
        foreach (T item in items.OfType<T>())
            list.Add(item);
    }

    public static Kind<T?> OrNull<T>(this Kind<T> kind) where T : struct => new(
        json => json.IsNull ? null : kind.Read(json),
        (value, writing) => value is { } present ? kind.Write(present, writing) : null,
        schemas => AnyOf(kind.Schema(schemas), Of("null")));

    public static Kind<T?> Optional<T>(this Kind<T> kind) where T : class => new(
        json => json.IsNull ? null : kind.Read(json),
        (value, writing) => value is null ? null : kind.Write(value, writing),
        schemas => AnyOf(kind.Schema(schemas), Of("null")));

    /// <summary>
    /// An array, or <c>{"x": 1, "y": 2}</c>, which is how JavaScript writes a vector in a geometry's parameters.
    /// </summary>
    private static double[] Components(Field json, string axes)
    {
        if (!json.IsObject)
            return json.Numbers(axes.Length);

        // A lathe's points are often three.js's Vector3, whose z it ignores.
        json.Only("a vector", "x", "y", "z");
        double[] components = new double[axes.Length];
        for (int axis = 0; axis < axes.Length; axis++)
            components[axis] = json.Require(axes[axis].ToString()).Number();
        return components;
    }

    private static JsonObject VectorSchema(string axes) =>
        AnyOf(NumberArray(axes.Length), Record([.. axes.Select(axis => (axis.ToString(), Of("number")))]));

    private static Euler ReadEuler(Field json)
    {
        if (!json.IsArray || json.Items() is not { Count: 3 or 4 } items)
            throw json.Expected("three angles in radians and perhaps an order, such as [0, 1.57, 0, \"XYZ\"]");

        int order = items.Count == 3 ? 0 : Array.IndexOf(Orders, items[3].Text());
        return order < 0
            ? throw items[3].Expected($"one of {string.Join(", ", Orders)}")
            : new(items[0].Number(), items[1].Number(), items[2].Number(), OrderValues[order]);
    }

    private static JsonArray WriteEuler(Euler euler)
    {
        JsonArray json = JsonText.Numbers(euler.X, euler.Y, euler.Z);
        if (euler.Order != EulerOrder.XYZ)
            json.Add((JsonNode)Orders[Array.IndexOf(OrderValues, euler.Order)]);
        return json;
    }

    private static Color ReadColor(Field json)
    {
        if (json.IsNumber)
            return Color.FromHex(json.Count(0, 0xffffff));
        if (json.IsArray)
            return json.Numbers(3) is var rgb ? new(rgb[0], rgb[1], rgb[2]) : default;
        return json.IsText && (Color.TryParse(json.Text(), out Color color) || Color.TryParse(Tidy(json.Text()), out color))
            ? color
            : throw json.Expected("a colour: a CSS name, \"#rrggbb\", \"rgb(…)\", \"hsl(…)\", a hex number or [r, g, b]");
    }

    /// <summary>
    /// Colours as people type them: "Sky Blue", "sky-blue", and the "0xff8800" that JSON cannot hold as a number.
    /// </summary>
    private static string Tidy(string color) =>
        string.Concat(color.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('-' or '_')))
        .Replace("0x", "#", StringComparison.OrdinalIgnoreCase);
}
