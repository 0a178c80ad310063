using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;

namespace Rootsmith.Planning;

/// <summary>
/// Orders in which F4 substitutes before it does anything else: each solved variable lies above the variables that define it,
/// and those that remain form the last block. The substitutions are carried out here too, since one often makes the next possible.
/// </summary>
internal static class SubstitutionOrder
{
    /// <summary>
    /// The order that substitutes all that it can; the one that stops where the Bézout bound is least; and the factor by
    /// which that bound is below the system's own.
    /// </summary>
    public static (TermOrder Full, TermOrder Partial, BigInteger Saving) Find(Equation[] equations, int unknowns, WorkMeter meter)
    {
        List<(int Variable, int[] Uses)> steps = [];
        BigInteger original = Bezout(equations);
        var (least, partialSteps, partialRest) = (original, 0, equations);
        while (Cheapest(equations, meter) is var (definition, variable) && definition.Eliminate(variable, equations, meter) is { } rest)
        {
            steps.Add((variable, definition.Variables));
            equations = rest;
            if (Bezout(rest) is var bound && bound <= least)
                (least, partialSteps, partialRest) = (bound, steps.Count, rest);
        }

        return (Layer(steps, equations, unknowns), Layer(steps.GetRange(0, partialSteps), partialRest, unknowns), original / least);
    }

    private static BigInteger Bezout(Equation[] equations) =>
        equations.Aggregate(BigInteger.One, (product, equation) => product * Math.Max(equation.Degree, 1));

    /// <summary>
    /// The substitution that raises the other equations' degrees least, and then the one that brings in the fewest terms.
    /// </summary>
    private static (Equation Definition, int Variable)? Cheapest(Equation[] equations, WorkMeter meter)
    {
        ILookup<int, Equation> users = equations
            .SelectMany(equation => equation.Variables.Select(variable => (variable, equation)))
            .ToLookup(use => use.variable, use => use.equation);
        var effects = new Dictionary<(int Variable, int Degree), (double Growth, long Terms)>();
        (Equation, int)? best = null;
        (double Growth, long Fill) least = (double.PositiveInfinity, 0);
        foreach (Equation definition in equations)
        {
            meter.Charge(32L * definition.Variables.Length);
            foreach (int variable in definition.Solved)
            {
                if (!effects.TryGetValue((variable, definition.Degree), out var effect))
                    effects[(variable, definition.Degree)] = effect = Effect(users[variable], variable, definition.Degree, meter);

                (double, long) price = (effect.Growth, (effect.Terms - 1) * (definition.Monomials.Length - 2));
                if (price.CompareTo(least) < 0)
                    (least, best) = (price, (definition, variable));
            }
        }

        return best;
    }

    /// <summary>The factor by which the product of degrees grows when a variable gets this degree, and the terms that hold it.</summary>
    private static (double Growth, long Terms) Effect(IEnumerable<Equation> users, int variable, int degree, WorkMeter meter)
    {
        var (growth, terms) = (1.0, 0L);
        foreach (Equation user in users)
        {
            meter.Charge(4L * user.Monomials.Length);
            long raised = 0;
            for (int i = 0; i < user.Monomials.Length; i++)
            {
                raised = Math.Max(raised, user.Degrees[i] + ((degree - 1L) * user.Monomials[i][variable]));
                terms += user.Monomials[i][variable];
            }

            growth *= (double)raised / user.Degree;
        }

        // The definition itself leaves the system.
        return (growth / degree, terms);
    }

    private static TermOrder Layer(List<(int Variable, int[] Uses)> steps, Equation[] rest, int unknowns)
    {
        var heights = new int[unknowns];
        foreach (var (variable, uses) in Enumerable.Reverse(steps))
            heights[variable] = 1 + uses.Where(used => used < unknowns).Max(used => heights[used]);

        return new TermOrder([.. Enumerable.Range(0, unknowns)
            .GroupBy(variable => heights[variable])
            .OrderByDescending(layer => layer.Key)
            .Select(layer => SawadaOrder.InsideBlock(layer, rest))]);
    }
}
