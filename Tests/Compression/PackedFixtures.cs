using System.Globalization;
using System.Runtime.InteropServices;
using Raster.Formats;
using Raster.Formats.Draco;
using Raster.Formats.Ktx2;
using Raster.Formats.Meshopt;

namespace Raster.Tests.Compression;

/// <summary>The files in Fixtures, and one way to decode any of them.</summary>
internal static class PackedFixtures
{
    public static IEnumerable<(string Name, string Hash)> All =>
        File.ReadLines(PathOf("expected.txt")).Select(line => line.Split(' ')).Select(fields => (fields[0], fields[1]));

    public static byte[] Read(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>
    /// Draco gives its indices and then each attribute's floats; KTX2 gives each face's levels. The decoders are called without
    /// the loader's guard, which would hide an exception that they should not throw.
    /// </summary>
    public static byte[] Decode(string name, byte[] bytes, LoadLimits? limits = null)
    {
        var file = new SourceFile(name, bytes);
        var context = new LoadContext(new LoadOptions { Limits = limits ?? new LoadLimits() });
        if (name.Split('.') is [_, var count, var stride, var mode, var filter, "meshopt"])
        {
            return MeshoptDecoder.Decode(
                bytes, int.Parse(count, CultureInfo.InvariantCulture), int.Parse(stride, CultureInfo.InvariantCulture),
                Enum.Parse<MeshoptMode>(mode, true), Enum.Parse<MeshoptFilter>(filter, true),
                size => context.Reserve(file, size));
        }

        using var result = new MemoryStream();
        if (file.Extension == ".drc")
        {
            DracoGeometry geometry = DracoDecoder.Decode(bytes, size => context.Reserve(file, size));
            Assert.True(geometry.Indices?.All(index => index >= 0 && index < geometry.PointCount) ?? true);
            result.Write(MemoryMarshal.AsBytes(geometry.Indices.AsSpan()));
            foreach (DracoValues attribute in geometry.Attributes)
            {
                Assert.Equal(geometry.PointCount * attribute.Header.Components, attribute.Values.Length);
                result.Write(MemoryMarshal.AsBytes(attribute.Values.AsSpan()));
            }
        }
        else
        {
            Texture texture = Ktx2Reader.Read(file, context);
            foreach (TextureImage face in texture is CubeTexture cube ? cube.Images : [texture.Image!])
            {
                foreach (TextureImage level in face.Mipmaps.Prepend(face).Where(level => level.Format == PixelFormat.Rgba8))
                    result.Write(level.Bytes);
            }
        }

        return result.ToArray();
    }

    private static string PathOf(string name) => Repository.PathOf($"Tests/Compression/Fixtures/{name}");
}
