using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Raster.Formats.SceneFiles;

/// <summary>three.js's constants by name. Their numbers are the values of the object model's enums.</summary>
internal static class Constants
{
    public static Kind<Side> Sides { get; } = Of<Side>("Side", ("FrontSide", 0), ("BackSide", 1), ("DoubleSide", 2));

    public static Kind<Blending> Blendings { get; } = Of<Blending>("Blending", ("NoBlending", 0), ("NormalBlending", 1),
        ("AdditiveBlending", 2), ("SubtractiveBlending", 3), ("MultiplyBlending", 4), ("CustomBlending", 5));

    public static Kind<BlendEquation> BlendEquations { get; } = Of<BlendEquation>("BlendEquation", ("AddEquation", 100),
        ("SubtractEquation", 101), ("ReverseSubtractEquation", 102), ("MinEquation", 103), ("MaxEquation", 104));

    public static Kind<BlendFactor> BlendFactors { get; } = Of<BlendFactor>("BlendFactor", ("ZeroFactor", 200),
        ("OneFactor", 201), ("SrcColorFactor", 202), ("OneMinusSrcColorFactor", 203), ("SrcAlphaFactor", 204),
        ("OneMinusSrcAlphaFactor", 205), ("DstAlphaFactor", 206), ("OneMinusDstAlphaFactor", 207), ("DstColorFactor", 208),
        ("OneMinusDstColorFactor", 209), ("SrcAlphaSaturateFactor", 210), ("ConstantColorFactor", 211),
        ("OneMinusConstantColorFactor", 212), ("ConstantAlphaFactor", 213), ("OneMinusConstantAlphaFactor", 214));

    public static Kind<DepthFunc> DepthFuncs { get; } = Of<DepthFunc>("DepthFunc", ("NeverDepth", 0), ("AlwaysDepth", 1),
        ("LessDepth", 2), ("LessEqualDepth", 3), ("EqualDepth", 4), ("GreaterEqualDepth", 5), ("GreaterDepth", 6),
        ("NotEqualDepth", 7));

    public static Kind<StencilFunc> StencilFuncs { get; } = Of<StencilFunc>("StencilFunc", ("NeverStencilFunc", 512),
        ("LessStencilFunc", 513), ("EqualStencilFunc", 514), ("LessEqualStencilFunc", 515), ("GreaterStencilFunc", 516),
        ("NotEqualStencilFunc", 517), ("GreaterEqualStencilFunc", 518), ("AlwaysStencilFunc", 519));

    public static Kind<StencilOp> StencilOps { get; } = Of<StencilOp>("StencilOp", ("ZeroStencilOp", 0), ("KeepStencilOp", 7680),
        ("ReplaceStencilOp", 7681), ("IncrementStencilOp", 7682), ("DecrementStencilOp", 7683), ("InvertStencilOp", 5386),
        ("IncrementWrapStencilOp", 34055), ("DecrementWrapStencilOp", 34056));

    public static Kind<Combine> Combines { get; } =
        Of<Combine>("Combine", ("MultiplyOperation", 0), ("MixOperation", 1), ("AddOperation", 2));

    public static Kind<NormalMapType> NormalMapTypes { get; } =
        Of<NormalMapType>("NormalMapType", ("TangentSpaceNormalMap", 0), ("ObjectSpaceNormalMap", 1));

    public static Kind<DepthPacking> DepthPackings { get; } = Of<DepthPacking>("DepthPacking", ("BasicDepthPacking", 3200),
        ("RGBADepthPacking", 3201), ("RGBDepthPacking", 3202), ("RGDepthPacking", 3203));

    public static Kind<Mapping> Mappings { get; } = Of<Mapping>("Mapping", ("UVMapping", 300), ("CubeReflectionMapping", 301),
        ("CubeRefractionMapping", 302), ("EquirectangularReflectionMapping", 303), ("EquirectangularRefractionMapping", 304));

    public static Kind<Wrapping> Wrappings { get; } =
        Of<Wrapping>("Wrapping", ("RepeatWrapping", 1000), ("ClampToEdgeWrapping", 1001), ("MirroredRepeatWrapping", 1002));

    public static Kind<TextureFilter> Filters { get; } = Of<TextureFilter>("TextureFilter", ("NearestFilter", 1003),
        ("NearestMipmapNearestFilter", 1004), ("NearestMipmapLinearFilter", 1005), ("LinearFilter", 1006),
        ("LinearMipmapNearestFilter", 1007), ("LinearMipmapLinearFilter", 1008), ("NearestMipMapNearestFilter", 1004),
        ("NearestMipMapLinearFilter", 1005), ("LinearMipMapNearestFilter", 1007), ("LinearMipMapLinearFilter", 1008));

    public static Kind<ToneMapping> ToneMappings { get; } = Of<ToneMapping>("ToneMapping", ("NoToneMapping", 0),
        ("LinearToneMapping", 1), ("ReinhardToneMapping", 2), ("CineonToneMapping", 3), ("ACESFilmicToneMapping", 4),
        ("AgXToneMapping", 6), ("NeutralToneMapping", 7));

    // r187 draws PCFSoftShadowMap as PCFShadowMap.
    public static Kind<ShadowMapType> ShadowMapTypes { get; } = Renumbered("ShadowMapType",
        ("BasicShadowMap", 0, ShadowMapType.Basic), ("PCFShadowMap", 1, ShadowMapType.Pcf),
        ("PCFSoftShadowMap", 2, ShadowMapType.Pcf), ("VSMShadowMap", 3, ShadowMapType.Vsm));

    public static Kind<ColorSpace> ColorSpaces { get; } = Words<ColorSpace>("ColorSpace",
        ("", (int)ColorSpace.None), ("srgb", (int)ColorSpace.Srgb), ("srgb-linear", (int)ColorSpace.LinearSrgb),
        ("NoColorSpace", (int)ColorSpace.None), ("SRGBColorSpace", (int)ColorSpace.Srgb),
        ("LinearSRGBColorSpace", (int)ColorSpace.LinearSrgb));

    /// <summary>Constants that a file gives by name or by number. The first name of a value is the one that is written.</summary>
    public static Kind<T> Of<T>(string title, params (string Name, int Value)[] names) where T : struct =>
        Typed<T>(title, Array.ConvertAll(names, each => new Constant(each.Name, each.Value, each.Value)));

    /// <summary>Constants that are strings in three.js, and so have no number.</summary>
    public static Kind<T> Words<T>(string title, params (string Name, int Value)[] names) where T : struct =>
        Typed<T>(title, Array.ConvertAll(names, each => new Constant(each.Name, null, each.Value)));

    /// <summary>Constants whose numbers in three.js are not their values here.</summary>
    public static Kind<T> Renumbered<T>(string title, params (string Name, int? Number, T Value)[] names) where T : struct =>
        Typed<T>(
            title, Array.ConvertAll(names, each => new Constant(each.Name, each.Number, Unsafe.BitCast<T, int>(each.Value))));

    private static Kind<T> Typed<T>(string title, Constant[] constants) where T : struct => new(
        json => Unsafe.BitCast<int, T>(Find(json, constants)),
        (value, _) => NameOf(Unsafe.BitCast<T, int>(value), title, constants),
        schemas => schemas.Define(title, () => Choices(constants)));

    private static JsonNode NameOf(int value, string title, Constant[] constants) =>
        Array.Find(constants, each => each.Value == value)?.Name
            ?? throw new ArgumentException($"The scene holds an undefined {title}.");

    private static JsonObject Choices(Constant[] constants) => new()
    {
        ["enum"] = new JsonArray([
            .. constants.Select(each => (JsonNode)each.Name),
            .. constants.Select(each => each.Number).OfType<int>().Distinct().Select(number => (JsonNode)number)]),
    };

    private static int Find(Field json, Constant[] constants)
    {
        foreach ((string name, int? number, int value) in constants)
        {
            if (json.IsText ? json.Json.ValueEquals(name) : json.IsNumber && json.Number() == number)
                return value;
        }

        string[] valid = Array.ConvertAll(constants, each => each.Name);
        throw json.IsText
            ? json.Error($"\"{Field.Shorten(json.Text())}\" is not a valid value{Spelling.Suggest(json.Text(), valid)}")
            : json.Expected($"one of \"{string.Join("\", \"", valid)}\"");
    }

    private sealed record Constant(string Name, int? Number, int Value);
}
