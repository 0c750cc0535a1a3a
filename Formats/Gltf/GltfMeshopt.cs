using Raster.Formats.Meshopt;

namespace Raster.Formats;

/// <summary>Buffer views compressed with EXT_meshopt_compression or KHR_meshopt_compression.</summary>
internal static class GltfMeshopt
{
    public static GltfObject ExtensionOf(GltfObject view) =>
        view.Extension("KHR_meshopt_compression") is { Exists: true } ratified
            ? ratified
            : view.Extension("EXT_meshopt_compression");

    public static byte[] Decode(GltfObject extension, ReadOnlyMemory<byte> source, GltfDocument document)
    {
        MeshoptMode mode = extension.Text("mode") switch
        {
            "ATTRIBUTES" => MeshoptMode.Attributes,
            "TRIANGLES" => MeshoptMode.Triangles,
            "INDICES" => MeshoptMode.Indices,
            var other => throw extension.Error($"\"{other}\" is not a meshopt mode"),
        };
        MeshoptFilter filter = extension.Text("filter") switch
        {
            null or "NONE" => MeshoptFilter.None,
            "OCTAHEDRAL" => MeshoptFilter.Octahedral,
            "QUATERNION" => MeshoptFilter.Quaternion,
            "EXPONENTIAL" => MeshoptFilter.Exponential,
            "COLOR" => MeshoptFilter.Color,
            var other => throw extension.Error($"\"{other}\" is not a meshopt filter"),
        };
        (int count, int stride) = (extension.RequiredWhole("count"), extension.RequiredWhole("byteStride"));
        return document.File.Guard($"{extension.Place} (meshopt)", () => MeshoptDecoder.Decode(
            source.Span, count, stride, mode, filter, bytes => document.Context.Reserve(document.File, bytes, extension.Place)));
    }
}
