namespace Raster.Formats.Draco;

/// <summary>A decoded mesh, with three indices a triangle, or a point cloud, with none.</summary>
internal sealed record DracoGeometry(int PointCount, int[]? Indices, IReadOnlyList<DracoValues> Attributes);

/// <summary>One attribute of every point, tightly packed. Integers keep their value; they are not normalized.</summary>
internal sealed record DracoValues(AttributeHeader Header, float[] Values);
