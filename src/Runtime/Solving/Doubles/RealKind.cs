using Rootsmith.Planning;

namespace Rootsmith.Solving;

/// <summary>A kind of special values with its own family, in a form that doubles can be tested against without allocating.</summary>
internal sealed class RealKind(ValueKind kind, RealFamily family)
{
    // Above this size the error of a product is itself a double, so two products can be compared exactly.
    private const double LeastProduct = 1e-250;

    private readonly Binding[] _bindings =
        [.. kind.Bindings.Select(binding => Binding.Of(binding.Parameter, binding.Source, binding.Factor))];

    public ValueKind Kind => kind;

    public RealFamily Family => family;

    /// <summary>When it was last used, on its solver's count of calls. Races only make a poorer choice of what to forget.</summary>
    public long LastUse { get; set; }

    public bool Contains(ReadOnlySpan<double> values)
    {
        foreach (var (parameter, source, numerator, denominator) in _bindings)
        {
            double value = values[parameter];
            if (source is not { } other ? value != numerator : !AreEqual(value, denominator, values[other], numerator))
                return false;
        }

        return true;
    }

    /// <summary>Whether a b = c d exactly, for b and d that are not zero. It may say no for extreme sizes.</summary>
    private static bool AreEqual(double a, double b, double c, double d)
    {
        double product = a * b;
        return (a == 0 && c == 0) || (product == c * d && Math.Abs(product) > LeastProduct && double.IsFinite(product)
            && Math.FusedMultiplyAdd(a, b, -product) == Math.FusedMultiplyAdd(c, d, -product));
    }

    /// <summary>The parameter is Numerator, or with a source that one times Numerator / Denominator.</summary>
    private readonly record struct Binding(int Parameter, int? Source, double Numerator, double Denominator)
    {
        public static Binding Of(int parameter, int? source, Rational factor) => source is null
            ? new(parameter, null, Exactly(factor), 1)
            : new(parameter, source, Exactly(factor.Numerator), Exactly(factor.Denominator));

        // Nothing equals NaN, so a kind that doubles cannot state contains none.
        private static double Exactly(Rational number) =>
            number.ToDouble() is var value && double.IsFinite(value) && (Rational)value == number ? value : double.NaN;
    }
}
