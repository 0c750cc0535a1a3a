using FsCheck.Xunit;

namespace Raster.Tests.Maths;

public class ColorTests
{
    [Theory]
    [InlineData("tomato")]
    [InlineData("#1a8")]
    [InlineData("#c0ffee")]
    [InlineData("rgb(10, 200, 300)")]
    [InlineData("rgb(10%, 50%, 99%)")]
    [InlineData("hsl(200, 60%, 30%)")]
    [InlineData("hsl(-20, 90%, 70%)")]
    public void Css_is_read_as_three_js_reads_it(string css)
    {
        (double r, double g, double b) = Color.Parse(css);
        Three.Agrees(css, [r, g, b], 1e-9);
    }

    [Theory]
    [InlineData(" RebeccaPurple ", "#663399")]
    [InlineData("rgb(255 128 0 / 50%)", "#ff8000")]
    [InlineData("hsla(120deg, 100%, 25%, 1)", "#008000")]
    public void Modern_spellings_are_read(string css, string hex) => Assert.Equal(hex, Color.Parse(css).ToCss());

    [Theory]
    [InlineData("")]
    [InlineData("#12")]
    [InlineData("#12345g")]
    [InlineData("reddish")]
    [InlineData("red=ff0000 rosybrown")]
    [InlineData("rgb(1, 2)")]
    [InlineData("rgb(1, 2, NaN)")]
    [InlineData("lab(1, 2, 3)")]
    public void Other_text_is_refused(string text) => Assert.Throws<FormatException>(() => Color.Parse(text));

    [Fact]
    public void The_names_are_those_that_the_platform_knows()
    {
        Assert.Equal(148, ColorNames.All.Count());
        Assert.All(ColorNames.All, name =>
            Assert.Equal(System.Drawing.Color.FromName(name.Replace("grey", "gray")).ToArgb() & 0xffffff,
                Color.Parse(name).ToHex()));
    }

    [Property(Replay = "(3,5)")]
    public void Hex_and_hsl_round_trip(byte r, byte g, byte b)
    {
        Color color = Color.FromHex(r << 16 | g << 8 | b);
        (double hue, double saturation, double lightness) = color.ToHsl();

        Assert.Equal(r << 16 | g << 8 | b, Color.FromHsl(hue, saturation, lightness).ToHex());
    }

    [Fact]
    public void Halfway_from_red_to_blue_is_purple_in_light_and_green_in_hue()
    {
        Color red = new(1, 0, 0), blue = new(0, 0, 1);

        Assert.Equal("#bc00bc", red.Lerp(blue, 0.5).ToCss());
        Assert.Equal("#00ff00", red.LerpHsl(blue, 0.5).ToCss());
    }
}
