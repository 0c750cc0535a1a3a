using Raster.Formats.SceneFiles;

namespace Raster.Formats;

public static partial class Loader
{
    /// <summary>Loads a scene file, or what three.js writes: <c>scene.toJSON()</c> or the editor's export.</summary>
    public static SceneDocument LoadScene(
        FileSource source, LoadOptions? options = null, CancellationToken cancellation = default) =>
        Load(source, options, SceneFileReader.Read, cancellation);

    /// <inheritdoc cref="LoadScene"/>
    public static Task<SceneDocument> LoadSceneAsync(
        FileSource source, LoadOptions? options = null, CancellationToken cancellation = default) =>
        LoadAsync(source, options, SceneFileReader.Read, cancellation);
}
