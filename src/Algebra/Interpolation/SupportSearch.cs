using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// Finds the monomials of polynomials. Lines give the total degrees and the exponents of each variable. Then, as in Zippel's algorithm
/// (EUROSAM 1979), variables come in one at a time, with the rest at random values. If x^2 y does not occur at that stage, then no x^2 y
/// z^k occurs at the next, so the candidates stay near the true number of terms.
/// </summary>
/// <param name="box">The polynomials.</param>
/// <param name="gradings">Gradings that they have.</param>
/// <param name="limit">Is told of each piece of work beforehand.</param>
/// <param name="growth">How many times more terms the whole answer has than these polynomials.</param>
internal sealed class SupportSearch(BlackBox box, Grading[] gradings, SizeLimit limit, double growth)
{
    private readonly PrimeBatch _batch = box.Batch;
    private readonly Lanes[] _anchor = box.Batch.Random(box.Variables);

    /// <summary>The total degree of each polynomial, and -1 for zero, given that none is above a bound.</summary>
    public int[] TotalDegrees(int bound) => Array.ConvertAll(
        Exponents(box.Along(_anchor, _batch.Random(box.Variables)), [default], 0, _ => bound), list => list.DefaultIfEmpty(-1).Max());

    /// <summary>Supports that hold every term.</summary>
    /// <param name="totalDegrees">Of each polynomial.</param>
    /// <param name="isExact">Whether they must hold nothing else, which costs one more interpolation.</param>
    public Interpolator Run(int[] totalDegrees, bool isExact)
    {
        Support[] supports = Array.ConvertAll(totalDegrees, degree => Support.Constant(box.Variables, isZero: degree < 0));
        MonomialBounds bounds = Measure(totalDegrees, supports);
        int[] free = bounds.Free;

        // The share of the candidates that proved to be terms, for each variable that came in.
        double fill = 1;
        long known = Support.Total(supports);
        int position = 0, knownUpTo = 0;
        while (position < bounds.Order.Length)
        {
            supports = bounds.Extend(supports, position++, limit);
            long candidates = Support.Total(supports);
            if (position == 1)
                (known, knownUpTo) = (candidates, position);

            // Pruning costs an interpolation, so it waits until the candidates have grown by half.
            if (position >= free.Length || candidates <= known + (known / 2))
                continue;

            supports = Prune(supports, [.. free.Take(position)]);
            limit.Check(known = Support.Total(supports));
            (fill, knownUpTo) = (Math.Pow((double)known / candidates, 1.0 / (position - knownUpTo)), position);
        }

        if (isExact)
            (supports, fill) = (Prune(supports, free), 1);
        return new Interpolator(supports, Announce(supports, free), limit);

        Scheme Announce(Support[] candidates, int[] variables)
        {
            // Even the choice of a scheme takes time, so the least that any would cost is announced first: one point for each
            // term of the longest polynomial, and about 100 products for each term of all.
            double least = (box.Cost * candidates.Max(support => support.Count)) + (100.0 * Support.Total(candidates));
            limit.Announce(least, () => growth * bounds.CountExtensions(candidates, position) * Math.Pow(fill, free.Length - knownUpTo));
            return Scheme.For(candidates, variables, box);
        }

        Support[] Prune(Support[] candidates, int[] variables) =>
            Occurring(candidates, Announce(candidates, variables).Solve(box, _anchor, "finding the terms"));
    }

    private MonomialBounds Measure(int[] totalDegrees, Support[] ones)
    {
        int[][] bounds =
            [.. _anchor.Select((_, variable) => totalDegrees.Select((total, output) => DegreeBound(variable, output, total)).ToArray())];
        var exponents = new int[box.Variables][][];
        double candidates = 0, occurring = 0;
        foreach (int variable in Enumerable.Range(0, box.Variables).OrderBy(variable => bounds[variable].Sum()))
        {
            limit.Announce(box.Cost * (bounds[variable].Max() + 1), Estimate);
            int[][] found = exponents[variable] = Exponents(box, _anchor, variable, output => bounds[variable][output]);
            (candidates, occurring) = (candidates + bounds[variable].Sum(bound => bound + 1.0), occurring + found.Sum(list => list.Length));
        }

        return Known();

        MonomialBounds Known() => new(
            [.. exponents.Select((found, variable) =>
                found ?? Array.ConvertAll(bounds[variable], bound => Enumerable.Range(0, bound + 1).ToArray()))],
            totalDegrees,
            gradings,
            _batch.Work.Cancellation);

        // The variables that are still to come are taken to have as many gaps in their exponents as the others.
        double Estimate() => candidates == 0
            ? 0
            : growth * Known().CountExtensions(ones, 0) * Math.Pow(occurring / candidates, exponents.Count(found => found is null));
    }

    private int DegreeBound(int variable, int output, int totalDegree) => totalDegree < 0 ? -1 : (int)gradings
        .Where(grading => !grading.IsParity && grading.Weights[variable] != 0)
        .Where(grading => Array.TrueForAll(grading.Weights, weight => weight * grading.Weights[variable] >= 0))
        .Aggregate((long)totalDegree, (bound, grading) =>
            Math.Min(bound, Math.Max(grading.Degrees[output] / grading.Weights[variable], 0)));

    private int[][] Exponents(BlackBox source, Lanes[] point, int variable, Func<int, int> degreeBound)
    {
        Support[] powers =
            [.. Enumerable.Range(0, source.Outputs).Select(output => Support.Powers(point.Length, variable, degreeBound(output)))];
        Lanes[][] coefficients = Scheme.For(powers, [variable], source).Solve(source, point, "finding the degrees");
        return Array.ConvertAll(coefficients, list => Enumerable.Range(0, list.Length).Where(k => !_batch.IsZero(list[k])).ToArray());
    }

    private Support[] Occurring(Support[] candidates, Lanes[][] coefficients) => [.. candidates.Select((support, output) =>
    {
        _batch.Work.ThrowIfCancelled();
        return support.Where(i => !_batch.IsZero(coefficients[output][i]));
    })];
}
