using System.ComponentModel;
using System.Globalization;

namespace Rootsmith.Tests;

/// <summary>Rational behaves as the numbers of .NET do. Doubles and decimals, which are rationals, give the expected values.</summary>
public class RationalAsNumberTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly NumberFormatInfo Commas =
        new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" };

    [Theory]
    [InlineData("1/3", "F3", "0.333")]
    [InlineData("-22/7", "G30", "-3.14285714285714285714285714286")]
    [InlineData("-22/7", "G", "-22/7")]
    [InlineData("-22/7", null, "-22/7")]
    [InlineData("1/8", "F2", "0.12")]
    [InlineData("3/8", "F2", "0.38")]
    [InlineData("9999/10", "E2", "1.00E+003")]
    [InlineData("0", "E1", "0.0E+000")]
    [InlineData("1e400", "G3", "1E+400")]
    [InlineData("10000000/3", "N1", "3,333,333.3")]
    [InlineData("2/3", "P1", "66.7 %")]
    [InlineData("2/3", "0.00", "0.67")]
    [InlineData("42", "D4", "0042")]
    public void Formats(string value, string? format, string expected) =>
        Assert.Equal(expected, Rational.Parse(value).ToString(format, null));

    [Fact]
    public void Formats_agree_with_those_of_doubles()
    {
        var random = new Random(1);
        for (int i = 0; i < 300; i++)
        {
            double value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30));
            string format = $"{"GEFN"[i % 4]}{random.Next(1, 25)}";
            Assert.Equal(value.ToString(format, Invariant), ((Rational)value).ToString(format, Invariant));
        }
    }

    [Fact]
    public void Spans_and_interpolation()
    {
        Rational third = Rational.Parse("x1/3".AsSpan(1), Invariant);
        Assert.Equal("1/3 0.333", $"{third} {third:F3}");
        Span<char> room = stackalloc char[4];
        Assert.True(third.TryFormat(room, out int written, "F2", Invariant) && room[..written] is "0.33");
        Assert.False(third.TryFormat(room, out written, "F3", Invariant) || written != 0);
        Assert.Throws<FormatException>(() => third.ToString("D", Invariant));
    }

    [Theory]
    [InlineData("~1,25e~2", NumberStyles.Float, "-1/80")]
    [InlineData("~22/7", NumberStyles.Float, "-22/7")]
    [InlineData("1.000,1", NumberStyles.Number, "10001/10")]
    [InlineData("(0,1)", NumberStyles.Any, "-1/10")]
    [InlineData("1.5", NumberStyles.Float, null)]
    [InlineData("1,5", NumberStyles.Integer, null)]
    [InlineData("NaN", NumberStyles.Float, null)]
    [InlineData("1/0", NumberStyles.Float, null)]
    [InlineData("1/2/3", NumberStyles.Float, null)]
    [InlineData("1e999999999", NumberStyles.Float, null)]
    public void Parsing_follows_the_culture_and_the_style(string text, NumberStyles style, string? expected) =>
        Assert.Equal(expected, Rational.TryParse(text, style, Commas, out Rational value) ? value.ToString() : null);

    [Fact]
    public void Decimals_are_the_nearest()
    {
        var random = new Random(2);
        for (int i = 0; i < 300; i++)
        {
            long above = random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(60);
            long below = 1 + (random.NextInt64() >> random.Next(1, 62));
            Assert.Equal((decimal)above / below, (decimal)new Rational(above, below));
        }

        Assert.Equal("0.5", ((decimal)new Rational(1, 2)).ToString(Invariant));
        Assert.Equal(decimal.MinValue, (decimal)(Rational)decimal.MinValue);
        Assert.Throws<OverflowException>(() => (decimal)((Rational)decimal.MaxValue + 1));
    }

    [Fact]
    public void Casts_that_went_through_double_still_compile()
    {
        var value = new Rational(7, 2);
        Assert.Equal((3, -3L, 3u, 3ul), ((int)value, (long)-value, (uint)value, (ulong)value));
        Assert.Equal(((byte)3, (char)3, 3.5f), ((byte)value, (char)value, (float)value));

        // Just above the tie between 1 and the next float, by less than a double can show.
        Assert.Equal(MathF.BitIncrement(1), (float)(1 + Rational.Pow(2, -24) + Rational.Pow(2, -80)));
    }

    [Fact]
    public void Generic_math()
    {
        Assert.Equal(new Rational(7381, 2520), Harmonic<Rational>(10));
        Assert.Equal(new Rational(-1, 6), new Rational(-7, 6) % new Rational(1, 2));
        Assert.Equal(1 / 3.0, double.CreateChecked(new Rational(1, 3)));
        Assert.Equal((0.5m, -3), (decimal.CreateChecked<Rational>(0.5), int.CreateChecked<Rational>(-3.5)));
        Assert.Equal((255, 44), (byte.CreateSaturating<Rational>(300), byte.CreateTruncating<Rational>(300)));
        Assert.Throws<OverflowException>(() => byte.CreateChecked<Rational>(300));
        Assert.Equal(new Rational(7, 20), Make<Rational, decimal>(0.1m) + Make<Rational, Half>((Half)0.25));
        Assert.Equal(ulong.MaxValue, Make<Rational, ulong>(ulong.MaxValue));
        Assert.Throws<OverflowException>(() => Make<Rational, double>(double.NaN));
        Assert.Equal((2, -1, 2), Others<Rational>(-2, 2));

        static T Harmonic<T>(int n)
            where T : INumber<T> => Enumerable.Range(1, n).Aggregate(T.Zero, (sum, k) => sum + (T.One / T.CreateChecked(k)));

        static T Make<T, TFrom>(TFrom value)
            where T : INumber<T>
            where TFrom : INumber<TFrom> => T.CreateChecked(value);

        static (T, int, T) Others<T>(T x, T y)
            where T : INumber<T> => (T.Max(x, y), T.Sign(x), T.MaxMagnitude(x, y));
    }

    [Fact]
    public void A_type_converter_reads_and_writes_text()
    {
        TypeConverter converter = TypeDescriptor.GetConverter(typeof(Rational));
        Assert.Equal(new Rational(1, 10), converter.ConvertFromInvariantString("0.1"));
        Assert.Equal("-22/7", converter.ConvertToInvariantString(new Rational(-22, 7)));
        Assert.Equal(0.5m, converter.ConvertTo(new Rational(1, 2), typeof(decimal)));
    }
}
