using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Critical;

/// <summary>
/// Sees from the form of a system that its optimum is attained, if any point is feasible. That is so when the feasible points at which
/// the objective is below some number form a closed and bounded set (Weierstrass). Parameters count as any fixed numbers.
/// </summary>
internal sealed class Attainment
{
    private readonly SystemDefinition _system;
    private readonly Box _box;

    // The unknowns that are not yet known to be bounded on each side.
    private readonly HashSet<string> _mayFall, _mayRise;

    private Attainment(SystemDefinition system) =>
        (_system, _box, _mayFall, _mayRise) = (system, new Box(system), [.. system.Unknowns], [.. system.Unknowns]);

    /// <summary>Null if the optimum is seen to be attained. Otherwise the reason why not, and what would help.</summary>
    public static string? Doubt(SystemDefinition system) => new Attainment(system) is var test ? test.OpenEdge() ?? test.Escape() : null;

    private string? OpenEdge()
    {
        SquaredError? barrier = StabilityBarrier.Of(_system, _box);
        if (Array.Exists(_system.Conditions, condition => Array.Exists(condition.Coefficients, HasUnknown) && IsOpen(condition)))
            return "hurwitz, schur, ise and strict inequalities for all values leave out their border. Replace them by bounds with <=";
        if (Array.Find(_system.Inequalities, side => side.Strict && MayBeZero(side.Left)) is { Left: { } strict })
            return $"'{Source.Abridge(strict.ToString())} > 0' leaves out its border. Write >= and, if need be, a small margin";
        return Array.Find(_system.NonZero, polynomial => MayBeZero(polynomial) && !IsBarred(polynomial)) is { } divisor
            ? $"'{Source.Abridge(divisor.ToString())}' may come near 0, which it must not be. Bound its unknowns to keep it away"
            : null;

        bool IsOpen(PolynomialCondition condition) => condition.Kind == ConditionKind.Hurwitz
            ? barrier is null || !StabilityBarrier.AreAlike(condition.Coefficients, barrier.Stable)
            : condition.Kind is ConditionKind.Schur or ConditionKind.Positive;

        bool IsBarred(Polynomial divisor) => barrier is not null && barrier.Below.DivRem(divisor, Budget.Unlimited).Remainder.IsZero;

        bool MayBeZero(Polynomial polynomial) => HasUnknown(polynomial) && !_box.HasNoZero(polynomial);
    }

    private bool HasUnknown(Polynomial polynomial) => polynomial.Variables.Any(_system.Unknowns.Contains);

    private string? Escape()
    {
        var (above, below) = _system.Cost;
        List<Polynomial> boundedAbove =
            [.. _system.Inequalities.Select(side => -side.Left), .. _system.Equations, .. _system.Equations.Select(equation => -equation)];
        if (!HasUnknown(below) && _box.Sign(below) is not 0 and var sign)
            boundedAbove.Add(sign * above);
        for (int before = -1; before != _mayFall.Count + _mayRise.Count;)
        {
            before = _mayFall.Count + _mayRise.Count;
            boundedAbove.ForEach(Conclude);
            foreach (Polynomial coefficient in _system.Conditions.Where(HasBoundedRoots).SelectMany(condition => condition.Coefficients))
            {
                Conclude(coefficient);
                Conclude(-coefficient);
            }
        }

        return Array.Find(_system.Unknowns, IsUnbounded) is not { } name ? null
            : $"nothing is seen to keep {name} from growing without bound. Add a line such as "
                + $"'{(_mayFall.Contains(name) ? "-1000 <= " : "")}{name}{(_mayRise.Contains(name) ? " <= 1000" : "")}'";
    }

    /// <summary>
    /// The three leading coefficients fix the sum of the roots and that of their squares. If it is stable, the first bounds the real
    /// parts, and the second then bounds the imaginary ones.
    /// </summary>
    private bool HasBoundedRoots(PolynomialCondition condition) =>
        condition is { Kind: ConditionKind.Hurwitz, Coefficients: [.., var third, var second, var first] } && _box.Sign(first) != 0
        && !new[] { first, second, third }.Any(coefficient => coefficient.Variables.Any(IsUnbounded));

    private bool IsUnbounded(string name) => _mayFall.Contains(name) || _mayRise.Contains(name);

    /// <summary>Bounds unknowns, given that a polynomial is bounded above.</summary>
    private void Conclude(Polynomial polynomial)
    {
        IReadOnlyList<string> names = polynomial.Variables;
        Term[] terms = [.. polynomial.Terms.Where(term => Factors(term).Any(i => IsUnbounded(names[i])))];
        Term[] sinking = Array.FindAll(terms, term => !IsBoundedBelow(term));

        // In x^3 + y^2, only x^3 can fall, so it cannot rise either.
        if (sinking is [var only] && Factors(only) is [var lone] && only.Exponents[lone] % 2 == 1)
            (only.Coefficient.Sign > 0 ? _mayRise : _mayFall).Remove(names[lone]);

        // The highest power of an unknown that grows on each side where the unknown may go. These must outweigh all that can fall.
        var powers = terms.Where(term => Factors(term).Length == 1).GroupBy(term => Factors(term)[0])
            .Select(group => (Index: group.Key, Top: group.OrderBy(term => term.Exponents[group.Key]).Last()))
            .Where(power => IsBoundedBelow(power.Top))
            .ToDictionary(power => power.Index, power => power.Top);
        var spare = powers.ToDictionary(pair => pair.Key, pair => Rational.Abs(pair.Value.Coefficient));
        bool isOutweighed = Array.TrueForAll(sinking, term =>
        {
            int[] growing = Array.FindAll(Factors(term), i => IsUnbounded(names[i]));
            if (!Array.TrueForAll(growing, powers.ContainsKey))
                return false;

            // By the inequality of means, |x y| is at most x^2/2 + y^2/2. A term of lower degree takes as small a share as one likes.
            Rational[] shares = Array.ConvertAll(growing, i => new Rational(term.Exponents[i], powers[i].Exponents[i]));
            Rational degree = shares.Aggregate((sum, share) => sum + share);
            for (int k = 0; k < growing.Length && degree == 1; k++)
                spare[growing[k]] -= shares[k] * Rational.Abs(term.Coefficient);
            return degree < 1 || (degree == 1 && growing.Length == Factors(term).Length);
        });
        if ((isOutweighed && spare.Values.All(rest => rest.Sign > 0)) || IsDefiniteQuadratic(polynomial))
        {
            _mayFall.ExceptWith(powers.Keys.Select(i => names[i]));
            _mayRise.ExceptWith(powers.Keys.Select(i => names[i]));
        }

        bool IsBoundedBelow(Term term) => Factors(term) is [var i] && term.Exponents[i] % 2 == 1
            ? !(term.Coefficient.Sign > 0 ? _mayFall : _mayRise).Contains(names[i])
            : _box.Range(Polynomial.FromTerms(names, [term])).Lower is not null;

        static int[] Factors(Term term) => [.. Enumerable.Range(0, term.Exponents.Length).Where(i => term.Exponents[i] > 0)];
    }

    /// <summary>Whether the second derivatives in the unbounded unknowns are numbers, and form a positive definite matrix.</summary>
    private bool IsDefiniteQuadratic(Polynomial polynomial)
    {
        string[] names = [.. polynomial.Variables.Where(IsUnbounded)];
        Polynomial[][] hessian = [.. names.Select(polynomial.Derivative).Select(slope => Array.ConvertAll(names, slope.Derivative))];
        for (int k = 0; k < names.Length; k++)
        {
            Polynomial[] pivot = hessian[k];
            if (!Array.TrueForAll(pivot, entry => entry.IsConstant) || pivot[k].ConstantTerm.Sign <= 0)
                return false;
            for (int i = k + 1; i < names.Length; i++)
                hessian[i] = [.. hessian[i].Select((entry, j) => entry - (pivot[j] * pivot[i] / pivot[k].ConstantTerm))];
        }

        return true;
    }
}
