using static Raster.Tests.Lighting.Lab;

namespace Raster.Tests.Rendering;

/// <summary>Blending, the fragment tests and the order of draws, against OpenGL's equations.</summary>
public class RenderStateTests
{
    private const double Source = 0.8, Alpha = 0.25, Target = 0.4;

    [Theory]
    [InlineData(Blending.None, false, Source)]
    [InlineData(Blending.Normal, false, Source * Alpha + Target * (1 - Alpha))]
    [InlineData(Blending.Normal, true, Source * Alpha + Target * (1 - Alpha))]
    [InlineData(Blending.Additive, false, Source * Alpha + Target)]
    [InlineData(Blending.Subtractive, true, Target * (1 - Source * Alpha))]
    [InlineData(Blending.Multiply, true, Target * (Source * Alpha + 1 - Alpha))]
    public void Blending_modes_follow_their_equations(Blending blending, bool isPremultiplied, double expected) =>
        Near(expected, Blended(new() { Blending = blending, PremultipliedAlpha = isPremultiplied }));

    [Theory]
    [InlineData(BlendEquation.Add, BlendFactor.SrcColor, BlendFactor.OneMinusDstColor, Source * Source + Target * (1 - Target))]
    [InlineData(BlendEquation.Subtract, BlendFactor.DstAlpha, BlendFactor.ConstantColor, Source - Target * 0.3)]
    [InlineData(BlendEquation.ReverseSubtract, BlendFactor.OneMinusConstantAlpha, BlendFactor.One, Target - Source * 0.1)]
    [InlineData(BlendEquation.Add, BlendFactor.SrcAlphaSaturate, BlendFactor.ConstantAlpha, Target * 0.9)]
    [InlineData(BlendEquation.Min, BlendFactor.Zero, BlendFactor.Zero, Target)]
    [InlineData(BlendEquation.Max, BlendFactor.Zero, BlendFactor.Zero, Source)]
    public void Custom_blending_follows_its_factors(
        BlendEquation equation, BlendFactor source, BlendFactor target, double expected)
    {
        MeshBasicMaterial material = new() { Blending = Blending.Custom, BlendColor = Grey(0.3), BlendAlpha = 0.9 };
        (material.BlendEquation, material.BlendSrc, material.BlendDst) = (equation, source, target);
        Near(expected, Blended(material));
    }

    [Theory]
    [InlineData(DepthFunc.Never, StencilFunc.Never, "")]
    [InlineData(DepthFunc.Less, StencilFunc.Less, "<")]
    [InlineData(DepthFunc.LessEqual, StencilFunc.LessEqual, "<=")]
    [InlineData(DepthFunc.Equal, StencilFunc.Equal, "=")]
    [InlineData(DepthFunc.GreaterEqual, StencilFunc.GreaterEqual, "=>")]
    [InlineData(DepthFunc.Greater, StencilFunc.Greater, ">")]
    [InlineData(DepthFunc.NotEqual, StencilFunc.NotEqual, "<>")]
    [InlineData(DepthFunc.Always, StencilFunc.Always, "<=>")]
    public void Depth_and_stencil_tests_compare_as_they_are_named(DepthFunc depth, StencilFunc stencil, string passing)
    {
        static string Passing(Func<int, Mesh> second)
        {
            Mesh first = Sheet(new MeshBasicMaterial { StencilWrite = true, StencilRef = 1, StencilZPass = StencilOp.Replace });
            return string.Concat("<=>".Where((_, i) => SecondShows(first, second(i))));
        }
        Assert.Equal(passing, Passing(i => Sheet(new MeshBasicMaterial { DepthFunc = depth }, 1 - i)));
        Assert.Equal(
            passing, Passing(i => Sheet(new MeshBasicMaterial { StencilWrite = true, StencilFunc = stencil, StencilRef = i })));
    }

    [Fact]
    public void A_surface_behind_shows_only_if_depth_is_not_written_or_not_tested()
    {
        Assert.False(SecondShows(Sheet(new MeshBasicMaterial { ColorWrite = false }), Sheet(new MeshBasicMaterial(), -1)));
        Assert.True(SecondShows(Sheet(new MeshBasicMaterial { DepthWrite = false }), Sheet(new MeshBasicMaterial(), -1)));
        Assert.True(SecondShows(Sheet(new MeshBasicMaterial()), Sheet(new MeshBasicMaterial { DepthTest = false }, -1)));
    }

    /// <summary>The sheets rise by 2 in their one pixel, so a factor of -1 makes up for a gap of 2.</summary>
    [Theory]
    [InlineData(0, 4, 0, false)]
    [InlineData(-1, 0, 1.9, true)]
    [InlineData(-1, 0, 2.1, false)]
    public void Polygon_offset_moves_depth_by_slopes_and_units(double factor, double units, double gap, bool shows)
    {
        Mesh first = Sheet(new MeshBasicMaterial());
        Mesh second =
            Sheet(new MeshBasicMaterial { PolygonOffset = true, PolygonOffsetFactor = factor, PolygonOffsetUnits = units }, -gap);
        first.Rotation = second.Rotation = new(0, Math.PI / 4, 0);
        Assert.Equal(shows, SecondShows(first, second));
    }

    [Fact]
    public void Transparent_surfaces_are_blended_from_far_to_near_unless_ordered()
    {
        Mesh near = Sheet(new MeshBasicMaterial { Transparent = true, Opacity = 0.5, DepthWrite = false }, 1);
        Scene scene = SceneOf(near, Sheet(new MeshBasicMaterial { Transparent = true, Opacity = 0.5, Color = Color.Black }));
        Near(0.5, FromAbove(scene, 1).At(0, 0).X);
        Near(0.25, FromAbove(scene, 1, Settings with { SortObjects = false }).At(0, 0).X);
        near.RenderOrder = -1;
        Near(0.25, FromAbove(scene, 1).At(0, 0).X);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Clipping_planes_cut_their_negative_sides(bool intersects)
    {
        Plane[] planes = [new(Toward(90, 20), 0.31), new(Toward(90, 130), 0.11), new(Toward(90, 250), 0.71)];
        Scene scene = SceneOf(Sheet(new MeshBasicMaterial { ClippingPlanes = planes[..2], ClipIntersection = intersects }));
        RenderSettings settings = Settings with { LocalClippingEnabled = true, ClippingPlanes = planes[2..] };
        foreach ((Vector3 point, Vector4 value) in FromAbove(scene, 24, settings).Readings())
        {
            bool[] inside = Array.ConvertAll(planes, plane => plane.DistanceToPoint(point) > 0);
            Assert.Equal(inside[2] && (intersects ? inside[0] || inside[1] : inside[0] && inside[1]), value.X == 1);
        }
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.75)]
    public void Alpha_decides_the_share_that_is_covered(double alpha)
    {
        static double Covered(Material material) =>
            FromAbove(SceneOf(Sheet(material)), 96, Settings with { Antialias = true }).Readings()
                .Average(reading => reading.Value.X);
        Near(alpha, Covered(new MeshBasicMaterial { AlphaTest = 1 - alpha, AlphaMap = Tabulate(8, 1, (u, _) => new(0, u, 0)) }));
        Near(alpha, Covered(new MeshBasicMaterial { AlphaToCoverage = true, Opacity = alpha }));
        Near(alpha, Covered(new MeshBasicMaterial { AlphaHash = true, Opacity = alpha }), 0.03);
    }

    [Theory]
    [InlineData(Side.Front, true, false)]
    [InlineData(Side.Back, false, true)]
    [InlineData(Side.Double, true, true)]
    public void A_mirrored_transform_keeps_the_sides_and_their_light(Side side, bool showsFront, bool showsBack)
    {
        foreach ((double mirror, bool isTurned) in ((double, bool)[])[(1, false), (1, true), (-1, false), (-1, true)])
        {
            Mesh sheet = Sheet(Meter);
            (sheet.Material.Side, sheet.Scale, sheet.Rotation) = (side, new(mirror, 1, 1), new(isTurned ? Math.PI : 0, 0, 0));
            Near((isTurned ? showsBack : showsFront) ? 1 : 0, FromAbove(SceneOf(sheet, Sun(Vector3.UnitZ)), 1).At(0, 0).X);
        }
    }

    private static double Blended(MeshBasicMaterial material)
    {
        (material.Color, material.Opacity, material.Transparent) = (Grey(Source), Alpha, true);
        return Radiance(material, Vector3.UnitZ, new Scene { Background = Grey(Target) }).X;
    }

    private static bool SecondShows(Mesh first, Mesh second)
    {
        (((MeshBasicMaterial)second.Material).Color, second.RenderOrder) = (Grey(2), 1);
        return FromAbove(SceneOf(first, second), 1, Settings with { Stencil = true }).At(0, 0).X == 2;
    }
}
