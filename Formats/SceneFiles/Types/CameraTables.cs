using System.Text.Json.Nodes;
using static Raster.Formats.SceneFiles.Kinds;
using static Raster.Formats.SceneFiles.SchemaWriting;

namespace Raster.Formats.SceneFiles;

/// <summary>The properties of cameras.</summary>
internal static class CameraTables
{
    private static readonly string[] ViewKeys = ["fullWidth", "fullHeight", "offsetX", "offsetY", "width", "height"];

    private static readonly Kind<ViewOffset?> View = new(ReadView, (view, _) => WriteView(view), _ =>
        AnyOf(Of("null"), Record([("enabled", Of("boolean")), .. ViewKeys.Select(key => (key, Of("number")))])));

    private static readonly PropertyTable[] All =
    [
        NodeTables.Node,
        new PropertyTable<Camera>("Camera")
        {
            { "near", Number, c => c.Near, (c, v) => c.Near = v },
            { "far", Number, c => c.Far, (c, v) => c.Far = v },
            { "zoom", Positive, c => c.Zoom, (c, v) => c.Zoom = v },
            { "view", View, c => c.View, (c, v) => c.View = v },
        },
        new PropertyTable<PerspectiveCamera>("PerspectiveCamera")
        {
            { "fov", Number, c => c.Fov, (c, v) => c.Fov = v },
            { "focus", Number, c => c.Focus, (c, v) => c.Focus = v },
            { "filmGauge", Positive, c => c.FilmGauge, (c, v) => c.FilmGauge = v },
            { "filmOffset", Number, c => c.FilmOffset, (c, v) => c.FilmOffset = v },
            { "fixedAspect", Positive.OrNull(), c => c.Aspect, (c, v) => c.Aspect = v },

            // An export holds the aspect of the window that it was made in; the image has its own.
            { ["aspect"] },
        },
        new PropertyTable<OrthographicCamera>("OrthographicCamera")
        {
            { "left", Number, c => c.Left, (c, v) => c.Left = v },
            { "right", Number, c => c.Right, (c, v) => c.Right = v },
            { "top", Number, c => c.Top, (c, v) => c.Top = v },
            { "bottom", Number, c => c.Bottom, (c, v) => c.Bottom = v },
        },
    ];

    public static ObjectType Perspective { get; } = new("PerspectiveCamera", () => new PerspectiveCamera(), All);

    public static ObjectType Orthographic { get; } = new("OrthographicCamera", () => new OrthographicCamera(), All);

    /// <summary>Refuses a camera through which nothing could be seen.</summary>
    public static void Check(Camera camera, Field json)
    {
        string? fault = camera switch
        {
            PerspectiveCamera { Fov: <= 0 or >= 180 } => "\"fov\" must lie between 0 and 180 degrees",
            PerspectiveCamera { Near: <= 0 } => "a perspective camera's \"near\" must be above 0",
            OrthographicCamera box when box.Left == box.Right || box.Top == box.Bottom => "the camera's box is flat",
            _ => camera.Far <= camera.Near ? "\"far\" must lie beyond \"near\"" : null,
        };
        if (fault is not null)
            throw json.Error(fault);
    }

    private static ViewOffset? ReadView(Field json) =>
        json.IsNull || json.Only("a view", ["enabled", .. ViewKeys])["enabled"]?.Flag() == false
            ? null
            : new(Size(json, "fullWidth"), Size(json, "fullHeight"),
                json["offsetX"]?.Number() ?? 0, json["offsetY"]?.Number() ?? 0, Size(json, "width"), Size(json, "height"));

    private static double Size(Field json, string key) => Positive.Read(json.Require(key));

    private static JsonObject? WriteView(ViewOffset? view) => view is { } v
        ? new(ViewKeys.Zip([v.FullWidth, v.FullHeight, v.OffsetX, v.OffsetY, v.Width, v.Height],
            (key, value) => KeyValuePair.Create(key, (JsonNode?)JsonText.Number(value))))
        : null;
}
