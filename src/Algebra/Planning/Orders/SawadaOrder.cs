using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>The method of H. Sawada (J. JSSAC 9(2), 2002), which reads a block order off the shape of the equations.</summary>
internal static class SawadaOrder
{
    public static TermOrder Find(
        Equation[] equations, int variables, WorkMeter meter, double twoCycleConstant = 1, double mergeConstant = 1)
    {
        var (substituted, rest) = Preprocess(equations, meter);
        int[] present = [.. rest.SelectMany(equation => equation.Variables).Distinct().OrderBy(variable => variable)];
        var (definitions, constraints) = Split(rest);
        var (nodes, edges) = new PrecedenceGraph(definitions, variables, twoCycleConstant, meter).MergeCycles(present);
        List<int[]> blocks = BlockAssignment.Assign(nodes, edges, constraints, meter).ConvertAll(block => InsideBlock(block, rest));
        BlockAssignment.Merge(blocks, rest, mergeConstant, meter);

        int[] absent = [.. substituted.Union(Enumerable.Range(0, variables).Except(present))];
        return new TermOrder([.. blocks.Prepend(absent).Where(block => block.Length > 0)]);
    }

    /// <summary>Substitutes the linear equations in one or two variables, one after another, each for its first variable.</summary>
    public static (List<int> Substituted, Equation[] Remaining) Preprocess(Equation[] equations, WorkMeter meter)
    {
        List<int> substituted = [];
        while (Array.Find(equations, equation => equation is { Degree: 1, Variables.Length: <= 2, Solved.Length: > 0 }) is { } linear
            && linear.Eliminate(linear.Variables[0], equations, meter) is { } rest)
        {
            meter.Charge(16L * equations.Length);
            substituted.Add(linear.Variables[0]);
            equations = rest;
        }

        return (substituted, equations);
    }

    /// <summary>The paper's P, the equations that are solved for some variable, and its Q, the others.</summary>
    public static (Equation[] Definitions, Equation[] Constraints) Split(Equation[] equations) =>
        (Array.FindAll(equations, equation => equation.Solved.Length > 0),
            Array.FindAll(equations, equation => equation.Solved.Length == 0));

    /// <summary>The least maximum degree first; then the most occurrences, each weighted by its exponent; then as declared.</summary>
    public static int[] InsideBlock(IEnumerable<int> block, Equation[] equations) =>
    [
        .. block.OrderBy(variable =>
        {
            var (degree, occurrences) = (0, 0L);
            foreach (int[] monomial in equations.Where(equation => equation.Contains(variable)).SelectMany(equation => equation.Monomials))
                (degree, occurrences) = (Math.Max(degree, monomial[variable]), occurrences + monomial[variable]);
            return (degree, -occurrences, variable);
        }),
    ];
}
