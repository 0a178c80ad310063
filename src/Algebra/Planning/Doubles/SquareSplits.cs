using Rootsmith.Basics;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>The ways to take a <see cref="SquareSystem"/> from more equations than variables.</summary>
internal sealed class SquareSplits
{
    // Each subset costs a Gröbner basis to judge.
    private const int MaxSubsets = 12;

    private readonly string[] _variables;
    private readonly Polynomial[] _equations;
    private readonly Polynomial[][] _gradients;
    private readonly ModularSolutions _solutions;
    private SplitMix _random;

    public SquareSplits(Polynomial[] equations, SolvingPlan plan, ModularSolutions solutions)
    {
        (_variables, _solutions, _random) = ([.. plan.Signature.Unknowns, .. plan.Signature.Radicals], solutions, new SplitMix(plan.Seed));
        _equations = [.. equations.OrderBy(Degree).ThenBy(equation => equation.TermCount)];
        _gradients = Array.ConvertAll(_equations, equation => Array.ConvertAll(_variables, equation.Derivative));
    }

    /// <summary>The split that is cheapest to evaluate.</summary>
    public SquareSystem Cheapest() => Subset(Enumerable.Range(0, _equations.Length)) ?? General();

    /// <summary>
    /// Plain subsets of the equations, each of which avoids one equation. Short ones are avoided first: they are often side conditions,
    /// such as c² + s² = 1, which the others imply.
    /// </summary>
    public IEnumerable<SquareSystem> Subsets()
    {
        HashSet<string> seen = [];
        int[] all = [.. Enumerable.Range(0, _equations.Length)];
        return all.OrderBy(i => _equations[i].TermCount)
            .Select(avoided => Subset(all.Where(i => i != avoided)))
            .OfType<SquareSystem>()
            .Where(split => seen.Add(string.Join(" ", split.Others.Select(other => Array.IndexOf(_equations, other)))))
            .Take(MaxSubsets);
    }

    /// <summary>
    /// Splits with random multiples of the other equations added, which removes curves of solutions that a subset may have.
    /// </summary>
    public IEnumerable<SquareSystem> Combinations()
    {
        if (Subset(Enumerable.Range(0, _equations.Length)) is { } plain)
            yield return Mixed(plain, plain.Others.Min(Degree));
        yield return General();
    }

    private int Degree(Polynomial equation) => SquareSystem.Degree(equation, _variables);

    /// <summary>The earliest of these equations whose Jacobian is invertible at typical solutions, if there are such.</summary>
    private SquareSystem? Subset(IEnumerable<int> candidates)
    {
        int[] listed = [.. candidates];
        if (_solutions.Basis(Array.ConvertAll(listed, i => _gradients[i]), _variables.Length) is not { } chosen)
            return null;
        Polynomial[] square = Array.ConvertAll(chosen, i => _equations[listed[i]]);
        return new SquareSystem(square, [.. _equations.Except(square)]);
    }

    /// <summary>By Bertini's theorem general combinations always serve. Adding low degrees to high ones keeps the degrees.</summary>
    private SquareSystem General()
    {
        int extra = _equations.Length - _variables.Length;
        return Mixed(new SquareSystem([.. _equations.Skip(extra)], [.. _equations.Take(extra)]), 0);
    }

    private SquareSystem Mixed(SquareSystem split, int leastDegree) =>
        split.Mixed(equation => Degree(equation) >= leastDegree, ref _random);
}
