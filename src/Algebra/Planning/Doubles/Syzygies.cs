using Rootsmith.Basics;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>
/// Finds identities s₁ f₁ + ... + sₘ fₘ = 0 between polynomials, by Gaussian elimination on their multiples. The arithmetic is exact,
/// so each identity holds for all values of the unknowns and the parameters.
/// </summary>
internal sealed class Syzygies(Polynomial[] polynomials, WorkMeter meter)
{
    // Each multiple that was independent of the earlier ones, after reduction, by its leading monomial.
    private readonly Dictionary<Polynomial, Combination> _pivots = [];

    /// <summary>The identities so far. Each lists s₁ to sₘ.</summary>
    public List<Polynomial[]> Found { get; } = [];

    /// <summary>The monomials of one degree in these variables.</summary>
    public static IEnumerable<Polynomial> Monomials(string[] variables, int degree, int first = 0) => degree == 0
        ? [Polynomial.One]
        : Enumerable.Range(first, variables.Length - first)
            .SelectMany(i => Monomials(variables, degree - 1, i).Select(rest => rest * Polynomial.Variable(variables[i])));

    /// <summary>Takes in a multiple of one polynomial. False if the earlier multiples span it, which gives an identity.</summary>
    public bool Add(int index, Polynomial monomial)
    {
        Polynomial[] factors = Array.ConvertAll(polynomials, _ => Polynomial.Zero);
        factors[index] = monomial;
        for (Polynomial rest = monomial * polynomials[index]; !rest.IsZero;)
        {
            Term lead = rest.Terms[0];
            var key = Polynomial.FromTerms(rest.Variables, [lead with { Coefficient = 1 }]);
            if (!_pivots.TryGetValue(key, out Combination? pivot))
            {
                _pivots[key] = new Combination(rest, factors);
                return true;
            }

            Rational ratio = lead.Coefficient / pivot.Sum.Terms[0].Coefficient;
            meter.Charge((rest.TermCount + pivot.Sum.TermCount + (4L * factors.Length)) * (256 + ratio.BitLength));
            rest -= pivot.Sum * ratio;
            for (int i = 0; i < factors.Length; i++)
                factors[i] = pivot.Factors[i].IsZero ? factors[i] : factors[i] - (pivot.Factors[i] * ratio);
        }

        Rational scale = Rational.CommonDenominator(factors.SelectMany(factor => factor.Terms).Select(term => term.Coefficient));
        Found.Add(Array.ConvertAll(factors, factor => factor * scale));
        return false;
    }

    private sealed record Combination(Polynomial Sum, Polynomial[] Factors);
}
