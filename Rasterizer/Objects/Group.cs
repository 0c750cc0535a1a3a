namespace Raster;

/// <summary>
/// Objects that move together. A group's <see cref="Object3D.RenderOrder"/> sorts its descendants ahead of their own.
/// </summary>
public class Group : Object3D;
