namespace Raster;

/// <summary>Which faces of a triangle are drawn. The front is the one whose corners run anticlockwise.</summary>
public enum Side
{
    /// <summary>The front.</summary>
    Front = 0,

    /// <summary>The back.</summary>
    Back = 1,

    /// <summary>Both.</summary>
    Double = 2,
}

/// <summary>How a surface is drawn. This base holds the render state that every material has.</summary>
public abstract class Material
{
    private static int s_created;

    private protected Material()
    {
    }

    /// <summary>A label, with no effect on the image.</summary>
    public string Name { get; set; } = "";

    /// <summary>Whether anything with this material is drawn.</summary>
    public bool Visible { get; set; } = true;

    /// <summary>Which faces are drawn.</summary>
    public Side Side { get; set; }

    /// <summary>Which faces cast shadows. Null picks three.js's choice from <see cref="Side"/>.</summary>
    public Side? ShadowSide { get; set; }

    /// <summary>Whether the geometry's <c>color</c> attribute multiplies the colour.</summary>
    public bool VertexColors { get; set; }

    /// <summary>Whether a mesh is drawn as the edges of its triangles, one pixel wide.</summary>
    public bool Wireframe { get; set; }

    /// <summary>Multiplies alpha.</summary>
    public double Opacity { get; set; } = 1;

    /// <summary>Whether it is drawn after the opaque objects, far to near, and blended.</summary>
    public bool Transparent { get; set; }

    /// <summary>Fragments with less alpha than this are discarded.</summary>
    public double AlphaTest { get; set; }

    /// <summary>Whether alpha discards fragments by a noise fixed to the object, which needs no sorting.</summary>
    public bool AlphaHash { get; set; }

    /// <summary>Whether alpha sets the share of a pixel's samples that are covered. Needs antialiasing.</summary>
    public bool AlphaToCoverage { get; set; }

    /// <summary>Whether colour is multiplied by alpha before blending.</summary>
    public bool PremultipliedAlpha { get; set; }

    /// <summary>
    /// Whether a transparent double-sided object is drawn once, instead of back faces first and then front faces.
    /// </summary>
    public bool ForceSinglePass { get; set; }

    /// <summary>How fragments combine with what is already drawn.</summary>
    public Blending Blending { get; set; } = Blending.Normal;

    /// <summary>The source factor of custom blending.</summary>
    public BlendFactor BlendSrc { get; set; } = BlendFactor.SrcAlpha;

    /// <summary>The destination factor of custom blending.</summary>
    public BlendFactor BlendDst { get; set; } = BlendFactor.OneMinusSrcAlpha;

    /// <summary>The equation of custom blending.</summary>
    public BlendEquation BlendEquation { get; set; } = BlendEquation.Add;

    /// <summary>The source factor for alpha; null means <see cref="BlendSrc"/>.</summary>
    public BlendFactor? BlendSrcAlpha { get; set; }

    /// <summary>The destination factor for alpha; null means <see cref="BlendDst"/>.</summary>
    public BlendFactor? BlendDstAlpha { get; set; }

    /// <summary>The equation for alpha; null means <see cref="BlendEquation"/>.</summary>
    public BlendEquation? BlendEquationAlpha { get; set; }

    /// <summary>The colour of the constant blend factors.</summary>
    public Color BlendColor { get; set; }

    /// <summary>The alpha of the constant blend factors.</summary>
    public double BlendAlpha { get; set; }

    /// <summary>Whether colour is written. Without it an object only hides others.</summary>
    public bool ColorWrite { get; set; } = true;

    /// <summary>Whether fragments are tested against the stored depth. Without the test no depth is written either.</summary>
    public bool DepthTest { get; set; } = true;

    /// <summary>Whether depth is written.</summary>
    public bool DepthWrite { get; set; } = true;

    /// <summary>When a fragment passes the depth test.</summary>
    public DepthFunc DepthFunc { get; set; } = DepthFunc.LessEqual;

    /// <summary>Whether triangles' depth is shifted, to keep coplanar surfaces apart.</summary>
    public bool PolygonOffset { get; set; }

    /// <summary>The shift, in multiples of the triangle's depth slope per pixel.</summary>
    public double PolygonOffsetFactor { get; set; }

    /// <summary>The shift, in multiples of the smallest step of depth.</summary>
    public double PolygonOffsetUnits { get; set; }

    /// <summary>Whether the stencil test and its writes take place. Needs <see cref="RenderSettings.Stencil"/>.</summary>
    public bool StencilWrite { get; set; }

    /// <summary>The stencil bits that may be written.</summary>
    public int StencilWriteMask { get; set; } = 0xff;

    /// <summary>When a fragment passes the stencil test.</summary>
    public StencilFunc StencilFunc { get; set; } = StencilFunc.Always;

    /// <summary>The reference value of the stencil test.</summary>
    public int StencilRef { get; set; }

    /// <summary>The bits that the stencil test compares.</summary>
    public int StencilFuncMask { get; set; } = 0xff;

    /// <summary>What happens when the stencil test fails.</summary>
    public StencilOp StencilFail { get; set; } = StencilOp.Keep;

    /// <summary>What happens when the stencil test passes and the depth test fails.</summary>
    public StencilOp StencilZFail { get; set; } = StencilOp.Keep;

    /// <summary>What happens when both tests pass.</summary>
    public StencilOp StencilZPass { get; set; } = StencilOp.Keep;

    /// <summary>
    /// World-space planes that cut away whatever lies on their negative side. They need
    /// <see cref="RenderSettings.LocalClippingEnabled"/>.
    /// </summary>
    public IReadOnlyList<Plane> ClippingPlanes { get; set; } = [];

    /// <summary>Whether only what all the planes cut is removed, rather than what any of them cuts.</summary>
    public bool ClipIntersection { get; set; }

    /// <summary>Whether the planes cut the object's shadow too.</summary>
    public bool ClipShadows { get; set; }

    /// <summary>Whether the renderer's tone mapping applies.</summary>
    public bool ToneMapped { get; set; } = true;

    /// <summary>Whether noise of a fraction of a level is added, to hide banding.</summary>
    public bool Dithering { get; set; }

    /// <summary>Whether the scene's override material replaces this one.</summary>
    public bool AllowOverride { get; set; } = true;

    /// <summary>Your own code, which moves the vertices or changes the surface.</summary>
    public Shader? Shader { get; set; }

    /// <summary>Rises in order of creation. Opaque draws are sorted by it, as in three.js.</summary>
    internal int Id { get; private set; } = Interlocked.Increment(ref s_created);

    /// <summary>A copy that shares this material's textures and shader.</summary>
    public Material Clone()
    {
        var copy = (Material)MemberwiseClone();
        copy.Id = Interlocked.Increment(ref s_created);
        return copy;
    }
}
