using Rootsmith.Factoring;
using Rootsmith.Modular;
using Rootsmith.Plans;
using Rootsmith.Resultants;

namespace Rootsmith.ClosedForms;

/// <summary>
/// What happens to the solutions of a family along a line of parameters. The plan gives the minimal polynomial f(t) of a separating
/// element, and for each inequality's left side h a numerator g(t), so that h = g / f' at each solution. Their coefficients are found
/// as functions of s first, since they have far lower degrees than the resultants, and so take fewer runs of the plan.
/// </summary>
internal sealed class SolutionsOnLine
{
    private readonly int _count;
    private readonly Restriction _coefficients;

    // For the discriminant and then each inequality: the degree in s, and at how many solutions h is zero for all values.
    private readonly int[] _degrees, _zeros;

    /// <summary>The inequalities to follow are given by their places in the plan.</summary>
    public SolutionsOnLine(SolvingPlan plan, PlanRunner runner, int[] inequalities)
    {
        int sides = inequalities.Length, skipped = 1 + plan.Signature.Unknowns.Length + plan.Signature.Radicals.Length;
        (_count, _degrees, _zeros) = (plan.Count, new int[1 + sides], new int[1 + sides]);
        _coefficients = new Restriction(1, 1 + ((1 + sides) * _count), (batch, point) =>
        {
            Lanes[] outputs = runner.Run(batch, point);
            return [.. outputs[.._count], batch.Field.One,
                .. inequalities.SelectMany(i => outputs.Skip((skipped + i) * _count).Take(_count))];
        });
    }

    /// <summary>Polynomials in s, by ascending coefficients.</summary>
    /// <returns>
    /// The common denominator, which is zero where t or an h goes to infinity. Then the resultant of f and f', which is zero where two
    /// values of t meet; and for each h that resultant times the product of the values of h. Powers of the denominator may divide them.
    /// </returns>
    public (Lanes[] Poles, Lanes[][] Resultants) Restrict(Line line)
    {
        LaneField field = line.Batch.Field;
        Lanes[][] coefficients = _coefficients.Numerators(line), resultants = new Lanes[_degrees.Length][];
        Lanes[] integers = [.. Enumerable.Range(1, _count).Select(k => field.FromPlain(Lanes.All((uint)k)))];
        Lanes[] f = new Lanes[_count + 1], g = new Lanes[_count];
        List<Lanes[]> samples = [];
        LiveLanes live = line.Batch.Live;
        for (int which = 0; which < resultants.Length; which++)
        {
            if (line.MaxPoints is not null)
                Measure(which);
            resultants[which] = Interpolate(_degrees[which] + 1, node => Value(which, node));
        }

        return (coefficients[_count], resultants);

        void Measure(int which)
        {
            if (which > 0)
                _zeros[which] = Math.Max(Array.FindIndex(Characteristic(which, 0), value => !live.IsZero(value)), 0);
            foreach (int count in line.GrowingCounts())
            {
                // If the two highest coefficients of the interpolant are zero, there were more points than its degree needs.
                _degrees[which] = Math.Max(Array.FindLastIndex(Interpolate(count, node => Value(which, node)), c => !live.IsZero(c)), 0);
                if (_degrees[which] < count - 2)
                    return;
            }
        }

        Lanes[] Interpolate(int count, Func<int, (Lanes, Lanes)> fraction)
        {
            Lanes[] values = new Lanes[count], denominators = new Lanes[count];
            for (int node = 0; node < count; node++)
                (values[node], denominators[node]) = fraction(node);
            line.Batch.Drop(live);
            EuclideanResultant.DivideAll(field, values, denominators);
            return line.Ruler.Interpolate(values);
        }

        // Solutions at which h is always zero would make the product zero, so they are left out of it.
        (Lanes, Lanes) Value(int which, int node) => _zeros[which] == 0
            ? Resultant(which, node, which == 0 ? field.One : null)
            : (Characteristic(which, node)[_zeros[which]], field.One);

        // The product of h + z over the solutions, as a polynomial in z. Its lowest term is the product of the values that are not zero.
        Lanes[] Characteristic(int which, int node) =>
            Interpolate(_count + 1, k => Resultant(which, node, line.Ruler.Nodes(_count + 1).Nodes[k]));

        // The resultant of f and g + z f' as a fraction, with g = 0 for the discriminant.
        (Lanes, Lanes) Resultant(int which, int node, Lanes? z)
        {
            while (samples.Count <= node)
                samples.Add(Evaluate(line, coefficients, samples.Count));
            samples[node].AsSpan(0, _count + 1).CopyTo(f);
            for (int k = 0; k < _count; k++)
            {
                g[k] = which == 0 ? default : samples[node][1 + (which * _count) + k];
                if (z is { } shift)
                    g[k] = field.Add(g[k], field.Multiply(field.Multiply(shift, integers[k]), f[k + 1]));
            }

            return EuclideanResultant.Of(field, ref live, f, g, line.Batch.Work.Cancellation);
        }
    }

    private static Lanes[] Evaluate(Line line, Lanes[][] polynomials, int node)
    {
        Lanes[] powers = line.Batch.Sequence(line.Batch.Field.One, line.Ruler.Nodes(node + 1).Nodes[node], polynomials[0].Length);
        return Array.ConvertAll(polynomials, polynomial => LaneProducts.Dot(line.Batch.Field, polynomial, powers));
    }
}
