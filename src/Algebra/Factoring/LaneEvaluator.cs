using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Factoring;

/// <summary>Evaluates polynomials modulo eight primes, each times the integer that clears its denominators. Threads may share it.</summary>
internal sealed class LaneEvaluator
{
    private readonly Term[][] _terms;
    private readonly Support[] _supports;

    // The coefficients modulo the primes that were used last.
    private Reduced? _last;

    public LaneEvaluator(Polynomial[] polynomials, string[] variables)
    {
        _terms = Array.ConvertAll(polynomials, polynomial => (polynomial * polynomial.CommonDenominator()).TermsIn(variables));
        _supports = Array.ConvertAll(_terms, terms => new Support(variables.Length, terms.Length, [.. terms.SelectMany(t => t.Exponents)]));
    }

    public Lanes[] At(PrimeBatch batch, Lanes[] point)
    {
        Reduced reduced = _last is { } known && known.Field == batch.Field ? known : _last = Reduce(batch.Field);
        return [.. _supports.Zip(reduced.Coefficients, (support, coefficients) => support.Evaluate(coefficients, point, batch))];
    }

    private Reduced Reduce(LaneField field) =>
        new(field, Array.ConvertAll(_terms, terms => Array.ConvertAll(terms, term => field.FromInteger(term.Coefficient.Numerator))));

    private sealed record Reduced(LaneField Field, Lanes[][] Coefficients);
}
