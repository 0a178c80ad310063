using System.Globalization;
using Rootsmith.Integers;

namespace Rootsmith.Tests.Numbers;

public class RationalTests
{
    [Fact]
    public void The_default_is_zero_and_fractions_are_reduced()
    {
        Assert.Equal(new Rational(0, -5), default);
        Assert.Equal(BigInteger.One, default(Rational).Denominator);
        Assert.Equal("-3/2", new Rational(6, -4).ToString());
        Assert.True(new Rational(-6, -3).IsInteger);
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => Rational.One / 0);
    }

    [Fact]
    public void Arithmetic_agrees_with_cross_multiplication()
    {
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            int a = random.Next(-30, 30), b = random.Next(1, 30), c = random.Next(-30, 30), d = random.Next(1, 30);
            Rational x = new(a, b), y = new(c, d);
            Assert.Equal(new Rational(a * d + c * b, b * d), x + y);
            Assert.Equal(new Rational(a * d - c * b, b * d), x - y);
            Assert.Equal(new Rational(a * c, b * d), x * y);
            Assert.Equal(Math.Sign(a * d - c * b), Math.Sign(x.CompareTo(y)));
            if (c != 0)
                Assert.Equal(new Rational(a * d * d * d, b * c * c * c), x * Rational.Pow(y, -3));
        }
    }

    [Fact]
    public void Conversions_are_exact()
    {
        Assert.Equal(new Rational(3602879701896397, BigInteger.One << 55), 0.1);
        Assert.Equal(new Rational(-1, 10), -0.10m);
        Assert.Equal((BigInteger.One << 96) - 1, (Rational)decimal.MaxValue);
        Assert.Equal(new Rational(1, BigInteger.One << 1074), double.Epsilon);
        Assert.Equal((BigInteger.One << 64) - 1, (Rational)ulong.MaxValue);
        Assert.Throws<ArgumentOutOfRangeException>(() => (Rational)double.NaN);
        Assert.Throws<ArgumentOutOfRangeException>(() => (Rational)double.NegativeInfinity);
    }

    [Fact]
    public void Rounding_goes_to_the_nearest_double_with_ties_to_even()
    {
        var random = new Random(2);
        long[] edges = [0, 1, 2, (1L << 52) - 1, 1L << 52, (1L << 53) - 1, 0x3FEFFFFFFFFFFFFF, 0x7FEFFFFFFFFFFFFE];
        foreach (var bits in edges.Concat(Enumerable.Range(0, 3000).Select(i => random.NextInt64(i % 3 == 0 ? 1L << 54 : edges[^1]))))
        {
            double low = BitConverter.Int64BitsToDouble(bits), high = Math.BitIncrement(low);
            Rational middle = ((Rational)low + high) / 2, nudge = ((Rational)high - low) / 1_000_003;
            Assert.Equal(low, ((Rational)low).ToDouble());
            Assert.Equal(bits % 2 == 0 ? low : high, middle.ToDouble());
            Assert.Equal(low, (middle - nudge).ToDouble());
            Assert.Equal(-high, (-middle - nudge).ToDouble());
        }
    }

    [Fact]
    public void Overflow_starts_half_a_step_above_the_largest_double()
    {
        var threshold = (Rational)double.MaxValue + (BigInteger.One << 970);
        Assert.Equal(double.MaxValue, (threshold - 1).ToDouble());
        Assert.Equal(double.PositiveInfinity, threshold.ToDouble());
        Assert.Equal(double.NegativeInfinity, Rational.Parse("-1e400").ToDouble());
        Assert.Equal(0, Rational.Parse("1e-400").ToDouble());
    }

    [Theory]
    [InlineData("-22/7", -22, 7)]
    [InlineData(" +0.125 ", 1, 8)]
    [InlineData("1e6", 1_000_000, 1)]
    [InlineData("−2.5E-01", -1, 4)]
    [InlineData(".5 / -3.", -1, 6)]
    [InlineData("0e99999999999999999999", 0, 1)]
    public void Numbers_are_read_exactly(string text, int numerator, int denominator) =>
        Assert.Equal(new Rational(numerator, denominator), Rational.Parse(text));

    [Fact]
    public void Malformed_and_oversized_numbers_are_refused()
    {
        foreach (var text in new[] { "", ".", "-", "1,5", "1/0", "1/2/3", "1e", "e5", "1 000", "--1", "NaN", "0x10" })
        {
            Assert.False(Rational.TryParse(text, out _));
            Assert.Throws<FormatException>(() => Rational.Parse(text));
        }

        Assert.Throws<LimitExceededException>(() => Rational.Parse("1e999999999"));
        Assert.False(Rational.TryParse("1e-99999999999999999999", out _));
    }

    [Fact]
    public void Text_ignores_the_culture()
    {
        var before = CultureInfo.CurrentCulture;
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NegativeSign, culture.NumberFormat.NumberDecimalSeparator) = ("~", ",");
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.Equal("-3/2", Rational.Parse("-1.5").ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Squares_are_told_from_their_neighbours()
    {
        for (var root = new BigInteger(2); root.GetBitLength() < 900; root = root * 3 / 2 + 1)
        {
            Assert.Equal(new Rational(root, root + 1), RationalRoots.SquareRoot(new(root * root, (root + 1) * (root + 1))));
            Assert.Null(RationalRoots.SquareRoot(root * root - 1));
            Assert.Null(RationalRoots.SquareRoot(new(1, root * root + 1)));
        }
    }
}
