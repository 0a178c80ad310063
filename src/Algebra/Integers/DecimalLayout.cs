#if NET
using System.Globalization;

namespace Rootsmith.Integers;

/// <summary>
/// The standard formats G, E, F and N, laid out as for a double, with any number of digits. A subclass supplies the rounding of one
/// exact number, to nearest with ties to even.
/// </summary>
internal abstract class DecimalLayout
{
    // As many as tell any two doubles apart, and the number that .NET gives E without a precision.
    private const int GeneralDigits = 17, ScientificDecimals = 6;

    protected abstract int Sign { get; }

    /// <summary>Whether the format is one of the four letters, with no precision or with one inside the limit.</summary>
    public static bool Supports(string format, out int? precision)
    {
        bool hasDigits = int.TryParse(format.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int digits);
        precision = hasDigits ? digits : null;
        return "GEFNgefn".Contains(format[0], StringComparison.Ordinal) && (hasDigits ? digits <= Limits.MaxDigits : format.Length == 1);
    }

    /// <summary>
    /// The text in a format that <see cref="Supports"/> has accepted. With no provider, the culture is the invariant one.
    /// </summary>
    public string Print(char letter, int? precision, IFormatProvider? provider)
    {
        var culture = NumberFormatInfo.GetInstance(provider ?? CultureInfo.InvariantCulture);
        char mark = char.IsUpper(letter) ? 'E' : 'e';
        string text = char.ToUpperInvariant(letter) switch
        {
            'G' => General(precision is null or 0 ? GeneralDigits : precision.Value, mark, culture),
            'E' => Scientific(precision ?? ScientificDecimals, mark, culture),
            var kind => Fixed(precision ?? culture.NumberDecimalDigits, kind == 'N', culture),
        };
        return Sign < 0 ? culture.NegativeSign + text : text;
    }

    /// <summary>The integer nearest to the number times <paramref name="unit"/>.</summary>
    protected abstract BigInteger RoundTimes(BigInteger unit);

    /// <summary>The nearest Digits · 10^Exponent with exactly this many digits; (0, 0) for zero.</summary>
    protected abstract (BigInteger Digits, int Exponent) RoundToSignificant(int count);

    private static string Point(string digits, int whole, NumberFormatInfo culture) =>
        digits.Length > whole ? digits.Insert(whole, culture.NumberDecimalSeparator) : digits;

    private static string Suffix(char mark, int exponent, string format, NumberFormatInfo culture) =>
        mark + (exponent < 0 ? culture.NegativeSign : culture.PositiveSign) + Math.Abs(exponent).ToString(format, culture);

    private string General(int count, char mark, NumberFormatInfo culture)
    {
        var (digits, exponent) = Significant(count);
        digits = digits[0] + digits[1..].TrimEnd('0');
        if (exponent < -4 || exponent >= count)
            return Point(digits, 1, culture) + Suffix(mark, exponent, "D2", culture);
        return exponent < 0
            ? Point(new string('0', -exponent) + digits, 1, culture)
            : Point(digits.PadRight(exponent + 1, '0'), exponent + 1, culture);
    }

    private string Scientific(int decimals, char mark, NumberFormatInfo culture)
    {
        var (digits, exponent) = Significant(decimals + 1);
        return Point(digits, 1, culture) + Suffix(mark, exponent, "D3", culture);
    }

    private string Fixed(int decimals, bool grouped, NumberFormatInfo culture)
    {
        var unit = LongArithmetic.Pow(10, decimals);
        var (whole, fraction) = LongArithmetic.DivRem(BigInteger.Abs(RoundTimes(unit)), unit);
        string head = grouped ? whole.ToString("N0", culture) : LongArithmetic.ToDecimal(whole);
        return decimals == 0 ? head : head + culture.NumberDecimalSeparator + LongArithmetic.ToDecimal(fraction).PadLeft(decimals, '0');
    }

    // The digits without a sign, and the power of ten of the first.
    private (string Digits, int Exponent) Significant(int count)
    {
        var (digits, exponent) = RoundToSignificant(count);
        return digits.IsZero
            ? (new string('0', count), 0)
            : (LongArithmetic.ToDecimal(BigInteger.Abs(digits)), exponent + count - 1);
    }
}
#endif
