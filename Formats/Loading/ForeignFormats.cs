namespace Raster.Formats;

/// <summary>Names the files that people pass by mistake, or in formats that Raster does not read.</summary>
internal static class ForeignFormats
{
    /// <summary>The cause for an error, or null if the file is not known to be foreign.</summary>
    public static string? Describe(SourceFile file)
    {
        ReadOnlySpan<byte> start = file.Span[..Math.Min(file.Span.Length, 256)].TrimStart("\uFEFF \t\r\n"u8);
        if (start.StartsWith("version https://git-lfs"u8))
            return "this is a Git LFS pointer, not the file itself; fetch that with \"git lfs pull\"";
        if (start.StartsWith("/annex/objects/"u8))
            return "this is a git-annex pointer, not the file itself; fetch that with \"git annex get\"";
        if (start.StartsWith("<!DOCTYPE html"u8) || start.StartsWith("<!doctype html"u8) || start.StartsWith("<html"u8))
            return "this is an HTML page, perhaps saved in place of a download";
        if (start.StartsWith("PK\u0003\u0004"u8))
            return "this is a ZIP archive (as USDZ and 3MF files are); these are not supported, so unpack or convert it";
        if (start is [0x1F, 0x8B, 8, ..])
            return "this file is compressed with gzip; unpack it first";
        if (ImageName(file) is { } image)
            return $"{image} images are not supported; convert it to PNG";
        return ModelName(start) is { } model ? $"{model} files are not supported; export it as glTF" : null;
    }

    public static string? ImageName(SourceFile file) => file.Span switch
    {
        [(byte)'I', (byte)'I', 42, 0, ..] or [(byte)'M', (byte)'M', 0, 42, ..] => "TIFF",
        [0xAB, (byte)'K', (byte)'T', (byte)'X', (byte)' ', (byte)'1', ..] => "KTX 1",
        var bytes when bytes.StartsWith("DDS |"u8) => "DDS",
        var bytes when bytes.StartsWith("8BPS"u8) => "Photoshop",
        var bytes when bytes.StartsWith("<svg"u8) => "SVG",
        [_, _, _, _, .. var box] when box.StartsWith("ftypavi"u8) => "AVIF",
        [_, _, _, _, .. var box] when box.StartsWith("ftyphei"u8) => "HEIC",
        _ => null,
    };

    private static string? ModelName(ReadOnlySpan<byte> start) =>
        start.StartsWith("BLENDER-v"u8) || start.StartsWith("BLENDER_v"u8) || start.StartsWith("BLENDER17"u8) ? "Blender"
        : start.StartsWith("PXR-USDC"u8) || start.StartsWith("#usda"u8) ? "USD"
        : start.StartsWith("ISO-10303-21"u8) ? "STEP"
        : start.StartsWith("<"u8) && start.IndexOf("<COLLADA"u8) >= 0 ? "COLLADA"
        : null;
}
