using static Raster.Formats.SceneFiles.Kinds;

namespace Raster.Formats.SceneFiles;

/// <summary>An instanced mesh's <c>scatter</c>, which is read and then saved as the instances that it made.</summary>
internal static class ScatterTable
{
    public static ObjectType Type => field ??= new("Scatter", () => new Scatter(), new PropertyTable<Scatter>("Scatter")
    {
        { "seed", Whole(0), o => o.Seed, (o, v) => o.Seed = v },
        { "minScale", Number, o => o.MinScale, (o, v) => o.MinScale = v },
        { "maxScale", Number, o => o.MaxScale, (o, v) => o.MaxScale = v },
        { "tilt", Number, o => o.Tilt, (o, v) => o.Tilt = v },
        { "minHeight", Number, o => o.MinHeight, (o, v) => o.MinHeight = v },
        { "maxHeight", Number, o => o.MaxHeight, (o, v) => o.MaxHeight = v },
        { "maxSlope", Number, o => o.MaxSlope, (o, v) => o.MaxSlope = v },
        { "color1", Tint, o => o.Color1, (o, v) => o.Color1 = v },
        { "color2", Tint, o => o.Color2, (o, v) => o.Color2 = v },
        { "on", Text.Schema, null, null },
    });

    public static void Read(InstancedMesh instances, Field json)
    {
        Scatter scatter = Type.Read<Scatter>(json);
        Field on = json.Require("on");
        json.Reading.Later(
            json, () => scatter.Apply(instances, json.Reading.FindNode(on) as Mesh ?? throw on.Expected("a mesh's name")));
    }
}
