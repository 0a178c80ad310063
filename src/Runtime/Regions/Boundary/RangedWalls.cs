using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Factoring;
using Rootsmith.Language;
using Rootsmith.Matrices;

namespace Rootsmith.Regions;

/// <summary>
/// The walls of a condition that holds all over a box. It can begin to fail only where the box first touches the set of members that are
/// on the border, so the walls are the <see cref="Shadow"/> of that set in the unknowns and parameters.
/// </summary>
internal sealed class RangedWalls(SystemDefinition system, string[] free, Shadow shadow, WorkContext work)
{
    // The square of a frequency, brought to the range from 0 to 1. No name of a user's has this character.
    private const string Frequency = "#frequency";

    public static Polynomial[] Of(PolynomialCondition condition, SystemDefinition system, WorkContext work)
    {
        string[] free = [.. system.Unknowns.Concat(system.Parameters)
            .Where(name => Array.Exists(condition.Coefficients, coefficient => coefficient.Variables.Contains(name)))];
        if (free.Length == 0)
            return [];
        using var shadow = new Shadow(free.Length == 1 ? Limits.MaxDegree : CandidateBoundary.MaxDegreeOnLine, work);
        var walls = new RangedWalls(system, free, shadow, work);
        if (condition.Kind is ConditionKind.Hurwitz or ConditionKind.Schur)
        {
            foreach (UnitChart chart in UnitChart.Of(condition.Coefficients, condition.Ranges))
                walls.AddAxisCrossings(chart, condition.Kind);
        }
        else if (condition.Coefficients.Length == 2)
        {
            foreach (UnitChart chart in UnitChart.Of(condition.Coefficients, condition.Ranges))
                walls.Add(chart.Images, chart);
        }
        else
        {
            var (left, ranges) = condition.Ranges.Aggregate((condition.Coefficients[0], Array.Empty<VariableRange>()), InSquareIfEven);
            foreach (UnitChart chart in UnitChart.Of([left], ranges))
                walls.AddZeros(chart.Images[0], chart, mayTouch: condition.Kind == ConditionKind.NonNegative);
        }

        return shadow.Outline(free);
    }

    /// <summary>A squared gain is even in the frequency, and has half the degree in its square.</summary>
    private static (Polynomial, VariableRange[]) InSquareIfEven((Polynomial Left, VariableRange[] Ranges) done, VariableRange range)
    {
        if (!new UnitChart([done.Left], []).AreEvenIn(range.Name))
            return (done.Left, [.. done.Ranges, range]);
        var (lower, upper) = new Interval(range.Lower, range.Upper).Pow(2);
        Polynomial square = Polynomial.Variable(range.Name);
        return (
            Polynomial.Sum([0, .. done.Left.Coefficients(range.Name).Select((c, k) => c * square.Pow(k / 2))]),
            [.. done.Ranges, new(range.Name, lower, upper)]);
    }

    /// <summary>A root reaches the imaginary axis at infinity, at 0, or at ±iw, where the even and the odd part both vanish.</summary>
    private void AddAxisCrossings(UnitChart chart, ConditionKind kind)
    {
        Polynomial[] p = chart.Images;
        AddZeros(p[^1], chart, mayTouch: false);
        if (kind == ConditionKind.Schur)
            AddZeros((p = BilinearMap.Apply(p, (sum, weight, c) => sum + (c * weight), Polynomial.Zero))[^1], chart, mayTouch: false);
        AddZeros(p[0], chart, mayTouch: false);
        Polynomial t = Polynomial.Variable(Frequency);
        if (p.Length > 1)
            Add([Part(0), Part(1)], chart with { Ranges = [.. chart.Ranges, new(Frequency)] });

        Polynomial Part(int parity)
        {
            Polynomial[] part = [.. p.Where((_, k) => k % 2 == parity)];
            return Polynomial.Sum([.. part.Select((c, k) => c * (-t).Pow(k) * (1 - t).Pow(part.Length - 1 - k))]);
        }
    }

    /// <summary>
    /// If any zero breaks the condition, each factor counts alone. If the polynomial may touch 0, only the factors that change its sign
    /// count, and they count together.
    /// </summary>
    private void AddZeros(Polynomial polynomial, UnitChart chart, bool mayTouch)
    {
        if (polynomial.IsConstant)
            return;
        string[] ranged = [.. chart.Ranges.Select(range => range.Name)];
        Polynomial[] edges = [.. ranged.Select(Polynomial.Variable).SelectMany(t => new[] { t, t - 1 })];
        Polynomial crossing = Polynomial.One;
        foreach (var (factor, multiplicities) in CoprimeBasis.Of([polynomial, .. edges], edges.Length, work))
        {
            if (!factor.Variables.Any(ranged.Contains))
                shadow.AddDirect(factor, system with { Parameters = free });
            else if (multiplicities.Skip(1).Any(multiplicity => multiplicity > 0))
                continue;
            else if (!mayTouch)
                Add([factor], chart);
            else if (multiplicities[0] % 2 == 1)
                crossing *= factor;
        }

        Add([crossing], chart);
    }

    private void Add(Polynomial[] equations, UnitChart chart)
    {
        HashSet<string> used = [.. equations.SelectMany(equation => equation.Variables)];
        SystemDefinition set = (chart with { Ranges = Array.FindAll(chart.Ranges, range => used.Contains(range.Name)) }).ClosedBox() with
        {
            Parameters = Array.FindAll(free, used.Contains),
            Radicals = system.Radicals,
            Equations = [.. equations, .. system.Equations.TakeLast(system.Radicals.Length)],
        };
        if (set.Parameters.Length > 0)
            shadow.Add(Face.Of(set, []), isCompact: true);
    }
}
