using Rootsmith.Basics;

namespace Rootsmith.Groebner;

/// <summary>The dimension of an ideal, from the leads of its basis.</summary>
internal static class Dimension
{
    /// <summary>-1 for no solutions, 0 for finitely many.</summary>
    public static int Of(Recording recording, WorkMeter meter)
    {
        if (recording.Basis is [{ Lead: MonomialTable.One }])
            return -1;

        // The ideal has the dimension of its leads. To make those all vanish, one variable of each must be 0, and the others stay free.
        // For x y and x z, setting x to 0 is enough, which leaves dimension 2. The support of a lead is the set of its variables.
        MonomialTable table = recording.Monomials;
        int[][] supports = [.. recording.Basis.Select(element =>
        {
            meter.Context.ThrowIfCancelled();
            return Enumerable.Range(0, table.VariableCount).Where(variable => table.Exponent(element.Lead, variable) > 0).ToArray();
        })];
        return table.VariableCount - LeastCover(supports, table.VariableCount, meter);
    }

    /// <summary>The fewest variables that meet every support, or <paramref name="bound"/> if no fewer do.</summary>
    private static int LeastCover(int[][] supports, int bound, WorkMeter meter)
    {
        int forced = 0;
        while (true)
        {
            meter.Charge(supports.Sum(support => 16L * support.Length));
            HashSet<int> alone = [.. supports.Where(support => support.Length == 1).Select(support => support[0])];
            if (alone.Count == 0)
                break;
            forced += alone.Count;
            supports = Array.FindAll(supports, support => !alone.Overlaps(support));
        }

        if (supports.Length == 0 || forced + CountDisjoint(supports) >= bound)
            return Math.Min(supports.Length == 0 ? forced : bound, bound);

        // Each level of the recursion settles a variable, so the limit on variables bounds its depth.
        int chosen = supports.SelectMany(support => support).GroupBy(variable => variable)
            .OrderByDescending(uses => uses.Count()).First().Key;
        int with = 1 + LeastCover(Array.FindAll(supports, support => !support.Contains(chosen)), bound - forced - 1, meter);
        int[][] without = Array.ConvertAll(supports, support => Array.FindAll(support, variable => variable != chosen));
        return forced + LeastCover(without, with, meter);
    }

    /// <summary>A lower bound on the cover: supports that share no variable need one each.</summary>
    private static int CountDisjoint(int[][] supports)
    {
        HashSet<int> taken = [];
        int count = 0;
        foreach (int[] support in supports.OrderBy(support => support.Length).Where(support => !taken.Overlaps(support)))
        {
            taken.UnionWith(support);
            count++;
        }

        return count;
    }
}
