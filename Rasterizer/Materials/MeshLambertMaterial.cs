namespace Raster;

/// <summary>A matt surface, without highlights.</summary>
public sealed class MeshLambertMaterial : ReflectiveMaterial;
