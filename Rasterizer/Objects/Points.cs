namespace Raster;

/// <summary>A square that faces the camera at each of a geometry's vertices.</summary>
public class Points(BufferGeometry? geometry = null, Material? material = null)
    : Drawable(geometry, material ?? new PointsMaterial());
