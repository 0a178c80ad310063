using System.Globalization;
using Rootsmith.Tests.Solutions;

namespace Rootsmith.Tests.Numbers;

public class RoundingTests
{
    private static readonly AlgebraicNumber Sqrt2 = Planted.Roots("t^2 - 2")[1];

    [Theory]
    [InlineData("G60", "1.41421356237309504880168872420969807856967187537694807317668")]
    [InlineData("G30", "1.41421356237309504880168872421")]
    [InlineData(null, "1.414213562373095")]
    [InlineData("G1", "1")]
    [InlineData("E20", "1.41421356237309504880E+000")]
    [InlineData("e", "1.414214e+000")]
    [InlineData("F25", "1.4142135623730950488016887")]
    [InlineData("F0", "1")]
    public void Digits_of_the_square_root_of_two(string? format, string expected) => Assert.Equal(expected, Sqrt2.ToString(format, null));

    [Fact]
    public void Ten_thousand_digits_are_the_nearest()
    {
        var digits = BigInteger.Parse(Sqrt2.ToString("F10000", null).Replace(".", ""), CultureInfo.InvariantCulture);
        var target = 8 * BigInteger.Pow(10, 20000);
        Assert.True(BigInteger.Pow((2 * digits) - 1, 2) < target && target < BigInteger.Pow((2 * digits) + 1, 2));
    }

    [Fact]
    public void The_layout_is_that_of_a_double()
    {
        var random = new Random(1);
        var german = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        for (int round = 0; round < 60; round++)
        {
            double value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-9, 12));
            var number = Hidden(value);
            foreach (string format in new[] { "G3", "g9", "G40", "E0", "E25", "F", "F0", "F30", "N3" })
                Assert.Equal(value.ToString(format, german), number.ToString(format, german));
        }
    }

    [Theory]
    [InlineData("5/2", "F0", "2")]
    [InlineData("-7/2", "F0", "-4")]
    [InlineData("1/2", "F0", "0")]
    [InlineData("0.15", "G1", "0.2")]
    [InlineData("0.25", "G1", "0.2")]
    [InlineData("9.995", "G3", "10")]
    [InlineData("999.5", "G3", "1E+03")]
    [InlineData("1000", "G30", "1000")]
    [InlineData("0.1", "G30", "0.1")]
    [InlineData("0", "G30", "0")]
    [InlineData("0", "E2", "0.00E+000")]
    public void Decimal_ties_go_to_even(string value, string format, string expected) =>
        Assert.Equal(expected, Hidden(Rational.Parse(value)).ToString(format, null));

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.0000000000000002)]
    [InlineData(0.9999999999999999)]
    [InlineData(-123.456)]
    [InlineData(0.0)]
    [InlineData(double.Epsilon)]
    [InlineData(2.225073858507201E-308)]
    [InlineData(double.MaxValue)]
    public void Ties_between_doubles_go_to_even_and_near_ties_to_the_nearer(double below)
    {
        double above = Math.BitIncrement(below);
        var gap = (double.IsFinite(above) ? above : Rational.Pow(2, 1024)) - below;
        var tie = below + (gap / 2);
        Assert.Equal(BitConverter.DoubleToInt64Bits(below) % 2 == 0 ? below : above, Hidden(tie).ToDouble());
        foreach (int power in new[] { 10, 25, 30, 33, 40, 300 })
        {
            Assert.Equal(below, Hidden(tie - (gap / Rational.Pow(3, power))).ToDouble());
            Assert.Equal(above, Hidden(tie + (gap / Rational.Pow(3, power))).ToDouble());
        }
    }

    [Fact]
    public void A_number_just_below_a_power_of_two_rounds_up_to_it() =>
        Assert.Equal(Math.ScaleB(1, -25), Planted.Roots("2^50 * t^2 - 1 + 1e-36")[1].ToDouble());

    [Fact]
    public void Square_roots_round_as_the_processor_does()
    {
        var random = new Random(2);
        for (int round = 0; round < 400; round++)
        {
            double square = Math.ScaleB(random.NextDouble(), random.Next(-150, 150));
            var t = Polynomial.Variable("t");
            var roots = Planted.Roots(((t * t) - (Rational)square) * ((t * t) + t + random.Next(1, 1000)));
            Assert.Equal([-Math.Sqrt(square), Math.Sqrt(square)], roots.Select(root => root.ToDouble()));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(53)]
    [InlineData(1000)]
    public void An_enclosure_holds_the_number_and_is_narrow(int bits)
    {
        var (lower, upper) = Sqrt2.Enclose(bits);
        Assert.True(lower * lower < 2 && 2 < upper * upper);
        Assert.True(upper - lower <= lower * Rational.Pow(2, -bits));
        Assert.Equal((-upper, -lower), (-Sqrt2).Enclose(bits));
    }

    [Theory]
    [InlineData("0.00")]
    [InlineData("G-1")]
    [InlineData("F99999999999")]
    public void Other_formats_are_refused(string format) =>
        Assert.Contains(format, Assert.Throws<FormatException>(() => Sqrt2.ToString(format, null)).Message);

    // A rational as a coordinate at an irrational root, where only an exact test can recognise it.
    private static AlgebraicNumber Hidden(Rational value) =>
        Planted.Set("(t^2 - 2) * (t - 5)", "t", $"t^2 - 2 + ({value})").FindReal(default)[0][1];
}
