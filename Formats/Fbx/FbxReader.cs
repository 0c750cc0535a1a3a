namespace Raster.Formats;

/// <summary>
/// Reads Autodesk FBX 7, binary and ASCII: bytes become records, records objects, and objects a scene and clips.
/// </summary>
internal static class FbxReader
{
    public static bool Recognises(SourceFile file) =>
        FbxBinaryParser.Recognises(file.Span) || FbxTextParser.Recognises(TextDecoding.Beginning(file.Bytes));

    public static Model Read(SourceFile file, LoadContext context)
    {
        if (!Recognises(file))
            throw file.Error("this is not an FBX file: it has neither the binary nor the ASCII header");

        FbxDocument document = new(file, context);
        FbxScene scene = new(document);
        return new(scene.Root) { Animations = new FbxAnimations(document, scene).Read() };
    }
}
