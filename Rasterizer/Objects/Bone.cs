namespace Raster;

/// <summary>A joint of a <see cref="Skeleton"/>.</summary>
public class Bone : Object3D;
