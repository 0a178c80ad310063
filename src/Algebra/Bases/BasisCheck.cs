using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Planning;

namespace Rootsmith.Bases;

/// <summary>Tests a basis over the rationals against the equations that it came from, modulo a prime that took no part in it.</summary>
internal static class BasisCheck
{
    // Reducing the equations is usually far cheaper than finding the basis. In an order like lex it may not be, so it has a budget.
    private const long LeastBudget = 200_000_000;

    /// <summary>Whether the basis passes. If it does, its ideal contains the equations.</summary>
    /// <param name="basis">The claim.</param>
    /// <param name="route">How it was found.</param>
    /// <param name="random">The stream that gave the primes so far.</param>
    /// <param name="meter">Has counted the work of finding it.</param>
    public static bool Passes(ExactBasis basis, BasisRoute route, ref SplitMix random, WorkMeter meter)
    {
        Sample sample;
        uint[][]? rules;
        do
        {
            sample = route.Ideal.Draw(ref random);
            rules = Rules(basis, sample.Field, meter);
        }
        while (rules is null);

        SparsePolynomial[]? remainders = meter.Attempt(LeastBudget + meter.Steps, inner => Remainders(basis, rules, route, sample, inner));
        if (remainders is not null && Array.Exists(remainders, remainder => remainder.Monomials.Length > 0))
            return false;

        // An equation with an eliminated variable cannot be reduced. The basis is then computed afresh at this prime, and compared.
        return (remainders is not null && route.Wanted.Eliminated.Length == 0) || IsImage(route.Follow(sample, meter), basis, rules);
    }

    /// <summary>The coefficients of each element, scaled to lead with -1; null if the prime divides one of them.</summary>
    private static uint[][]? Rules(ExactBasis basis, PrimeField field, WorkMeter meter)
    {
        var rules = new uint[basis.Elements.Length][];
        for (int i = 0; i < rules.Length; i++)
        {
            meter.Context.ThrowIfCancelled();
            uint[] residues = Array.ConvertAll(basis.Elements[i].Coefficients, field.Residue);
            if (residues.Contains(0u))
                return null;
            ResidueVectors.AddMultiple(field, rules[i] = new uint[residues.Length], residues, field.Negate(field.Inverse(residues[0])));
        }

        return rules;
    }

    private static SparsePolynomial[] Remainders(ExactBasis basis, uint[][] rules, BasisRoute route, Sample sample, WorkMeter meter)
    {
        var recording = new Recording(basis.Order, sample);
        recording.Basis = [.. basis.Elements.Select((element, i) =>
        {
            meter.Context.ThrowIfCancelled();
            return new SparsePolynomial(Array.ConvertAll(element.Monomials, exponents => recording.Monomials.Intern(exponents)), rules[i]);
        })];
        Multiple[] equations = [.. route.Ideal.Generators
            .Where(generator => generator.Exponents.Length > 0 && Array.TrueForAll(generator.Exponents, route.Wanted.Keeps))
            .Select(generator => new Multiple(MonomialTable.One, recording.Introduce(generator)))];
        return recording.NormalForms(equations, meter);
    }

    private static bool IsImage(RecordedBasis image, ExactBasis basis, uint[][] rules) =>
        image.Tails.Length == rules.Length && basis.Elements.Index().All(entry =>
            image.Tails[entry.Index].AsSpan().SequenceEqual(rules[entry.Index].AsSpan(1))
            && image.Monomials[entry.Index].SequenceEqual(entry.Item.Monomials, Polynomials.ExponentComparer.Instance));
}
