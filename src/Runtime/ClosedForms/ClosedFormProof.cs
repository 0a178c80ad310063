using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Polynomials;
using Rootsmith.Work;

namespace Rootsmith.ClosedForms;

/// <summary>Proves, in exact arithmetic over the field of the parameters, that the roots of a closed form give distinct solutions.</summary>
internal sealed class ClosedFormProof(SystemDefinition system, string variable, ParametricRur rur, WorkContext work)
{
    private const int Points = 8;

    private readonly string[] _coordinates = [.. system.Unknowns, .. system.Radicals];

    public bool Holds()
    {
        if (!Enumerable.Range(0, Points).Any(NothingVanishesAt))
            return false;

        // The equations take the separating unknown as it is, so its own numerator needs an identity of its own.
        int done = 0, failures = 0, count = system.Equations.Length + 1;
        work.For(count, i =>
        {
            var budget = new Budget(long.MaxValue, work.Cancellation);
            Polynomial residual = i < system.Equations.Length
                ? Substitute(system.Equations[i], rur, budget)
                : rur.Numerators[Array.IndexOf(_coordinates, variable)] - (Polynomial.Variable(variable) * rur.Denominator);
            if (!IsMultiple(residual, budget))
                Interlocked.Increment(ref failures);
            work.Report("proving", Interlocked.Increment(ref done), count);
        });
        return failures == 0;
    }

    /// <summary>A resultant that is not zero at one point, where the degree of f is kept, is not the polynomial 0.</summary>
    private bool NothingVanishesAt(int seed)
    {
        var random = new SplitMix((ulong)seed);
        var budget = new Budget(long.MaxValue, work.Cancellation);
        Dictionary<string, Rational> point = system.Parameters.ToDictionary(name => name, _ => (Rational)(long)random.Below(1 << 20));
        var member = new ParametricRur(At(rur.Minimal), At(rur.Denominator), Array.ConvertAll(rur.Numerators, At));
        Polynomial[] nonZero = [member.Minimal.Derivative(variable), member.Denominator, .. system.NonZero.Select(q => Substitute(At(q), member, budget))];
        return member.Minimal.Degree(variable) == rur.Minimal.Degree(variable)
            && Array.TrueForAll(nonZero, other => IntegerCoefficients.AreCoprime(member.Minimal, other, variable, work));

        Polynomial At(Polynomial polynomial) => polynomial.Substitute(point, budget);
    }

    /// <summary>The polynomial at the quotients, times the power of the denominator that makes it a polynomial again.</summary>
    private Polynomial Substitute(Polynomial polynomial, ParametricRur formulas, Budget budget)
    {
        int[] replaced = [.. Enumerable.Range(0, _coordinates.Length).Where(i => _coordinates[i] != variable)];
        string[] kept = [variable, .. system.Parameters];
        var byDegree = polynomial.TermsIn([.. replaced.Select(i => _coordinates[i]), .. kept])
            .GroupBy(term => term.Exponents[..replaced.Length], ExponentComparer.Instance)
            .ToLookup(group => group.Key.Sum());

        // Horner's rule in the denominator, from the terms that need most of it.
        Polynomial sum = Polynomial.Zero;
        for (int degree = 0, done = 0; done < byDegree.Count; done += byDegree.Contains(degree++) ? 1 : 0)
        {
            sum = Polynomial.Sum(
                [
                    Polynomial.Multiply(sum, formulas.Denominator, budget),
                    .. byDegree[degree].Select(group => replaced.Zip(group.Key).Aggregate(
                        Polynomial.FromTerms(kept, group.Select(term => term with { Exponents = term.Exponents[replaced.Length..] })),
                        (product, factor) => Enumerable.Repeat(formulas.Numerators[factor.First], factor.Second)
                            .Aggregate(product, (left, right) => Polynomial.Multiply(left, right, budget)))),
                ],
                budget);
        }

        return sum;
    }

    /// <summary>Long division in all variables. The minimal polynomial is primitive, so by Gauss's lemma no fractions are needed.</summary>
    private bool IsMultiple(Polynomial dividend, Budget budget)
    {
        string[] variables = [variable, .. system.Parameters];
        Term[] divisor = rur.Minimal.TermsIn(variables);
        ExponentComparer.Sort(divisor);
        var rest = dividend.TermsIn(variables).ToDictionary(term => term.Exponents, term => term.Coefficient, ExponentComparer.Instance);
        var pending = new PriorityQueue<int[], Term>(rest.Keys.Select(key => (key, new Term(key, 0))), ExponentComparer.Instance);
        var product = new int[variables.Length];
        while (pending.TryDequeue(out int[]? leading, out _))
        {
            if (!rest.Remove(leading, out Rational coefficient) || coefficient.IsZero)
                continue;
            int[] shift = [.. leading.Zip(divisor[0].Exponents, (a, b) => a - b)];
            if (Array.Exists(shift, exponent => exponent < 0))
                return false;

            Rational factor = -coefficient / divisor[0].Coefficient;
            foreach (var (exponents, value) in divisor.AsSpan(1))
            {
                for (int i = 0; i < product.Length; i++)
                    product[i] = shift[i] + exponents[i];
                if (!rest.TryGetValue(product, out Rational before))
                {
                    int[] key = [.. product];
                    rest.Add(key, before);
                    pending.Enqueue(key, new Term(key, 0));
                }

                rest[product] = before + budget.Multiply(factor, value);
            }
        }

        return true;
    }
}
