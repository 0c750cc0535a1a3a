namespace Raster.Formats.Meshopt;

/// <summary>The codec of a compressed buffer view.</summary>
internal enum MeshoptMode
{
    Attributes,
    Triangles,
    Indices,
}

/// <summary>The transform that follows the attribute codec.</summary>
internal enum MeshoptFilter
{
    None,
    Octahedral,
    Quaternion,
    Exponential,
    Color,
}
