#if NET
using System.ComponentModel;
using System.Globalization;

namespace Rootsmith.Integers;

/// <summary>Lets configuration files, property grids and model binding read and write a <see cref="Rational"/>.</summary>
internal sealed class RationalTypeConverter : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type? sourceType) =>
        sourceType == typeof(string) || sourceType == typeof(int) || sourceType == typeof(long)
        || sourceType == typeof(BigInteger) || sourceType == typeof(decimal) || sourceType == typeof(double);

    public override bool CanConvertTo(ITypeDescriptorContext? context, Type? destinationType) =>
        destinationType == typeof(string) || destinationType == typeof(decimal) || destinationType == typeof(double);

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) => value switch
    {
        string text => Rational.Parse(text, culture),
        int number => (Rational)number,
        long number => (Rational)number,
        BigInteger number => (Rational)number,
        decimal number => (Rational)number,
        double number => (Rational)number,
        _ => base.ConvertFrom(context, culture, value),
    };

    public override object? ConvertTo(ITypeDescriptorContext? context, CultureInfo? culture, object? value, Type destinationType) =>
        value switch
        {
            Rational number when destinationType == typeof(decimal) => (decimal)number,
            Rational number when destinationType == typeof(double) => number.ToDouble(),
            _ => base.ConvertTo(context, culture, value, destinationType),
        };
}
#endif
