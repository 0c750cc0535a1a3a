using Raster.Formats;
using static Raster.Tests.SceneText;

namespace Raster.Tests.Shaders;

/// <summary>Every shader and pass at once, from a scene file.</summary>
public class CompositionTests
{
    public const string Everything = """
        {'renderer': {'width': 40, 'height': 30, 'antialias': true, 'shadowMap': 'PCFShadowMap'}, 'time': 1.3,
         'camera': {'position': [0, 3, 7], 'lookAt': [0, 0, 0], 'far': 50},
         'scene': {
          'postProcessing': [
           {'type': 'SSAA', 'sampleLevel': 1}, {'type': 'SSAO', 'kernelRadius': 1, 'kernelSize': 4},
           {'type': 'Bloom', 'strength': 0.1},
           {'type': 'DepthOfField', 'focus': 7, 'maxblur': 0.02}, {'type': 'Outline', 'selectedObjects': ['bush']},
           {'type': 'Vignette'}, {'type': 'ChromaticAberration'}, {'type': 'BrightnessContrast', 'contrast': 0.1},
           {'type': 'Grayscale', 'amount': 0.2}],
          'children': [
           {'type': 'DirectionalLight', 'position': [2, 5, 3], 'castShadow': true, 'shadow': {'mapSize': [32, 32]}},
           {'type': 'Mesh', 'geometry': {'type': 'BoxGeometry', 'width': 30, 'height': 30, 'depth': 30},
            'material': {'type': 'ShaderMaterial', 'side': 'BackSide', 'shader': {'type': 'Sky'}}},
           {'type': 'Mesh', 'name': 'land', 'position': [0, -0.4, 0], 'receiveShadow': true,
            'geometry': {'type': 'TerrainGeometry', 'size': 6, 'height': 2, 'segments': 6, 'island': 1},
            'material': {'type': 'MeshLambertMaterial',
             'shader': {'type': 'Terrain', 'layers': [{'color': 'green', 'maxSlope': 0.5}]}}},
           {'type': 'Mesh', 'rotation': [-1.5708, 0, 0], 'geometry': {'type': 'PlaneGeometry', 'width': 9, 'height': 9},
            'material': {'type': 'MeshPhongMaterial', 'color': 'navy', 'shader': {'type': 'Water', 'foam': 0.2}}},
           {'type': 'Mesh', 'name': 'bush', 'position': [1, 1, 1], 'castShadow': true, 'geometry': {'type': 'OctahedronGeometry'},
            'material': {'type': 'MeshLambertMaterial', 'shader': {'type': 'Foliage', 'sway': 1}}},
           {'type': 'InstancedMesh', 'count': 3, 'scatter': {'on': 'land'}, 'castShadow': true,
            'geometry': {'type': 'PlaneGeometry'},
            'material': {'type': 'MeshLambertMaterial', 'side': 'DoubleSide',
             'shader': {'type': 'Impostor', 'source': 'bush', 'size': 8}}},
           {'type': 'CubeCamera', 'name': 'probe', 'size': 4, 'position': [-2, 2, 0]},
           {'type': 'Mesh', 'position': [-2, 2, 0], 'geometry': {'type': 'BoxGeometry'},
            'material': {'type': 'MeshBasicMaterial', 'envMap': {'cubeCamera': 'probe'}}}]}}
        """;

    [Fact]
    public void Both_renderers_and_a_saved_copy_give_the_same_bits()
    {
        SceneDocument document = Load(Everything);
        using ReferenceRenderer reference = new();
        using FastRenderer threaded = new(new() { Threads = 3, TileSize = 16 });
        string expected = Draw(reference, document).PixelHash();
        Assert.Empty(reference.Warnings);
        Assert.Equal(expected, Draw(threaded, document).PixelHash());
        Assert.Equal(expected, Draw(threaded, Reloaded(document)).PixelHash());
        document.Time = 2;
        Assert.NotEqual(expected, Draw(threaded, document).PixelHash());
    }

    [Fact]
    public void A_region_is_a_part_of_the_whole() => Bench.With(renderer =>
    {
        SceneDocument document = Load(Everything);
        RenderedImage whole = Draw(renderer, document);
        document.Settings = document.Settings with { Region = new(7, 12, 20, 1) };
        Assert.Equal(whole.Bytes.Slice(4 * (12 * 40 + 7), 4 * 20).ToArray(), Draw(renderer, document).Bytes.ToArray());
    });

    [Fact]
    public void A_steady_frame_with_water_and_passes_allocates_nothing() => Bench.With(renderer =>
    {
        SceneDocument document = Load(Everything);
        document.Scene.Children[^1].Visible = false;
        RenderedImage image = Draw(renderer, document);
        long least = long.MaxValue;
        for (int i = 0; i < 3; i++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            renderer.Render(document.Scene, document.Camera!, document.Settings, image);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }
        Assert.Equal(0, least);
    });

    [Fact]
    public void Tracks_drive_shaders_and_passes()
    {
        SceneDocument document = Load("""
            {'time': 0.5, 'scene': {'postProcessing': [{'type': 'Bloom'}], 'animation': 0,
             'animations': [{'name': 'a', 'tracks': [
               {'name': '.postProcessing[0].strength', 'times': [0, 1], 'values': [0, 4]},
               {'name': 'land.material.shader.layers[0].minHeight', 'times': [0, 1], 'values': [0, 6]}]}],
             'children': [{'type': 'Mesh', 'name': 'land', 'geometry': {'type': 'PlaneGeometry'},
               'material': {'type': 'MeshLambertMaterial', 'shader': {'type': 'Terrain', 'layers': [{}]}}}]}}
            """);
        Assert.Equal(2, ((BloomPass)document.Scene.PostProcessing[0]).Strength);
        Assert.Equal(3, ((TerrainShader)((Mesh)document.Scene.Children[0]).Material.Shader!).Layers[0].MinHeight);
        Assert.Equal(0.5, document.Scene.Time);
    }

    [Theory]
    [InlineData("{'scene': {'postProcessing': [{'type': 'Blom'}]}}", "Bloom")]
    [InlineData("{'scene': {'postProcessing': [{'type': 'Bloom'}, {'type': 'SSAA'}]}}", "first pass")]
    [InlineData("{'scene': {'postProcessing': [{'type': 'Outline', 'selectedObjects': ['x']}]}}", "no node is named")]
    [InlineData("{'scene': {'name': 's', 'environment': {'cubeCamera': 's'}}}", "CubeCamera")]
    [InlineData("{'scene': {'overrideMaterial': {'type': 'ShaderMaterial', 'shader': {'type': 'Water', 'fom': 1}}}}", "foam")]
    public void Bad_files_are_explained(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<RasterFileException>(() => Load(json)).Message);

    private static RenderedImage Draw(Renderer renderer, SceneDocument document) =>
        renderer.Render(document.Scene, document.Camera!, document.Settings);
}
