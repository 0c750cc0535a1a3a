namespace Raster;

/// <summary>Unlit lines, one pixel wide, as in WebGL.</summary>
public class LineBasicMaterial : ColorMaterial;
