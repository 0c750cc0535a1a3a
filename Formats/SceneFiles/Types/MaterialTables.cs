using static Raster.Formats.SceneFiles.Constants;
using static Raster.Formats.SceneFiles.Kinds;

namespace Raster.Formats.SceneFiles;

/// <summary>The properties of materials.</summary>
internal static class MaterialTables
{
    private static readonly Kind<Texture?> Map = TextureTypes.Kind;

    // Older exports have a number in both places.
    private static readonly Kind<bool> VertexColorFlag =
        new(json => json.IsNumber ? json.Number() > 0 : json.Flag(), Flag.Write, Flag.Schema);

    private static readonly Kind<Vector2> Scales =
        new(json => json.IsNumber ? new(json.Number(), json.Number()) : Pair.Read(json), Pair.Write, Pair.Schema);

    public static PropertyTable[] All { get; } =
    [
        new PropertyTable<Material>("Material")
        {
            { "name", Text, m => m.Name, (m, v) => m.Name = v },
            { "shader", ShaderTypes.Kind, m => m.Shader, (m, v) => m.Shader = v },
            { "visible", Flag, m => m.Visible, (m, v) => m.Visible = v },
            { "side", Sides, m => (int)m.Side, (m, v) => m.Side = (Side)v },
            { "shadowSide", Sides.OrNull(), m => (int?)m.ShadowSide, (m, v) => m.ShadowSide = (Side?)v },
            { "vertexColors", VertexColorFlag, m => m.VertexColors, (m, v) => m.VertexColors = v },
            { "wireframe", Flag, m => m.Wireframe, (m, v) => m.Wireframe = v },
            { "opacity", Number, m => m.Opacity, (m, v) => m.Opacity = v },
            { "transparent", Flag, m => m.Transparent, (m, v) => m.Transparent = v },
            { "alphaTest", Number, m => m.AlphaTest, (m, v) => m.AlphaTest = v },
            { "alphaHash", Flag, m => m.AlphaHash, (m, v) => m.AlphaHash = v },
            { "alphaToCoverage", Flag, m => m.AlphaToCoverage, (m, v) => m.AlphaToCoverage = v },
            { "premultipliedAlpha", Flag, m => m.PremultipliedAlpha, (m, v) => m.PremultipliedAlpha = v },
            { "forceSinglePass", Flag, m => m.ForceSinglePass, (m, v) => m.ForceSinglePass = v },
            { "blending", Blendings, m => (int)m.Blending, (m, v) => m.Blending = (Blending)v },
            { "blendSrc", BlendFactors, m => (int)m.BlendSrc, (m, v) => m.BlendSrc = (BlendFactor)v },
            { "blendDst", BlendFactors, m => (int)m.BlendDst, (m, v) => m.BlendDst = (BlendFactor)v },
            { "blendEquation", BlendEquations, m => (int)m.BlendEquation, (m, v) => m.BlendEquation = (BlendEquation)v },
            { "blendSrcAlpha", BlendFactors.OrNull(), m => (int?)m.BlendSrcAlpha, (m, v) => m.BlendSrcAlpha = (BlendFactor?)v },
            { "blendDstAlpha", BlendFactors.OrNull(), m => (int?)m.BlendDstAlpha, (m, v) => m.BlendDstAlpha = (BlendFactor?)v },
            {
                "blendEquationAlpha", BlendEquations.OrNull(), m => (int?)m.BlendEquationAlpha,
                (m, v) => m.BlendEquationAlpha = (BlendEquation?)v
            },
            { "blendColor", Tint, m => m.BlendColor, (m, v) => m.BlendColor = v },
            { "blendAlpha", Number, m => m.BlendAlpha, (m, v) => m.BlendAlpha = v },
            { "colorWrite", Flag, m => m.ColorWrite, (m, v) => m.ColorWrite = v },
            { "depthTest", Flag, m => m.DepthTest, (m, v) => m.DepthTest = v },
            { "depthWrite", Flag, m => m.DepthWrite, (m, v) => m.DepthWrite = v },
            { "depthFunc", DepthFuncs, m => (int)m.DepthFunc, (m, v) => m.DepthFunc = (DepthFunc)v },
            { "polygonOffset", Flag, m => m.PolygonOffset, (m, v) => m.PolygonOffset = v },
            { "polygonOffsetFactor", Number, m => m.PolygonOffsetFactor, (m, v) => m.PolygonOffsetFactor = v },
            { "polygonOffsetUnits", Number, m => m.PolygonOffsetUnits, (m, v) => m.PolygonOffsetUnits = v },
            { "stencilWrite", Flag, m => m.StencilWrite, (m, v) => m.StencilWrite = v },
            { "stencilWriteMask", Bits, m => m.StencilWriteMask, (m, v) => m.StencilWriteMask = v },
            { "stencilFunc", StencilFuncs, m => (int)m.StencilFunc, (m, v) => m.StencilFunc = (StencilFunc)v },
            { "stencilRef", Bits, m => m.StencilRef, (m, v) => m.StencilRef = v },
            { "stencilFuncMask", Bits, m => m.StencilFuncMask, (m, v) => m.StencilFuncMask = v },
            { "stencilFail", StencilOps, m => (int)m.StencilFail, (m, v) => m.StencilFail = (StencilOp)v },
            { "stencilZFail", StencilOps, m => (int)m.StencilZFail, (m, v) => m.StencilZFail = (StencilOp)v },
            { "stencilZPass", StencilOps, m => (int)m.StencilZPass, (m, v) => m.StencilZPass = (StencilOp)v },
            { "clippingPlanes", Planes, m => m.ClippingPlanes, (m, v) => m.ClippingPlanes = v },
            { "clipIntersection", Flag, m => m.ClipIntersection, (m, v) => m.ClipIntersection = v },
            { "clipShadows", Flag, m => m.ClipShadows, (m, v) => m.ClipShadows = v },
            { "toneMapped", Flag, m => m.ToneMapped, (m, v) => m.ToneMapped = v },
            { "dithering", Flag, m => m.Dithering, (m, v) => m.Dithering = v },
            { "allowOverride", Flag, m => m.AllowOverride, (m, v) => m.AllowOverride = v },
            { ["type", "uuid", "metadata", "userData", "precision", "defines", "needsUpdate", "version", "textures", "images"] },
            { ["wireframeLinewidth", "wireframeLinecap", "wireframeLinejoin"] },
        },
        new PropertyTable<ColorMaterial>("ColorMaterial")
        {
            { "color", Tint, m => m.Color, (m, v) => m.Color = v },
            { "fog", Flag, m => m.Fog, (m, v) => m.Fog = v },
        },
        new PropertyTable<IMapped>("Mapped")
        {
            { "map", Map, m => m.Map, (m, v) => m.Map = v },
            { "alphaMap", Map, m => m.AlphaMap, (m, v) => m.AlphaMap = v },
        },
        new PropertyTable<IDisplaced>("Displaced")
        {
            { "displacementMap", Map, m => m.DisplacementMap, (m, v) => m.DisplacementMap = v },
            { "displacementScale", Number, m => m.DisplacementScale, (m, v) => m.DisplacementScale = v },
            { "displacementBias", Number, m => m.DisplacementBias, (m, v) => m.DisplacementBias = v },
        },
        new PropertyTable<IRelief>("Relief")
        {
            { "bumpMap", Map, m => m.BumpMap, (m, v) => m.BumpMap = v },
            { "bumpScale", Number, m => m.BumpScale, (m, v) => m.BumpScale = v },
            { "normalMap", Map, m => m.NormalMap, (m, v) => m.NormalMap = v },
            { "normalMapType", NormalMapTypes, m => (int)m.NormalMapType, (m, v) => m.NormalMapType = (NormalMapType)v },
            { "normalScale", Scales, m => m.NormalScale, (m, v) => m.NormalScale = v },
            { "flatShading", Flag, m => m.FlatShading, (m, v) => m.FlatShading = v },
        },
        new PropertyTable<IBaked>("Baked")
        {
            { "lightMap", Map, m => m.LightMap, (m, v) => m.LightMap = v },
            { "lightMapIntensity", Number, m => m.LightMapIntensity, (m, v) => m.LightMapIntensity = v },
            { "aoMap", Map, m => m.AoMap, (m, v) => m.AoMap = v },
            { "aoMapIntensity", Number, m => m.AoMapIntensity, (m, v) => m.AoMapIntensity = v },
        },
        new PropertyTable<IEnvironmentMapped>("EnvironmentMapped")
        {
            { "envMap", Map, m => m.EnvMap, (m, v) => m.EnvMap = v },
            { "envMapRotation", Angles, m => m.EnvMapRotation, (m, v) => m.EnvMapRotation = v },
        },
        new PropertyTable<IReflective>("Reflective")
        {
            { "specularMap", Map, m => m.SpecularMap, (m, v) => m.SpecularMap = v },
            { "combine", Combines, m => (int)m.Combine, (m, v) => m.Combine = (Combine)v },
            { "reflectivity", Number, m => m.Reflectivity, (m, v) => m.Reflectivity = v },
            { "refractionRatio", Number, m => m.RefractionRatio, (m, v) => m.RefractionRatio = v },
        },
        new PropertyTable<LitMaterial>("LitMaterial")
        {
            { "emissive", Tint, m => m.Emissive, (m, v) => m.Emissive = v },
            { "emissiveIntensity", Number, m => m.EmissiveIntensity, (m, v) => m.EmissiveIntensity = v },
            { "emissiveMap", Map, m => m.EmissiveMap, (m, v) => m.EmissiveMap = v },
        },
        new PropertyTable<ReflectiveMaterial>("ReflectiveMaterial")
        {
            { "envMapIntensity", Number, m => m.EnvMapIntensity, (m, v) => m.EnvMapIntensity = v },
        },
        new PropertyTable<MeshPhongMaterial>("MeshPhongMaterial")
        {
            { "specular", Tint, m => m.Specular, (m, v) => m.Specular = v },
            { "shininess", Number, m => m.Shininess, (m, v) => m.Shininess = v },
        },
        new PropertyTable<MeshStandardMaterial>("MeshStandardMaterial")
        {
            { "roughness", Number, m => m.Roughness, (m, v) => m.Roughness = v },
            { "roughnessMap", Map, m => m.RoughnessMap, (m, v) => m.RoughnessMap = v },
            { "metalness", Number, m => m.Metalness, (m, v) => m.Metalness = v },
            { "metalnessMap", Map, m => m.MetalnessMap, (m, v) => m.MetalnessMap = v },
            { "envMapIntensity", Number, m => m.EnvMapIntensity, (m, v) => m.EnvMapIntensity = v },
        },
        new PropertyTable<MeshPhysicalMaterial>("MeshPhysicalMaterial")
        {
            { "ior", Number, m => m.Ior, (m, v) => m.Ior = v },
            { "specularIntensity", Number, m => m.SpecularIntensity, (m, v) => m.SpecularIntensity = v },
            { "specularIntensityMap", Map, m => m.SpecularIntensityMap, (m, v) => m.SpecularIntensityMap = v },
            { "specularColor", Tint, m => m.SpecularColor, (m, v) => m.SpecularColor = v },
            { "specularColorMap", Map, m => m.SpecularColorMap, (m, v) => m.SpecularColorMap = v },
            { "diffuseRoughness", Number, m => m.DiffuseRoughness, (m, v) => m.DiffuseRoughness = v },
            { "diffuseRoughnessMap", Map, m => m.DiffuseRoughnessMap, (m, v) => m.DiffuseRoughnessMap = v },
            { "retroreflectivity", Number, m => m.Retroreflectivity, (m, v) => m.Retroreflectivity = v },
            { "anisotropy", Number, m => m.Anisotropy, (m, v) => m.Anisotropy = v },
            { "anisotropyRotation", Number, m => m.AnisotropyRotation, (m, v) => m.AnisotropyRotation = v },
            { "anisotropyMap", Map, m => m.AnisotropyMap, (m, v) => m.AnisotropyMap = v },
            { "clearcoat", Number, m => m.Clearcoat, (m, v) => m.Clearcoat = v },
            { "clearcoatMap", Map, m => m.ClearcoatMap, (m, v) => m.ClearcoatMap = v },
            { "clearcoatRoughness", Number, m => m.ClearcoatRoughness, (m, v) => m.ClearcoatRoughness = v },
            { "clearcoatRoughnessMap", Map, m => m.ClearcoatRoughnessMap, (m, v) => m.ClearcoatRoughnessMap = v },
            { "clearcoatNormalMap", Map, m => m.ClearcoatNormalMap, (m, v) => m.ClearcoatNormalMap = v },
            { "clearcoatNormalScale", Pair, m => m.ClearcoatNormalScale, (m, v) => m.ClearcoatNormalScale = v },
            { "sheen", Number, m => m.Sheen, (m, v) => m.Sheen = v },
            { "sheenColor", Tint, m => m.SheenColor, (m, v) => m.SheenColor = v },
            { "sheenColorMap", Map, m => m.SheenColorMap, (m, v) => m.SheenColorMap = v },
            { "sheenRoughness", Number, m => m.SheenRoughness, (m, v) => m.SheenRoughness = v },
            { "sheenRoughnessMap", Map, m => m.SheenRoughnessMap, (m, v) => m.SheenRoughnessMap = v },
            { "iridescence", Number, m => m.Iridescence, (m, v) => m.Iridescence = v },
            { "iridescenceMap", Map, m => m.IridescenceMap, (m, v) => m.IridescenceMap = v },
            { "iridescenceIOR", Number, m => m.IridescenceIor, (m, v) => m.IridescenceIor = v },
            {
                "iridescenceThicknessMinimum", Number,
                m => m.IridescenceThicknessMinimum, (m, v) => m.IridescenceThicknessMinimum = v
            },
            {
                "iridescenceThicknessMaximum", Number,
                m => m.IridescenceThicknessMaximum, (m, v) => m.IridescenceThicknessMaximum = v
            },
            { "iridescenceThicknessMap", Map, m => m.IridescenceThicknessMap, (m, v) => m.IridescenceThicknessMap = v },
            { "transmission", Number, m => m.Transmission, (m, v) => m.Transmission = v },
            { "transmissionMap", Map, m => m.TransmissionMap, (m, v) => m.TransmissionMap = v },
            { "thickness", Number, m => m.Thickness, (m, v) => m.Thickness = v },
            { "thicknessMap", Map, m => m.ThicknessMap, (m, v) => m.ThicknessMap = v },
            { "attenuationDistance", Unbounded, m => m.AttenuationDistance, (m, v) => m.AttenuationDistance = v },
            { "attenuationColor", Tint, m => m.AttenuationColor, (m, v) => m.AttenuationColor = v },
            { "dispersion", Number, m => m.Dispersion, (m, v) => m.Dispersion = v },
            { "reflectivity", Number, (m, v) => m.Reflectivity = v },
            { "iridescenceThicknessRange", Pair, (m, v) => (m.IridescenceThicknessMinimum, m.IridescenceThicknessMaximum) = v },
        },
        new PropertyTable<MeshToonMaterial>("MeshToonMaterial")
        {
            { "gradientMap", Map, m => m.GradientMap, (m, v) => m.GradientMap = v },
        },
        new PropertyTable<MeshMatcapMaterial>("MeshMatcapMaterial")
        {
            { "matcap", Map, m => m.Matcap, (m, v) => m.Matcap = v },
        },
        new PropertyTable<MeshDepthMaterial>("MeshDepthMaterial")
        {
            { "depthPacking", DepthPackings, m => (int)m.DepthPacking, (m, v) => m.DepthPacking = (DepthPacking)v },
        },
        new PropertyTable<ShadowMaterial>("ShadowMaterial")
        {
            { "color", Tint, m => m.Color, (m, v) => m.Color = v },
            { "fog", Flag, m => m.Fog, (m, v) => m.Fog = v },
        },
        new PropertyTable<LineBasicMaterial>("LineBasicMaterial")
        {
            { ["linewidth", "linecap", "linejoin"] },
        },
        new PropertyTable<LineDashedMaterial>("LineDashedMaterial")
        {
            { "scale", Number, m => m.Scale, (m, v) => m.Scale = v },
            { "dashSize", Number, m => m.DashSize, (m, v) => m.DashSize = v },
            { "gapSize", Number, m => m.GapSize, (m, v) => m.GapSize = v },
        },
        new PropertyTable<PointsMaterial>("PointsMaterial")
        {
            { "size", Number, m => m.Size, (m, v) => m.Size = v },
            { "sizeAttenuation", Flag, m => m.SizeAttenuation, (m, v) => m.SizeAttenuation = v },
        },
        new PropertyTable<SpriteMaterial>("SpriteMaterial")
        {
            { "rotation", Number, m => m.Rotation, (m, v) => m.Rotation = v },
            { "sizeAttenuation", Flag, m => m.SizeAttenuation, (m, v) => m.SizeAttenuation = v },
        },
    ];
}
