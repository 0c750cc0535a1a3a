namespace Raster.Formats;

/// <summary>Reads texture files, whose format it recognises by content.</summary>
internal static class ImageFormats
{
    /// <summary>
    /// Tried in order, so a format without a signature comes last. Each reader gives a texture with the defaults of
    /// three.js's loader for that format.
    /// </summary>
    public static IReadOnlyList<FileFormat<Texture>> All { get; } =
    [
        new("PNG", file => file.Span.StartsWith(PngEncoder.Signature), SkiaDecoder.ReadPng),
        new("JPEG", file => file.Span is [0xFF, 0xD8, 0xFF, ..], SkiaDecoder.ReadJpeg),
        new("WebP", IsWebP, SkiaDecoder.Read),
        new("GIF", file => file.Span.StartsWith("GIF8"u8), SkiaDecoder.Read),
        new("BMP", file => file.Span.StartsWith("BM"u8), SkiaDecoder.Read),
        new("Radiance HDR", file => file.Span.StartsWith("#?"u8), RadianceReader.Read),
        new("KTX2", Ktx2.Ktx2Reader.Recognises, Ktx2.Ktx2Reader.Read),
        new("OpenEXR", ExrReader.Recognises, ExrReader.Read),
        new("TGA", TgaReader.Recognises, TgaReader.Read) { Extension = ".tga" },
    ];

    /// <summary>A new texture that the caller may change. Its pixels are decoded once, and shared.</summary>
    public static Texture Read(SourceFile file, LoadContext context) => context.Cached(file, Decode).Clone();

    /// <summary>
    /// For a model's textures: a missing file, or a known format that is not supported, is a warning and gives null.
    /// </summary>
    public static Texture? ReadOptional(SourceFile? file, LoadContext context)
    {
        if (file is null)
            return null;
        if (ForeignFormats.ImageName(file) is not { } format)
            return Read(file, context);

        context.Warn(file, null, $"{format} images are not supported, so this texture is left out");
        return null;
    }

    /// <summary>Starts decoding on another thread. Call it for all of a file's images before reading the first.</summary>
    public static void Prefetch(SourceFile? file, LoadContext context)
    {
        if (file is not null)
            context.Prefetch(file, Decode);
    }

    private static bool IsWebP(SourceFile file) =>
        file.Span.StartsWith("RIFF"u8) && file.Span.Length > 12 && file.Span[8..].StartsWith("WEBP"u8);

    private static Texture Decode(SourceFile file, LoadContext context) =>
        (FileFormat.Recognise(All, file) ?? throw FileFormat.Unrecognised(All, file, "an image")).Read(file, context);
}
