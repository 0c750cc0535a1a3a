using System.Text.Json.Nodes;

namespace Raster.Formats.SceneFiles;

/// <summary>The types of material.</summary>
internal static class MaterialTypes
{
    public static ObjectType[] All { get; } =
    [
        Type("MeshBasicMaterial", () => new MeshBasicMaterial()),
        Type("MeshLambertMaterial", () => new MeshLambertMaterial()),
        Type("MeshPhongMaterial", () => new MeshPhongMaterial()),
        Type("MeshStandardMaterial", () => new MeshStandardMaterial()),
        Type("MeshPhysicalMaterial", () => new MeshPhysicalMaterial()),
        Type("MeshToonMaterial", () => new MeshToonMaterial()),
        Type("MeshMatcapMaterial", () => new MeshMatcapMaterial()),
        Type("MeshNormalMaterial", () => new MeshNormalMaterial()),
        Type("MeshDepthMaterial", () => new MeshDepthMaterial()),
        Type("ShadowMaterial", () => new ShadowMaterial()),
        Type("LineBasicMaterial", () => new LineBasicMaterial()),
        Type("LineDashedMaterial", () => new LineDashedMaterial()),
        Type("PointsMaterial", () => new PointsMaterial()),
        Type("SpriteMaterial", () => new SpriteMaterial()),
        Type("ShaderMaterial", () => new ShaderMaterial()),
    ];

    public static Library<Material> Library { get; } =
        new("materials", "material", new(Read, (material, writing) => Write(material!, writing), schemas => schemas.Typed(All)));

    private static ObjectType Type(string name, Func<Material> create) => new(name, create, MaterialTables.All);

    private static Material Read(Field json)
    {
        json = json.AllowingExport();
        Field type = json.Require("type");

        // A material's own toJSON() brings its textures along.
        if (json.InExport)
        {
            ImageJson.Library.Load(json);
            TextureTypes.Library.Load(json);
        }

        // three.js's own ShaderMaterial holds GLSL instead.
        if (type.Text() == "ShaderMaterial" && json["shader"] is null)
            return StandIn(json, type.Text());
        if (All.Named(type.Text()) is { } known)
            return known.Read<Material>(json);
        if (!json.InExport && type.Text() is not ("ShaderMaterial" or "RawShaderMaterial"))
            throw type.UnknownType("material", All.Select(each => each.Name));
        return StandIn(json, type.Text());
    }

    /// <summary>
    /// GLSL cannot run here. A node material falls back to its classic counterpart, and anything else to grey.
    /// </summary>
    private static Material StandIn(Field json, string type)
    {
        ObjectType? classic =
            type == "ShaderMaterial" ? null : All.Named(type.Replace("NodeMaterial", "Material", StringComparison.Ordinal));
        string name = json["name"] is { IsBlank: false } label ? $" \"{Field.Shorten(label.Text())}\"" : "";
        string look = classic is null ? "plain grey" : "as a " + classic.Name;
        json.Warn($"{Field.Shorten(type)}{name} is not supported, and is drawn {look}");

        var material = (Material?)classic?.Create() ?? new MeshBasicMaterial { Color = Color.FromHex(0x808080) };
        return All.TypeOf(material).Apply(material, json, ignoreUnknown: true);
    }

    private static JsonObject Write(Material material, SceneWriting writing) =>
        All.TypeOf(material).WriteTyped(material, writing);
}
