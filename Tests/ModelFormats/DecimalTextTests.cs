using System.Globalization;
using Raster.Formats;
using static Raster.Tests.ModelFiles;

namespace Raster.Tests;

public class DecimalTextTests
{
    [Fact]
    public void Every_number_has_the_bits_that_the_runtime_gives_it()
    {
        Random random = new(7);
        for (int trial = 0; trial < 50_000; trial++)
        {
            string digits = new(random.GetItems<char>("0123456789", random.Next(1, 24)));
            string text = random.GetItems(["", "-", "+"], 1)[0] + digits.Insert(random.Next(digits.Length + 1), ".")
                + (trial % 2 == 0 ? "" : FormattableString.Invariant($"e{random.Next(-40, 40)}"));

            Assert.True(DecimalText.TryParse(Utf8(text), out double value), text);
            double expected = double.Parse(text, CultureInfo.InvariantCulture);
            Assert.Equal(BitConverter.DoubleToInt64Bits(expected), BitConverter.DoubleToInt64Bits(value));
        }
    }

    [Theory]
    [InlineData("1,5", 1.5)]
    [InlineData("1.5,", 1.5)]
    [InlineData("1.5D+02", 150)]
    [InlineData("\u22122", -2)]
    [InlineData("-1.#INF00", double.NegativeInfinity)]
    [InlineData("-nan(ind)", double.NaN)]
    public void Other_programs_spellings_are_understood(string text, double expected)
    {
        Assert.True(DecimalText.TryParse(Utf8(text), out double value));
        Assert.Equal(expected, value);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData("1e")]
    [InlineData("1.2.3")]
    [InlineData("1,234.5")]
    [InlineData("12mm")]
    public void Anything_else_is_not_a_number(string text) => Assert.False(DecimalText.TryParse(Utf8(text), out _));
}
