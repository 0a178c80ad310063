using Rootsmith.Basics;
using Rootsmith.Integers;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The correctly rounded digits of an algebraic number, in the standard formats G, E, F and N.</summary>
internal sealed class DecimalText(ExactReal number, WorkContext work) : DecimalLayout
{
    protected override int Sign => number.Sign(work);

    public static string Format(ExactReal number, string? format, IFormatProvider? provider, WorkContext work = default)
    {
        format = string.IsNullOrEmpty(format) ? "G" : format;
        return Supports(format, out int? precision)
            ? new DecimalText(number, work).Print(format[0], precision, provider)
            : throw new FormatException(
                $"'{format}' is not a format for an algebraic number. Use G, E, F or N with up to {Limits.MaxDigits} digits, as in G30; "
                + "for other formats, call ToDouble() first.");
    }

    protected override BigInteger RoundTimes(BigInteger unit) => Rounding.ToInteger(number, unit, BigInteger.One, work);

    protected override (BigInteger Digits, int Exponent) RoundToSignificant(int count) =>
        Rounding.ToSignificant(number, 10, count, work);
}
