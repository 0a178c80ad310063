using System.Globalization;
using Rootsmith.Integers;

namespace Rootsmith;

public readonly partial struct Rational
{
    /// <summary>Reads an integer, a fraction or a decimal exactly, in any culture: <c>-22/7</c>, <c>0.125</c>, <c>1e6</c>.</summary>
    /// <exception cref="FormatException">The text is not a number, or its denominator is 0.</exception>
    /// <exception cref="LimitExceededException">The number has more digits than the stated limit.</exception>
    public static Rational Parse(string text)
    {
        if (text is null)
            throw new ArgumentNullException(nameof(text));
        if (TryParse(text, out var value, out var tooLarge))
            return value;
        throw tooLarge ? Limits.NumberTooLarge() : NotANumber(text);
    }

    /// <summary>Like <see cref="Parse(string)"/>, but returns false for text that is not a number or is past the limit.</summary>
    public static bool TryParse(string? text, out Rational value) => TryParse(text ?? "", out value, out _);

    /// <summary>The integer, or the fraction as <c>-22/7</c>, the same in every culture.</summary>
    public override string ToString()
    {
        var numerator = LongArithmetic.ToDecimal(Numerator);
        return IsInteger ? numerator : numerator + "/" + LongArithmetic.ToDecimal(_denominator);
    }

    private static FormatException NotANumber(string text) => new($"'{text}' is not a rational number. Write it like -22/7, 0.125 or 1e6.");

    private static bool TryParse(string text, out Rational value, out bool tooLarge)
    {
        var slash = text.IndexOf('/');
        if (slash < 0)
            return TryParseDecimal(text, out value, out tooLarge);
        value = default;
        if (!TryParseDecimal(text.Substring(0, slash), out var above, out tooLarge)
            || !TryParseDecimal(text.Substring(slash + 1), out var below, out tooLarge) || below.IsZero)
        {
            return false;
        }

        value = above / below;
        return true;
    }

    private static bool TryParseDecimal(string text, out Rational value, out bool tooLarge)
    {
        (value, tooLarge) = (default, false);
        text = text.Trim();
        var at = 0;
        var sign = ReadSign(text, ref at);
        var digits = ReadDigits(text, ref at);
        long exponent = 0;
        if (at < text.Length && text[at] == '.')
        {
            at++;
            var fraction = ReadDigits(text, ref at);
            digits += fraction;
            exponent = -fraction.Length;
        }

        if (at < text.Length && text[at] is 'e' or 'E')
        {
            at++;
            var direction = ReadSign(text, ref at);
            var written = ReadDigits(text, ref at);
            if (written.Length == 0)
                return false;

            // The cap keeps the sum from overflowing, and is far past the limit on digits.
            exponent += direction * written.Aggregate(0L, (sum, digit) => Math.Min(sum * 10 + digit - '0', 1L << 40));
        }

        if (at < text.Length || digits.Length == 0)
            return false;
        digits = digits.TrimStart('0');
        if (digits.Length == 0)
            return true;
        tooLarge = digits.Length + Math.Max(exponent, 0) > Limits.MaxDigits || -exponent >= Limits.MaxDigits;
        if (tooLarge)
            return false;
        var mantissa = sign * BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        var scale = BigInteger.Pow(10, (int)Math.Abs(exponent));
        value = exponent < 0 ? new Rational(mantissa, scale) : mantissa * scale;
        return true;
    }

    private static int ReadSign(string text, ref int at) =>
        at < text.Length && text[at] is '+' or '-' or '−' && text[at++] != '+' ? -1 : 1;

    private static string ReadDigits(string text, ref int at)
    {
        var start = at;
        while (at < text.Length && text[at] is >= '0' and <= '9')
            at++;
        return text.Substring(start, at - start);
    }
}
