using static Raster.Lanes.LaneMath;

namespace Raster.Frames;

/// <summary>What a user's shader needs of one draw: the way between its spaces, and the geometry's own attributes.</summary>
internal sealed class ShaderSpace
{
    /// <summary>In the order of <see cref="BoundShader.Attributes"/>.</summary>
    public readonly List<VertexStream> Attributes = [];
    public Float4x4 World, ViewFromWorld, WorldFromView;
    private bool _isOrthographic;

    public ShaderSpace Bind(BuildContext context, Drawable source, BoundShader shader)
    {
        Attributes.Clear();
        foreach (string name in shader.Attributes)
        {
            Attributes.Add(VertexStream.Of(source.Geometry.GetAttribute(name)));
            if (!Attributes[^1].Exists)
                context.Warn($"{BuildContext.Describe(source)} lacks the attribute \"{name}\" that its shader reads.");
        }
        return this;
    }

    public ShaderSpace Place(PlacedObject placed, in Matrix4 modelView, in Eye eye)
    {
        Matrix4 worldFromView = eye.ViewFromWorld.Inverse();
        (ViewFromWorld, WorldFromView) = (eye.ViewFromWorld, worldFromView);
        World = placed.Source is Sprite ? worldFromView * modelView : placed.World;
        _isOrthographic = eye.Projection.W.Z == 0;
        return this;
    }

    /// <summary>The world-space direction to the eye from a point in view space.</summary>
    [MethodImpl(Inline)]
    public Vec3<T> ToEye<T>(in Vec3<T> inView) where T : unmanaged, ILanes<T> =>
        Float4x4.TransformDirection(WorldFromView, _isOrthographic ? new(0f, 0f, 1f) : -Normalize(inView));
}
