namespace Raster.Formats.Ktx2;

/// <summary>Turns the mip levels of one KTX2 pixel format into RGBA.</summary>
internal interface ILevelDecoder
{
    /// <summary>Of the decoded image.</summary>
    int BytesPerPixel { get; }

    /// <summary>Throws unless the level's bytes are in the file and can hold an image of the size claimed.</summary>
    void CheckLength(in Ktx2Container container, int level);

    /// <summary>One image for each face.</summary>
    TextureImage[] Decode(in Ktx2Container container, int level);
}
