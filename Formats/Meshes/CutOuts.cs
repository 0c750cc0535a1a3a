namespace Raster.Formats;

/// <summary>Reconciles how exporters describe cut-out leaves and hair with how three.js's materials draw them.</summary>
internal static class CutOuts
{
    /// <summary>
    /// An exporter that names the colour image as the opacity too means its alpha channel. The colour map supplies that
    /// already, whereas an alpha map would be read for its green.
    /// </summary>
    public static void PreferOwnAlpha(ColorMaterial material)
    {
        if (material.AlphaMap?.Image is { } image && image == material.Map?.Image)
            material.AlphaMap = null;
    }
}
