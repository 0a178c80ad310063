using Rootsmith.Bases;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Polynomials;
using Rootsmith.Univariate;

namespace Rootsmith.Proofs;

/// <summary>The two claims about a result of solving. Square roots count as unknowns here, with both of their signs.</summary>
internal static class SolveProof
{
    /// <param name="planned">The system that the plan was made for.</param>
    /// <param name="point">The values of its parameters.</param>
    /// <param name="dimension">The dimension that was found.</param>
    /// <param name="rur">The solutions, if there are finitely many and at least one.</param>
    /// <param name="wanted">The claims to try.</param>
    /// <param name="work">How to run.</param>
    public static Claims Attempt(
        SystemDefinition planned, Rational[] point, int dimension, IntegerRur? rur, Claims wanted, WorkContext work)
    {
        // The plan computes the values of the selecting polynomials. To have those values checked, each is listed as an inequality.
        Inequality[] sides = [.. planned.SelectingPolynomials().Select(side => new Inequality(side, Strict: false))];
        SystemDefinition system = (planned with { Inequalities = sides, Conditions = [] }).Substitute(point, work.Cancellation);
        var meter = new WorkMeter(work);

        // Without a list of solutions there are no multiplicities, so repeated factors would only add work.
        if (rur is null && system.WithoutPowers is { } plain)
            system = system with { Equations = plain, WithoutPowers = null };
        if (dimension > 0)
        {
            bool isProved = ProofAttempt.Succeeds(meter, ProofAttempt.Budget, inner =>
                ProofAttempt.Require(BasisProof.ProvedBasis(new Ideal(system), inner).Leads.Dimension(inner) == dimension));
            return isProved ? wanted & Claims.Both : Claims.None;
        }

        if (rur is not null && !ProofAttempt.Succeeds(meter, long.MaxValue, _ => ProofAttempt.Require(AreSolutions(system, rur, work))))
            return Claims.None;
        bool isComplete = wanted.HasFlag(Claims.Completeness) && AreAll(system, rur, meter);
        return wanted & (isComplete ? Claims.Both : Claims.Solutions);
    }

    /// <summary>Whether the roots give distinct points that meet every equation and condition, and the inequalities' true values.</summary>
    public static bool AreSolutions(SystemDefinition system, IntegerRur rur, WorkContext work)
    {
        string[] sides = [.. system.Inequalities.Select((_, i) => $"#{i}")], names = [.. system.Unknowns, .. system.Radicals, .. sides];
        Polynomial[] vanishing =
            [.. system.Equations, .. system.Inequalities.Select((item, i) => item.Left - Polynomial.Variable(sides[i]))];
        return Substitution.Proves(rur, names, vanishing, system.NonZero, work);
    }

    /// <summary>Whether it can be proved that there are no solutions but these, which are known to be solutions.</summary>
    /// <exception cref="RefutedException">It is proved that there are others.</exception>
    public static bool AreAll(SystemDefinition system, IntegerRur? rur, WorkMeter meter)
    {
        int count = rur is null ? 0 : rur.Minimal.Length - 1;

        // A bound counts solutions with multiplicity, so the number of distinct points can equal it only if all are simple.
        if (rur?.Multiplicity is null && SolutionBound.IsAtMost(new Ideal(system with { NonZero = [] }), count, meter))
            return true;

        return ProofAttempt.Succeeds(meter, ProofAttempt.Budget, inner =>
        {
            ExactBasis basis = BasisProof.ProvedBasis(new Ideal(system), inner);
            return ProofAttempt.Require(basis.Leads.Count(inner) is { } total
                && (total == count || (rur is not null && Covers(rur, basis, total - count + 1, inner))));
        });
    }

    /// <summary>
    /// Whether every solution is among the listed ones. That is so if the equations of the representation vanish at all solutions,
    /// which means that a power of each reduces to zero by the basis. The greatest multiplicity bounds the exponent that is needed.
    /// </summary>
    private static bool Covers(IntegerRur rur, ExactBasis basis, int greatestMultiplicity, WorkMeter meter)
    {
        var budget = Budget.Cancellable(meter.Context.Cancellation);
        Polynomial[] unknowns = Array.ConvertAll(basis.Variables[..rur.SeparatingForm.Length], Polynomial.Variable);
        Polynomial element = Polynomial.Sum([.. unknowns.Select((unknown, i) => rur.SeparatingForm[i] * unknown)]);
        Polynomial derivative = AtElement(new IntegerPolynomial(rur.Minimal).Derivative());
        return IsNilpotent(AtElement(rur.Minimal)) && unknowns.Zip(rur.Coordinates).All(pair =>
            IsNilpotent(Product(pair.First * pair.Second.Denominator, derivative) - AtElement(pair.Second.Numerators)));

        Polynomial AtElement(BigInteger[] f) =>
            f.Reverse().Aggregate(Polynomial.Zero, (sum, coefficient) => Product(sum, element) + coefficient);

        bool IsNilpotent(Polynomial value)
        {
            for (int power = 1; power < greatestMultiplicity && !value.IsZero; power *= 2)
                value = Product(value, value);
            return value.IsZero;
        }

        Polynomial Product(Polynomial left, Polynomial right)
        {
            meter.Charge(Words(left) * Words(right));
            return basis.NormalForm(Polynomial.Multiply(left, right, budget), meter);
        }

        // The square of this is roughly the steps of a product: a fixed cost for each term, and more for long coefficients.
        static long Words(Polynomial value) => value.Terms.Sum(term => 16 + (term.Coefficient.BitLength / 16));
    }
}
