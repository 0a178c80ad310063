using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>
/// Finds separating elements at one sample. What separates does not depend on the order, so every order shares the counts.
/// </summary>
internal sealed class SeparationSearch(int visible, PlanningEffort effort)
{
    // The weights that are tried stay below this, which no system needs. Up to 64 times as much, or 2^30, serves as a random weight.
    private const int LargestWeight = 1 << 24;

    private readonly Dictionary<int[], int> _counts = new(ExponentComparer.Instance);
    private int? _solutions;
    private Separation? _sparse;

    /// <summary>The form as a separating element, or null if it is none.</summary>
    public Separation? Test(Quotient quotient, int[] form, WorkMeter meter) =>
        Count(quotient, form, meter) is var count && (count == quotient.Size || count >= Solutions(quotient, meter))
            ? new Separation(form, count)
            : null;

    /// <summary>The elements that may give the cheapest plan, the likeliest first. Each is sought only when it is asked for.</summary>
    public IEnumerable<Func<WorkMeter, Separation?>> Options(Quotient quotient, WorkMeter meter)
    {
        // A variable that is not standard is a polynomial in those that are. Its matrix is denser, and its minimal polynomial has
        // longer coefficients.
        int[] ascending = [.. Enumerable.Reverse(quotient.Recording.Order.Variables).Where(variable => variable < visible)];
        int[] standard = BySparseness(quotient, [.. ascending.Intersect(quotient.StandardVariables)], meter);
        int[] others = [.. ascending.Except(standard)], all = [.. standard, .. others];
        Separation? single = First(standard.Length > 0 ? standard : others, meter);
        if (single is not null)
            yield return _ => single;
        if (single is null || single.Form[all[0]] == 0)
            yield return inner => _sparse ??= SparseForm(quotient, all, inner);
        if (single is null)
            yield return inner => First(others, inner);

        Separation? First(int[] variables, WorkMeter inner) => variables
            .Select(variable => Test(quotient, Separation.Unit(variable, visible), inner))
            .FirstOrDefault(separation => separation is not null);
    }

    /// <summary>
    /// Sorts by estimated density. The estimate is rough and the least variable is usually best, so another one goes first only if its
    /// matrix really has fewer entries.
    /// </summary>
    private static int[] BySparseness(Quotient quotient, int[] ascending, WorkMeter meter)
    {
        int[] sorted = [.. ascending.OrderBy(variable => Density(quotient, variable, meter))];
        return sorted is [int first, ..] && first != ascending[0] && Entries(ascending[0]) <= Entries(first)
            ? [.. sorted.Prepend(ascending[0]).Distinct()]
            : sorted;

        long Entries(int variable) => quotient.Products(variable, meter).Sum(row => (long)row.Monomials.Length);
    }

    /// <summary>
    /// The entries of a variable's multiplication matrix, judged from the basis alone. A row that needs a reduction
    /// counts as twice a full one.
    /// </summary>
    private static long Density(Quotient quotient, int variable, WorkMeter meter)
    {
        MonomialTable table = quotient.Recording.Monomials;
        meter.Charge((long)quotient.Size * table.StepCost);
        Dictionary<int, int> lengths = quotient.Recording.Basis.ToDictionary(element => element.Lead, element => element.Monomials.Length);
        int factor = table.Variable(variable);
        return quotient.Monomials.Select(node => table.Multiply(node.Monomial, factor))
            .Sum(product => quotient.Contains(product) ? 1 : lengths.TryGetValue(product, out int length) ? length : 2L * quotient.Size);
    }

    /// <summary>
    /// Builds a form one variable at a time. A variable is added if it raises the number of values, with the least weight found that
    /// gives as many values as a random weight does.
    /// Few terms keep the matrix sparse, and small weights keep the answer's numbers small.
    /// </summary>
    private Separation SparseForm(Quotient quotient, int[] variables, WorkMeter meter)
    {
        var random = new SplitMix(0);
        int target = Solutions(quotient, meter);
        var best = new Separation(new int[visible], 1);
        for (int i = 0; best.Count < target; i++)
        {
            int variable = variables[i % variables.Length], largest = best.Form.Max(Math.Abs);
            Separation next = With(variable, 1);
            int possible = next.Count >= target || largest == 0 ? next.Count : With(variable, (int)random.Below(LargestWeight << 6)).Count;
            if (possible <= best.Count && next.Count <= best.Count)
                continue;

            best = Weights(largest).Select(weight => With(variable, weight)).Prepend(next).First(form => form.Count >= possible);
        }

        return best;

        Separation With(int variable, int weight)
        {
            int[] form = [.. best.Form];
            form[variable] += weight;
            return new Separation(form, Count(quotient, form, meter));
        }
    }

    /// <summary>
    /// Ever larger weights. A build raises them by an eighth at a time, to find a small one. Run time wants few trials, so it starts
    /// above the weights in use and raises them by a third.
    /// </summary>
    private IEnumerable<int> Weights(int largest)
    {
        var random = new SplitMix(0);
        for (int size = effort == PlanningEffort.Build ? 1 : largest + 1; ; size += 1 + (size / (effort == PlanningEffort.Build ? 8 : 3)))
        {
            size = size < LargestWeight ? size : (int)random.Below(LargestWeight);
            yield return -size;
            yield return size;
        }
    }

    private int Count(Quotient quotient, int[] form, WorkMeter meter) =>
        _counts.TryGetValue(form, out int count) ? count : _counts[form] = DistinctValues.Count(quotient, form, meter);

    private int Solutions(Quotient quotient, WorkMeter meter) => _solutions ??= Separation.CountSolutions(quotient, meter);
}
