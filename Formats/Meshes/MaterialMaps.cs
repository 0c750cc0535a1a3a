namespace Raster.Formats;

internal enum MapSlot { Color, Alpha, Emissive, Specular, Normal, Bump, Displacement, Occlusion, Environment }

/// <summary>Puts textures on the Phong and Lambert materials of OBJ and FBX files.</summary>
internal static class MaterialMaps
{
    public static void Attach(Texture texture, MapSlot slot, ReflectiveMaterial material)
    {
        if (slot is MapSlot.Color or MapSlot.Emissive or MapSlot.Environment)
            TreatAsColor(texture);
        if (slot == MapSlot.Environment)
            texture.Mapping = Mapping.EquirectangularReflection;

        _ = slot switch
        {
            MapSlot.Color => material.Map = texture,
            MapSlot.Alpha => material.AlphaMap = texture,
            MapSlot.Emissive => material.EmissiveMap = texture,
            MapSlot.Specular => material.SpecularMap = texture,
            MapSlot.Normal => material.NormalMap = texture,
            MapSlot.Bump => material.BumpMap = texture,
            MapSlot.Displacement => material.DisplacementMap = texture,
            MapSlot.Occlusion => material.AoMap = texture,
            _ => material.EnvMap = texture,
        };
        material.Transparent |= slot == MapSlot.Alpha;

        // An exporter that names the colour image as the opacity too means its alpha channel. The colour map supplies that
        // already, whereas an alpha map would be read for its green.
        if (material.AlphaMap?.Image == material.Map?.Image)
            material.AlphaMap = null;
    }

    /// <summary>An image of colours is sRGB, unless its format says otherwise.</summary>
    public static void TreatAsColor(Texture texture)
    {
        if (texture.ColorSpace == ColorSpace.None)
            texture.ColorSpace = ColorSpace.Srgb;
    }
}
