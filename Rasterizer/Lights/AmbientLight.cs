namespace Raster;

/// <summary>Light that reaches every surface equally.</summary>
public sealed class AmbientLight : Light;
