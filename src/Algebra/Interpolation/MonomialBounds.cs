using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Interpolation;

/// <summary>What is known about the monomials of several polynomials. It lists those that fit, one variable at a time.</summary>
internal sealed class MonomialBounds
{
    // A random sample of this many monomials estimates their growth to within a few percent.
    private const int SampleSize = 2_000;

    private readonly int[][][] _exponents;
    private readonly int[] _totalDegrees;
    private readonly Grading[] _gradings;
    private readonly CancellationToken _cancellation;

    /// <param name="exponents">For each variable and each polynomial, the exponents that occur, ascending.</param>
    /// <param name="totalDegrees">Of each polynomial, and -1 for zero.</param>
    /// <param name="gradings">Gradings that the polynomials have.</param>
    /// <param name="cancellation">Stops the listing.</param>
    public MonomialBounds(int[][][] exponents, int[] totalDegrees, Grading[] gradings, CancellationToken cancellation)
    {
        (_exponents, _totalDegrees, _cancellation) = (exponents, totalDegrees, cancellation);

        // A grading determines one exponent from the others. That saves most if it is the exponent with the most possible values.
        int[] byChoices = [.. Enumerable.Range(0, exponents.Length).OrderBy(variable => exponents[variable].Sum(list => list.Length))];
        var rows = Grading.Echelon(gradings.Where(grading => !grading.IsParity), byChoices);
        int[] determined = [.. rows.Select(row => row.Last).Reverse()];
        Free = [.. byChoices.Except(determined)];
        Order = [.. Free, .. determined];
        _gradings = [.. rows.Concat(Grading.Echelon(gradings.Where(grading => grading.IsParity), Order)).Select(row => row.Grading)];
    }

    /// <summary>The variables whose exponents tell the monomials of a polynomial apart. The others may as well be 1.</summary>
    public int[] Free { get; }

    /// <summary>All variables, the free ones first.</summary>
    public int[] Order { get; }

    /// <summary>Extends monomials in the variables before a position of <see cref="Order"/> by the variable at that position.</summary>
    public Support[] Extend(Support[] supports, int position, SizeLimit? limit)
    {
        Grading[] touched = Array.FindAll(_gradings, grading => grading.Weights[Order[position]] != 0
            && (!grading.IsParity || Order.Skip(position + 1).All(later => grading.Weights[later] == 0)));
        var extended = new Support[supports.Length];
        long count = 0;
        for (int output = 0; output < supports.Length; output++)
        {
            extended[output] = supports[output].Count == 0 ? supports[output] : Extend(supports[output], output, position, touched, limit);
            limit?.CheckCandidates(count += extended[output].Count, Order.Length);
        }

        return extended;
    }

    /// <summary>About how many monomials these would grow to. A random sample is extended, and thinned whenever it has grown.</summary>
    public double CountExtensions(Support[] supports, int position)
    {
        var random = new SplitMix(0);
        double scale = 1;
        for (; position < Order.Length; position++)
        {
            if (Support.Total(supports) is > SampleSize and var total)
            {
                supports = Array.ConvertAll(supports, support => support.Where(_ => random.Below((uint)total) < SampleSize));
                scale *= (double)total / SampleSize;
            }

            supports = Extend(supports, position, null);
        }

        return scale * Support.Total(supports);
    }

    [MethodImpl(Kernel.Hot)]
    private Support Extend(Support support, int output, int position, Grading[] touched, SizeLimit? limit)
    {
        int variable = Order[position], width = Order.Length, count = 0;
        var total = new Grading([.. Order.Select(_ => 1L)], [], IsParity: false);
        long room = _totalDegrees[output] - Reach(total, output, position).Least;
        (long Least, long Greatest)[] reach = Array.ConvertAll(touched, grading => Reach(grading, output, position));
        var missing = new long[touched.Length];
        var result = new int[support.Count * width];
        for (int i = 0; i < support.Count; i++)
        {
            _cancellation.ThrowIfCancellationRequested();
            long greatest = room - total.DegreeOf(support[i]);
            for (int g = 0; g < touched.Length; g++)
                missing[g] = touched[g].Degrees[output] - touched[g].DegreeOf(support[i]);
            foreach (int exponent in _exponents[variable][output])
            {
                bool fits = exponent <= greatest;
                for (int g = 0; g < touched.Length && fits; g++)
                {
                    long rest = missing[g] - (touched[g].Weights[variable] * exponent);
                    fits = touched[g].IsParity ? (rest & 1) == 0 : rest >= reach[g].Least && rest <= reach[g].Greatest;
                }

                if (!fits)
                    continue;
                if (count * width == result.Length)
                {
                    limit?.CheckCandidates(count, width);
                    Array.Resize(ref result, 2 * result.Length);
                }

                support[i].CopyTo(result.AsSpan(count * width));
                result[(count++ * width) + variable] = exponent;
            }
        }

        Array.Resize(ref result, count * width);
        return new Support(width, count, result);
    }

    /// <summary>What the variables after a position can add to the degree.</summary>
    private (long Least, long Greatest) Reach(Grading grading, int output, int position)
    {
        long least = 0, greatest = 0;
        foreach (int variable in Order.AsSpan(position + 1))
        {
            if (_exponents[variable][output] is not { Length: > 0 } list)
                continue;
            long first = grading.Weights[variable] * list[0], last = grading.Weights[variable] * list[list.Length - 1];
            (least, greatest) = (least + Math.Min(first, last), greatest + Math.Max(first, last));
        }

        return (least, greatest);
    }
}
