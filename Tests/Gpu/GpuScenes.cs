using Raster.Lanes;
using Raster.Tests.Rendering;
using static Raster.Lanes.LaneMath;

namespace Raster.Tests.Gpu;

/// <summary>A ball on a floor, and changes to it that each need another part of the OpenGL back end.</summary>
internal static class GpuScenes
{
    public static readonly Dictionary<string, Func<Picture, Mesh, Picture>> Features = new()
    {
        ["antialiasing"] = (p, _) => With(p, p.Settings with { Antialias = true }),
        ["shadow map"] = (p, _) => With(p, p.Settings with { ShadowMap = ShadowMapType.Pcf }),
        ["variance shadow map"] = (p, _) => With(p, p.Settings with { ShadowMap = ShadowMapType.Vsm }),
        ["shadow cube"] = (p, _) => Add(
            With(p, p.Settings with { ShadowMap = ShadowMapType.Basic }),
            new PointLight { Position = new(-2, 2, 1), Intensity = 9, CastShadow = true }),
        ["texture"] = (p, ball) => Paint(p, ball, new MeshLambertMaterial { Map = Ramp() }),
        ["transmission"] = (p, ball) =>
            Paint(p, ball, new MeshPhysicalMaterial { Transmission = 1, Thickness = 1, Roughness = 0.3 }),
        ["blending"] = (p, ball) => Paint(p, ball,
            new MeshBasicMaterial { Color = new(0, 0, 1), Opacity = 0.5, Transparent = true, Blending = Blending.Additive }),
        ["displacement"] = Displacement,
        ["clipping"] = (p, _) => With(p, p.Settings with { ClippingPlanes = [new(Vector3.UnitX, 0.2)] }),
        ["stencil"] = Stencil,
        ["wireframe"] = (p, _) => Add(p, new Mesh(new BoxGeometry(2.5, 2.1, 1), new MeshBasicMaterial { Wireframe = true })),
        ["points"] = (p, _) => Add(p, new Points(
            Corners(), new PointsMaterial { Size = 12, SizeAttenuation = false, Map = Ramp() })),
        ["instances"] = Instances,
        ["morph targets"] = Morphs,
        ["custom material"] = (p, ball) => Paint(p, ball, new ShaderMaterial(new Ripples())),
        ["post-processing"] = (p, _) =>
        {
            p.Scene.PostProcessing.Add(new ShowDepth());
            return With(p, p.Settings with { Antialias = true });
        },
    };

    public static Picture Plain() => Plain(out _);

    public static Picture Plain(out Mesh ball)
    {
        ball = new(new SphereGeometry(1, 16, 12), new MeshPhongMaterial { Color = new(1, 0.2, 0.1) }) { CastShadow = true };
        Mesh floor =
            new(new BoxGeometry(9, 0.2, 9), new MeshLambertMaterial()) { Position = new(0, -1.3, 0), ReceiveShadow = true };
        Scene scene = new() { Background = new Color(0.1, 0.2, 0.3) };
        scene.Add(ball, floor, new DirectionalLight { Position = new(3, 4, 2), Intensity = 2, CastShadow = true });
        PerspectiveCamera camera = new() { Position = new(0.3, 1.5, 4) };
        camera.LookAt(Vector3.Zero);
        return new(scene, camera, new() { Width = 96, Height = 64 });
    }

    /// <summary>Red rises across it and green down it.</summary>
    public static Texture Ramp() => new(new TextureImage(
        16, 16, [.. Enumerable.Range(0, 256).SelectMany(i => new byte[] { (byte)(i % 16 * 16), (byte)(i / 16 * 16), 99, 255 })]))
    {
        ColorSpace = ColorSpace.Srgb,
        MinFilter = TextureFilter.Linear,
    };

    private static Picture With(Picture picture, RenderSettings settings) => picture with { Settings = settings };

    private static Picture Add(Picture picture, Object3D node)
    {
        picture.Scene.Add(node);
        return picture;
    }

    private static Picture Paint(Picture picture, Mesh ball, Material material)
    {
        ball.Material = material;
        return picture;
    }

    private static BufferGeometry Corners()
    {
        BufferGeometry geometry = new();
        geometry.SetAttribute("position", new BufferAttribute([-1.7f, 0.9f, 0, 1.6f, 0.3f, 0.4f, 0.1f, 0.2f, 1.5f], 3));
        return geometry;
    }

    /// <summary>A sheet in front shows only where the ball is.</summary>
    private static Picture Stencil(Picture picture, Mesh ball)
    {
        (ball.Material.StencilWrite, ball.Material.StencilRef, ball.Material.StencilZPass) = (true, 7, StencilOp.Replace);
        MeshBasicMaterial sheet = new() { StencilWrite = true, StencilRef = 7, StencilFunc = StencilFunc.Equal };
        picture.Scene.Add(new Mesh(new PlaneGeometry(9, 9), sheet) { Position = new(0, 0, 1.5), RenderOrder = 1 });
        return With(picture, picture.Settings with { Stencil = true });
    }

    /// <summary>A vertex reads one level of a map, whatever filtering the map asks for.</summary>
    private static Picture Displacement(Picture picture, Mesh ball)
    {
        Texture heights = Ramp();
        (heights.MinFilter, heights.Anisotropy) = (TextureFilter.LinearMipmapLinear, 8);
        return Paint(picture, ball, new MeshLambertMaterial { DisplacementMap = heights, DisplacementScale = 0.5 });
    }

    private static Picture Instances(Picture picture, Mesh ball)
    {
        InstancedMesh boxes = new(new BoxGeometry(0.5, 0.5, 0.5), new MeshLambertMaterial(), 5);
        for (int i = 0; i < boxes.Count; i++)
        {
            boxes.SetMatrixAt(i, Matrix4.Translation(new(i - 2, 0, 1.2)) * Matrix4.Rotation(Vector3.UnitY, i));
            boxes.SetColorAt(i, new(i / 4.0, 1, 0));
        }
        return Add(picture, boxes);
    }

    /// <summary>More targets than a device has attributes. The last of them moves the ball the most.</summary>
    private static Picture Morphs(Picture picture, Mesh ball)
    {
        const int Targets = 20;
        int floats = 3 * ball.Geometry.VertexCount;
        ball.Geometry.MorphAttributes["position"] = [.. Enumerable.Range(0, Targets).Select(target =>
            new BufferAttribute([.. Enumerable.Range(0, floats).Select(i => i % 3 == target % 2 ? target / 99f : 0)], 3))];
        ball.Geometry.MorphTargetsRelative = true;
        ball.MorphTargetInfluences = [.. Enumerable.Range(1, Targets).Select(target => target / (double)Targets)];
        return picture;
    }

    private sealed class Ripples : Shader
    {
        public override void Vertex<T>(ref ShaderVertex<T> v)
        {
            v.Position += v.Normal * (T.Sin(v.Position.Y * 5f) * Uniform<T>(0.1));
            v.SetVarying(1, new(v.Position, 1f));
        }

        public override void Fragment<T>(ref ShaderFragment<T> f)
        {
            Vec4<T> place = f.Varying(1);
            f.Color = new(Saturate(place.X), Saturate(place.Y), Saturate(f.Derivatives(place.X).X * 9f));
            f.Discard(T.Abs(place.Y) < 0.2f);
        }
    }

    private sealed class ShowDepth : Pass
    {
        public override void Fragment<T>(ref ShaderFragment<T> f) =>
            f.Color = new(f.Color.X, Saturate(f.ToViewDepth(f.Sample(Depth, f.ScreenUv).X) * 0.1f), f.Color.Z);
    }
}
