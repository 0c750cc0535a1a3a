namespace Raster.Formats;

/// <summary>The copies that EXT_mesh_gpu_instancing makes of a node's mesh.</summary>
internal sealed class GltfInstances
{
    private const int BytesPerInstance = (16 + 3) * sizeof(float);

    private readonly GltfDocument _document;
    private readonly GltfObject _attributes;
    private readonly BufferAttribute? _translations, _rotations, _scales, _colors;
    private readonly int _count;

    private GltfInstances(GltfObject attributes, GltfDocument document, GltfAccessors accessors)
    {
        (_document, _attributes) = (document, attributes);
        _count = document.Accessors[attributes.RequiredIndex(attributes.Keys()[0], document.Accessors)].RequiredWhole("count");
        (_translations, _rotations) = (Read("TRANSLATION", 3, 3), Read("ROTATION", 4, 4));
        (_scales, _colors) = (Read("SCALE", 3, 3), Read("_COLOR_0", 3, 4));

        BufferAttribute? Read(string key, int least, int most)
        {
            if (attributes.Index(key, document.Accessors) is not { } index)
                return null;
            BufferAttribute values = accessors.Attribute(index, key, least, most);
            return values.Count >= _count
                ? values
                : throw attributes.Error($"its {key} has fewer items than there are instances");
        }
    }

    /// <summary>Null if the node is not instanced.</summary>
    public static GltfInstances? Read(GltfObject node, GltfDocument document, GltfAccessors accessors) =>
        node.Extension("EXT_mesh_gpu_instancing").Object("attributes") is { Exists: true } attributes
            && attributes.Keys().Count > 0
            ? new(attributes, document, accessors)
            : null;

    public InstancedMesh Create(BufferGeometry geometry, Material material)
    {
        _document.Context.Reserve(_document.File, (long)_count * BytesPerInstance, _attributes.Place);
        InstancedMesh mesh = new(geometry, material, _count);
        for (int i = 0; i < _count; i++)
        {
            Quaternion rotation = _rotations?.GetVector4(i) is { } q ? new(q.X, q.Y, q.Z, q.W) : Quaternion.Identity;
            mesh.SetMatrixAt(
                i, Matrix4.Compose(_translations?.GetVector3(i) ?? default, rotation, _scales?.GetVector3(i) ?? Vector3.One));
            if (_colors?.GetVector3(i) is { } color)
                mesh.SetColorAt(i, new Color(color.X, color.Y, color.Z));
        }

        return mesh;
    }
}
