using System.Globalization;
using Rootsmith.Integers;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The standard formats G, E, F and N, laid out as for a double, with any number of digits.</summary>
internal static class DecimalText
{
    private const int DefaultDigits = 17;

    public static string Format(ExactReal number, string? format, IFormatProvider? provider)
    {
        var culture = NumberFormatInfo.GetInstance(provider ?? CultureInfo.InvariantCulture);
        var (letter, digits) = Parse(string.IsNullOrEmpty(format) ? "G" : format);
        char mark = char.IsUpper(letter) ? 'E' : 'e';
        string text = char.ToUpperInvariant(letter) switch
        {
            'G' => General(number, digits is null or 0 ? DefaultDigits : digits.Value, mark, culture),
            'E' => Scientific(number, digits ?? 6, mark, culture),
            var kind => Fixed(number, digits ?? culture.NumberDecimalDigits, kind == 'N', culture),
        };
        return number.Sign(default) < 0 ? culture.NegativeSign + text : text;
    }

    private static (char Letter, int? Digits) Parse(string format)
    {
        int digits = 0;
        bool valid = "GEFNgefn".Contains(format[0], StringComparison.Ordinal)
            && (format.Length == 1 || int.TryParse(format.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out digits));
        return valid && digits <= Limits.MaxDigits
            ? (format[0], format.Length == 1 ? null : digits)
            : throw new FormatException(
                $"'{format}' is not a format for an algebraic number. Use G, E, F or N with up to {Limits.MaxDigits} digits, as in G30; "
                + "for other formats, call ToDouble() first.");
    }

    private static string General(ExactReal number, int count, char mark, NumberFormatInfo culture)
    {
        var (digits, exponent) = Significant(number, count);
        digits = digits[0] + digits[1..].TrimEnd('0');
        if (exponent < -4 || exponent >= count)
            return Point(digits, 1, culture) + Suffix(mark, exponent, "D2", culture);
        return exponent < 0
            ? Point(new string('0', -exponent) + digits, 1, culture)
            : Point(digits.PadRight(exponent + 1, '0'), exponent + 1, culture);
    }

    private static string Scientific(ExactReal number, int decimals, char mark, NumberFormatInfo culture)
    {
        var (digits, exponent) = Significant(number, decimals + 1);
        return Point(digits, 1, culture) + Suffix(mark, exponent, "D3", culture);
    }

    private static string Fixed(ExactReal number, int decimals, bool grouped, NumberFormatInfo culture)
    {
        var unit = LongArithmetic.Pow(10, decimals);
        var (whole, fraction) = LongArithmetic.DivRem(BigInteger.Abs(Rounding.ToInteger(number, unit, BigInteger.One, default)), unit);
        string head = grouped ? whole.ToString("N0", culture) : LongArithmetic.ToDecimal(whole);
        return decimals == 0 ? head : head + culture.NumberDecimalSeparator + LongArithmetic.ToDecimal(fraction).PadLeft(decimals, '0');
    }

    // The digits without a sign, and the power of ten of the first.
    private static (string Digits, int Exponent) Significant(ExactReal number, int count)
    {
        var (digits, exponent) = Rounding.ToSignificant(number, 10, count, default);
        return digits.IsZero
            ? (new string('0', count), 0)
            : (LongArithmetic.ToDecimal(BigInteger.Abs(digits)), exponent + count - 1);
    }

    private static string Point(string digits, int whole, NumberFormatInfo culture) =>
        digits.Length > whole ? digits.Insert(whole, culture.NumberDecimalSeparator) : digits;

    private static string Suffix(char mark, int exponent, string format, NumberFormatInfo culture) =>
        mark + (exponent < 0 ? culture.NegativeSign : culture.PositiveSign) + Math.Abs(exponent).ToString(format, culture);
}
