using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Work;

namespace Rootsmith.Planning;

/// <summary>A linear form in the visible variables that takes a different value at each of the <paramref name="Count"/> solutions.</summary>
internal sealed record Separation(int[] Form, int Count)
{
    /// <summary>A single variable if one separates, and otherwise few and small weights, which keep the answer's numbers small.</summary>
    public static Separation Find(Quotient quotient, int visible, WorkMeter meter)
    {
        // The least variables have the sparsest multiplication matrices.
        int[] variables = [.. Enumerable.Reverse(quotient.Recording.Order.Variables).Where(variable => variable < visible)];
        var best = new Separation(new int[visible], 0);
        int target = quotient.Size;
        foreach (int variable in variables)
        {
            Improve(Unit(variable, visible));
            if (best.Count < target && variable == variables[0])
                target = CountSolutions(quotient, visible, meter);
            if (best.Count >= target)
                return best;
        }

        var random = new SplitMix(0);
        for (uint range = 1; ; range = Math.Min(range + 1 + (range / 2), 1 << 24))
        {
            foreach (int variable in variables)
            {
                int[] form = [.. best.Form];
                form[variable] += (int)(1 + random.Below(range)) * (random.Below(2) == 0 ? 1 : -1);
                Improve(form);
                if (best.Count >= target)
                    return best;
            }
        }

        void Improve(int[] form)
        {
            if (DistinctValues.Count(quotient, form, meter) is var count && count > best.Count)
                best = new Separation(form, count);
        }
    }

    public static int[] Unit(int variable, int visible) => [.. Enumerable.Range(0, visible).Select(i => i == variable ? 1 : 0)];

    /// <summary>The distinct solutions: a random form separates them, but for a chance of their number squared over the prime.</summary>
    public static int CountSolutions(Quotient quotient, int visible, WorkMeter meter)
    {
        uint prime = quotient.Recording.Field.Prime;
        var random = new SplitMix(~prime);
        return DistinctValues.Count(quotient, [.. Enumerable.Range(0, visible).Select(_ => (int)random.Below(prime))], meter);
    }

    /// <summary>Whether another sample agrees. A form that takes as many values as there are dimensions needs no second opinion.</summary>
    public bool HoldsIn(Quotient quotient, WorkMeter meter) => Count == quotient.Size
        || (DistinctValues.Count(quotient, Form, meter) == Count && CountSolutions(quotient, Form.Length, meter) <= Count);
}
