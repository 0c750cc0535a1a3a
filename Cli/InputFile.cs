using Raster.Formats;
using Raster.Formats.SceneFiles;

namespace Raster.Cli;

/// <summary>A command's input, which is either a scene file or a bare model.</summary>
internal sealed record InputFile(string Format, SceneDocument? Document, Model? Model)
{
    public const string Description = "A scene file, three.js's JSON, or a glTF, GLB, OBJ, STL, PLY or FBX model.";

    public static InputFile Load(string path, LoadOptions options) => Loader.Load(path, options, Read, CancellationToken.None);

    private static InputFile Read(SourceFile file, LoadContext context)
    {
        if (SceneFileReader.Recognises(file))
            return new("scene file", SceneFileReader.Read(file, context), null);

        Model model = ModelFormats.ReadAlone(file, context);
        model.Warnings = context.Warnings;
        return new(FileFormat.Recognise(ModelFormats.All, file)!.Name, null, model);
    }
}
