using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Optima;

/// <summary>
/// Optimises under conditions over ranges by imposing only the parts of their boxes that are seen to matter (Blankenship and Falk, 1976).
/// If the optimum under fewer conditions meets them all, it is the optimum. Otherwise the face of the box that holds the counterexample is
/// added. Most worst cases are corners, which are plain conditions and need no walls.
/// </summary>
/// <param name="system">Without parameters and square roots of constants.</param>
/// <param name="optimise">Solves a system with an objective as it stands.</param>
/// <param name="work">How the computation may run.</param>
internal sealed class Relaxation(SystemDefinition system, Func<SystemDefinition, SolveResult> optimise, WorkContext work)
{
    private readonly PolynomialCondition[] _ranged = Array.FindAll(system.Conditions, condition => condition.IsRanged);

    // Each imposed part: its condition, and the values of the variables that it fixes.
    private readonly List<(PolynomialCondition Whole, Dictionary<string, Rational> Pins)> _parts = [];

    /// <summary>The answer to a relaxed system, with those of its optimal points that meet all conditions.</summary>
    public (Optimum Optimum, RealSolution[] Points) Solve()
    {
        while (true)
        {
            SolveResult result = optimise(Relaxed());
            Optimum optimum = result.Optimum!;
            PolynomialCondition[] partial = Array.FindAll(
                _ranged, whole => !_parts.Exists(part => Is(part, whole) && part.Pins.Count == 0));
            if (partial.Length == 0 || optimum.Kind == OptimumKind.Infeasible)
                return (optimum, [.. result.Real]);

            var failures = result.Real.Select(point => (Point: point, Part: Failure(point, partial))).ToList();
            if (failures.FindAll(failure => failure.Part is null) is [_, ..] feasible && optimum.HasAllPoints)
                return (optimum, [.. feasible.Select(failure => failure.Point)]);

            // Without a counterexample to go by, each condition is imposed at its centre first, and then one after another as a whole.
            _parts.AddRange(failures.Find(failure => failure.Part is not null).Part is { } found ? [found]
                : Array.FindAll(partial, whole => !_parts.Exists(part => Is(part, whole))) is [_, ..] absent
                    ? absent.Select(whole => (whole, Bounded(whole).ToDictionary(range => range.Name, range => range.Inside)))
                : [(partial[0], [])]);
        }
    }

    private static bool Is((PolynomialCondition Whole, Dictionary<string, Rational>) part, PolynomialCondition whole) =>
        ReferenceEquals(part.Whole, whole);

    private static IEnumerable<VariableRange> Bounded(PolynomialCondition condition) =>
        condition.Ranges.Where(range => (range.Lower ?? range.Upper) is not null);

    /// <summary>The first condition that fails at a point, with the variables that stand at an end in its counterexample.</summary>
    private (PolynomialCondition, Dictionary<string, Rational>)? Failure(RealSolution point, PolynomialCondition[] conditions)
    {
        foreach (PolynomialCondition whole in conditions)
        {
            if (RangedDecision.Counterexample(system with { Conditions = [whole] }, [], [.. point.Values], work) is not { } broken)
                continue;
            return (whole, Bounded(whole)
                .Select(range => (range, Value: RationalSearch.Guess(broken[range.Name].Exact, work)))
                .Where(at => at.Value is not null && (at.Value == at.range.Lower || at.Value == at.range.Upper))
                .ToDictionary(at => at.range.Name, at => at.Value!.Value));
        }

        return null;
    }

    private SystemDefinition Relaxed()
    {
        // A face implies the faces on its border.
        ILookup<bool, PolynomialCondition> isPlain = _parts
            .Where(part => !_parts.Exists(other =>
                Is(other, part.Whole) && other.Pins.Count < part.Pins.Count && !other.Pins.Except(part.Pins).Any()))
            .Select(part => part.Whole with
            {
                Coefficients = [.. part.Whole.Coefficients.Select(coefficient => coefficient.Substitute(part.Pins))],
                Ranges = Array.FindAll(part.Whole.Ranges, range => !part.Pins.ContainsKey(range.Name)),
            })
            .ToLookup(part => part is { IsRanged: false, Kind: ConditionKind.Positive or ConditionKind.NonNegative });
        return system with
        {
            Inequalities = [.. system.Inequalities, .. isPlain[true].Select(part => new Inequality(
                part.Coefficients is [var real, var imaginary] ? (real * real) + (imaginary * imaginary) : part.Coefficients[0],
                part.Kind == ConditionKind.Positive))],
            Conditions = [.. isPlain[false], .. system.Conditions.Where(condition => !condition.IsRanged)],
        };
    }
}
