namespace Raster.Tests.Rendering;

/// <summary>Noise in every pixel format, read with every filter and wrap.</summary>
internal static class RandomTextures
{
    /// <summary>Prefiltering is slow, so all scenes share two environments.</summary>
    private static readonly Texture Panorama =
        new(Image(new(1), 16, 8, PixelFormat.RgbaHalf)) { Mapping = Mapping.EquirectangularReflection };

    private static readonly CubeTexture Cube =
        new([.. Enumerable.Range(2, 6).Select(face => Image(new(face), 8, 8, PixelFormat.Rgba8))])
        {
            ColorSpace = ColorSpace.Srgb,
        };

    public static Texture Flat(Dice dice) =>
        new(Image(dice, dice.Pick(1, 2, 5, 16, 37), dice.Pick(1, 3, 8, 32), dice.Any<PixelFormat>()))
        {
            Channel = dice.Pick(0, 0, 0, 0, 1, 2, 3),
            WrapS = dice.Any<Wrapping>(),
            WrapT = dice.Any<Wrapping>(),
            MinFilter = dice.Any<TextureFilter>(),
            MagFilter = dice.Pick(TextureFilter.Nearest, TextureFilter.Linear, TextureFilter.Linear),
            Anisotropy = dice.Pick(1, 1, 4, 16),
            GenerateMipmaps = dice.Chance(0.9),
            ColorSpace = dice.Any<ColorSpace>(),
            FlipY = dice.Chance(0.5),
            PremultiplyAlpha = dice.Chance(0.2),
            Offset = new(dice.Between(-1, 1), dice.Between(-1, 1)),
            Repeat = new(dice.Pick(1, 1, -2, 9), dice.Pick(1, 0.3, 4)),
            Rotation = dice.Pick(0, 0.7),
        };

    public static Texture Environment(Dice dice)
    {
        Texture texture = dice.Pick(Panorama, Cube).Clone();
        if (dice.Chance(0.3))
            texture.Mapping = texture is CubeTexture ? Mapping.CubeRefraction : Mapping.EquirectangularRefraction;
        return texture;
    }

    private static TextureImage Image(Dice dice, int width, int height, PixelFormat format)
    {
        float[] values = dice.Floats(4 * width * height, 0, 1);
        for (int alpha = dice.Chance(0.5) ? 3 : values.Length; alpha < values.Length; alpha += 4)
            values[alpha] = 1;
        return format switch
        {
            PixelFormat.Rgba8 => new(width, height, Array.ConvertAll(values, value => (byte)(value * 255))),
            PixelFormat.RgbaHalf => new(width, height, Array.ConvertAll(values, value => (Half)value)),
            _ => new(width, height, values),
        };
    }
}
