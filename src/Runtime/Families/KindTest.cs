using Rootsmith.Planning;
using Rootsmith.Scalars;

namespace Rootsmith.Families;

/// <summary>Tests doubles exactly against the linear relations of a kind of values, without allocating.</summary>
internal sealed class KindTest(ValueKind kind)
{
    // Above this size the error of a product is itself a double.
    private const double LeastProduct = 1e-250;

    // The source of a constant term.
    private const int One = -1;

    // Each is a sum that is 0. A parameter that is pinned to a double keeps the factor 1, since its denominator may be no double.
    private readonly (int Source, double Factor)[][] _relations = [.. kind.Relations
        .Select(relation => relation.Variables.Count == 1 ? relation : relation * relation.CommonDenominator())
        .Select(relation => relation.Terms.Select(term => (Source(kind, relation, term.Exponents), Exactly(term.Coefficient))).ToArray())];

    /// <summary>It may say no for extreme sizes.</summary>
    public bool Contains(ReadOnlySpan<double> values)
    {
        foreach (var relation in _relations)
        {
            bool holds = relation switch
            {
                [var (pinned, _)] => values[pinned] == 0,
                [var (pinned, _), (One, var constant)] => values[pinned] == -constant,
                _ => SumsToZero(relation, values),
            };
            if (!holds)
                return false;
        }

        return true;
    }

    /// <summary>Keeps the sum exactly, as doubles whose bits do not overlap (Shewchuk, 1997). Those cannot cancel.</summary>
    private static bool SumsToZero((int Source, double Factor)[] relation, ReadOnlySpan<double> values)
    {
        Span<double> parts = stackalloc double[2 * relation.Length];
        int count = 0;
        foreach (var (source, factor) in relation)
        {
            double value = source == One ? 1 : values[source], product = value * factor;
            if (value != 0 && !(Math.Abs(product) > LeastProduct))
                return false;
            foreach (double summand in (ReadOnlySpan<double>)[Math.FusedMultiplyAdd(value, factor, -product), product])
            {
                parts[count] = summand;
                for (int i = 0; i < count; i++)
                    (parts[count], parts[i]) = DoubleDouble.Sum(parts[count], parts[i]);
                count++;
            }
        }

        foreach (double part in parts)
        {
            if (part != 0)
                return false;
        }

        return true;
    }

    private static int Source(ValueKind kind, Polynomial relation, int[] exponents) =>
        Array.IndexOf(exponents, 1) is >= 0 and var at ? Array.IndexOf(kind.Names, relation.Variables[at]) : One;

    // NaN if the number is no double. Every test with NaN fails, so such a kind is never matched on doubles.
    private static double Exactly(Rational number) =>
        number.ToDouble() is var value && double.IsFinite(value) && (Rational)value == number ? value : double.NaN;
}
