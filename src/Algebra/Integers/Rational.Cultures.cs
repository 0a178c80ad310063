#if NET
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using Rootsmith.Integers;

namespace Rootsmith;

// Formats, cultures and spans.
[TypeConverter(typeof(RationalTypeConverter))]
public readonly partial struct Rational : ISpanFormattable, ISpanParsable<Rational>
{
    /// <inheritdoc cref="Parse(string)"/>
    public static Rational Parse(ReadOnlySpan<char> text) => Parse(text.ToString());

    // As a public overload, this would make the analyzers ask for a culture at every call of Parse(string), which needs none.
    static Rational IParsable<Rational>.Parse(string s, IFormatProvider? provider) => Parse(s, NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(ReadOnlySpan{char}, NumberStyles, IFormatProvider?)"/>
    public static Rational Parse(ReadOnlySpan<char> s, IFormatProvider? provider) => Parse(s, NumberStyles.Float, provider);

    /// <inheritdoc cref="Parse(ReadOnlySpan{char}, NumberStyles, IFormatProvider?)"/>
    public static Rational Parse(string s, NumberStyles style, IFormatProvider? provider) =>
        Parse((s ?? throw new ArgumentNullException(nameof(s))).AsSpan(), style, provider);

    /// <summary>
    /// Reads exactly a number as a culture writes it, or two with a slash between them. With no provider, the culture is the invariant one.
    /// </summary>
    /// <inheritdoc cref="Parse(string)" path="/exception"/>
    public static Rational Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        Parse(WithoutCulture(s, style, provider) ?? throw NotANumber(s.ToString()));

    /// <inheritdoc cref="TryParse(string?, out Rational)"/>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value) => TryParse(text.ToString(), out value);

    /// <inheritdoc cref="TryParse(ReadOnlySpan{char}, NumberStyles, IFormatProvider?, out Rational)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Rational result) =>
        TryParse(s.AsSpan(), NumberStyles.Float, provider, out result);

    /// <inheritdoc cref="TryParse(ReadOnlySpan{char}, NumberStyles, IFormatProvider?, out Rational)"/>
    public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out Rational result) =>
        TryParse(s, NumberStyles.Float, provider, out result);

    /// <inheritdoc cref="TryParse(ReadOnlySpan{char}, NumberStyles, IFormatProvider?, out Rational)"/>
    public static bool TryParse([NotNullWhen(true)] string? s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(s.AsSpan(), style, provider, out result);

    /// <summary>Reads a number as a culture writes it, and returns false for text that is not one or is past the limit.</summary>
    public static bool TryParse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out Rational result) =>
        TryParse(WithoutCulture(s, style, provider), out result);

    /// <inheritdoc cref="ToString(string?, IFormatProvider?)"/>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>
    /// No format, "G" and "R" give the fraction. "G30", "E20", "F3" and "N2" give correctly rounded digits. An integer takes "D" and "X".
    /// Any other format is applied to the value as a <see cref="decimal"/>. With no provider, the culture is the invariant one.
    /// </summary>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        if (format is null or "" or "G" or "g" or "R" or "r")
            return ToString();
        if (DecimalLayout.Supports(format, out int? precision))
            return new Digits(this).Print(format[0], precision, formatProvider);

        formatProvider ??= CultureInfo.InvariantCulture;
        bool isStandard = char.IsAsciiLetter(format[0]) && format.Skip(1).All(char.IsAsciiDigit);
        if (isStandard && char.ToUpperInvariant(format[0]) is not ('C' or 'P'))
        {
            return IsInteger && char.ToUpperInvariant(format[0]) is 'D' or 'X' or 'B'
                ? Numerator.ToString(format, formatProvider)
                : throw new FormatException(
                    $"'{format}' is not a format for this number. Use G, E, F or N with up to {Limits.MaxDigits} digits.");
        }

        // A decimal has 28 places, so below 1e-12 a double has more significant digits.
        return IsZero || Math.Abs(ToDouble()) is > 1e-12 and < 7e28
            ? ((decimal)this).ToString(format, formatProvider)
            : IsInteger ? Numerator.ToString(format, formatProvider) : ToDouble().ToString(format, formatProvider);
    }

    /// <summary>Writes what <see cref="ToString(string?, IFormatProvider?)"/> gives, or returns false when it does not fit.</summary>
    public bool TryFormat(
        Span<char> destination, out int charsWritten, ReadOnlySpan<char> format = default, IFormatProvider? provider = null)
    {
        string text = ToString(format.ToString(), provider);
        bool fits = text.TryCopyTo(destination);
        charsWritten = fits ? text.Length : 0;
        return fits;
    }

    /// <summary>The same number in the notation of <see cref="Parse(string)"/>, or null when the text is not a number.</summary>
    private static string? WithoutCulture(ReadOnlySpan<char> text, NumberStyles style, IFormatProvider? provider)
    {
        var culture = NumberFormatInfo.GetInstance(provider ?? CultureInfo.InvariantCulture);
        if (text.IndexOf('/') is >= 0 and var slash)
        {
            return (Plain(text[..slash]), Plain(text[(slash + 1)..])) is ({ } above, { } below) ? $"{above}/{below}" : null;
        }

        return Plain(text);

        // The parser of doubles knows every style. It checks the text and finds the sign, and the digits are then taken as they stand.
        string? Plain(ReadOnlySpan<char> part)
        {
            if (!double.TryParse(part, style, culture, out double rough) || !part.ContainsAnyInRange('0', '9'))
                return null;
            string number = part.ToString();
            bool isMoney = (style & NumberStyles.AllowCurrencySymbol) != 0;
            if (isMoney && culture.CurrencySymbol.Length > 0)
                number = number.Replace(culture.CurrencySymbol, "", StringComparison.Ordinal);
            string point = isMoney && number.Contains(culture.CurrencyDecimalSeparator, StringComparison.Ordinal)
                ? culture.CurrencyDecimalSeparator
                : culture.NumberDecimalSeparator;
            string[] halves = number.Split('e', 'E');
            string mantissa = string.Join('.', halves[0].Split(point).Select(DigitsOf));
            string exponent = halves is [_, var power] ? $"e{(IsNegative(power) ? "-" : "")}{DigitsOf(power)}" : "";
            return (double.IsNegative(rough) ? "-" : "") + mantissa + exponent;
        }

        bool IsNegative(string power) => power.StartsWith('-') || power.StartsWith(culture.NegativeSign, StringComparison.Ordinal);

        static string DigitsOf(string part) => string.Concat(part.Where(char.IsAsciiDigit));
    }

    private sealed class Digits(Rational value) : DecimalLayout
    {
        protected override int Sign => value.Sign;

        protected override BigInteger RoundTimes(BigInteger unit) => Nearest(value.Numerator * unit, value.Denominator);

        protected override (BigInteger Digits, int Exponent) RoundToSignificant(int count)
        {
            if (value.IsZero)
                return (0, 0);

            // The value is above 2^bits, so this exponent is too small if anything, and leaves at least as many digits as are wanted.
            long bits = BigInteger.Abs(value.Numerator).GetBitLength() - value.Denominator.GetBitLength() - 1;
            BigInteger limit = BigInteger.Pow(10, count);
            for (int exponent = (int)Math.Floor(bits * Math.Log10(2)) - count; ; exponent++)
            {
                BigInteger scale = BigInteger.Pow(10, Math.Abs(exponent));
                BigInteger digits = exponent < 0 ? RoundTimes(scale) : Nearest(value.Numerator, value.Denominator * scale);
                if (BigInteger.Abs(digits) < limit)
                    return (digits, exponent);
            }
        }
    }
}
#endif
