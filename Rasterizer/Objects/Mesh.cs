namespace Raster;

/// <summary>Triangles, from every three vertices of a geometry. Their fronts are anticlockwise.</summary>
public class Mesh : Drawable
{
    /// <summary>Creates a mesh, plain white unless a material is given.</summary>
    public Mesh(BufferGeometry? geometry = null, Material? material = null)
        : base(geometry, material ?? new MeshBasicMaterial())
    {
    }

    /// <summary>Creates a mesh with a material for each of the geometry's groups.</summary>
    public Mesh(BufferGeometry geometry, IReadOnlyList<Material> materials)
        : this(geometry, materials is [Material first, ..] ? first : null) => Materials = materials;
}
