using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Proofs;
using Rootsmith.Univariate;

namespace Rootsmith.Regions;

/// <summary>The regions of one parameter: the count in each gap between the roots of the boundary, and at each root.</summary>
internal static class LineDecomposition
{
    public static Partition Of(string parameter, (Polynomial Factor, Cause Cause)[] candidates, ICounter counter, WorkContext work)
    {
        (Polynomial Factor, Cause Cause)[] factors =
            [.. candidates.SelectMany(pair => RealLine.SplitOffRationalRoots(pair.Factor, work).Select(part => (part, pair.Cause)))];
        var line = new RealLine(
            [.. factors.Select(pair => new IntegerPolynomial(IntegerCoefficients.Of([pair.Factor], parameter)[0]))], work);
        Rational[] samples = [.. Enumerable.Range(0, line.Roots.Length + 1).Select(gap => line.Sample(gap))];
        int?[] inGaps = new int?[samples.Length], atRoots = new int?[line.Roots.Length];
        work.For(samples.Length, gap => inGaps[gap] = counter.At(samples[gap]));
        for (int source = 0; source < factors.Length; source++)
        {
            work.Report("counting on the boundary", source, factors.Length);
            int[] roots = [.. Enumerable.Range(0, atRoots.Length).Where(root => line.Sources[root] == source)];
            int?[] counts = roots.Length == 0 ? []
                : factors[source].Factor.TotalDegree == 1 ? [counter.At(((RationalReal)line.Roots[roots[0]].Exact).Value)]
                : factors[source].Cause == Cause.Other
                    ? counter.AtRoots(factors[source].Factor, [.. roots.Select(root => (GapAt(root), GapAt(root + 1)))])
                : [.. roots.Select(root => (int?)FromNeighbours(factors[source].Cause, inGaps[root], inGaps[root + 1]))];
            foreach (var (root, count) in roots.Zip(counts))
                atRoots[root] = count;
        }

        int[] ends =
            [.. Enumerable.Range(0, atRoots.Length).Where(root => atRoots[root] != inGaps[root] || atRoots[root] != inGaps[root + 1])];
        RegionCell[] cells = [.. Merge(line, ends, inGaps, atRoots, work)];
        return new Partition(
            [parameter],
            [.. ends.Select(root => factors[line.Sources[root]].Factor).Distinct()],
            cells,
            [Partition.Cover(cells.Select(cell => (cell.From, cell.To, cell.Count != 0)))],
            [Windows.Around([.. ends.Select(root => line.Roots[root].ToDouble())], Windows.Margin, Windows.Margin)]);

        Gap GapAt(int gap) => new(samples[gap], inGaps[gap]);
    }

    /// <summary>
    /// The count at a root with one simple cause, from the counts on its two sides, which spares solving at an algebraic value. At a fold
    /// two solutions merge into one, so it is the mean. Where an inequality is tight, it is the lower count for &gt; and the higher for
    /// &gt;=.
    /// </summary>
    private static int FromNeighbours(Cause cause, int? left, int? right) => (cause, left, right) switch
    {
        (Cause.Fold, { } a, { } b) when Math.Abs(a - b) is 0 or 2 => (a + b) / 2,
        (Cause.StrictInequality, { } a, { } b) => Math.Min(a, b),
        (Cause.WeakInequality, { } a, { } b) => Math.Max(a, b),
        _ => throw new RefutedException("the comparison of the counts on both sides of a boundary"),
    };

    private static IEnumerable<RegionCell> Merge(RealLine line, int[] ends, int?[] inGaps, int?[] atRoots, WorkContext work)
    {
        for (int i = 0; i <= ends.Length; i++)
        {
            int first = i == 0 ? 0 : ends[i - 1] + 1, last = i == ends.Length ? atRoots.Length : ends[i];
            var (from, to, count) = (line.Gap(first).From, line.Gap(last).To, inGaps[first]);
            yield return new RegionCell(from, to, count, [RealLine.Between(from, to, null, work)])
            {
                IncludesFrom = from is not null && atRoots[first - 1] == count,
                IncludesTo = to is not null && atRoots[last] == count,
            };
            if (to is not null && atRoots[last] != count && atRoots[last] != inGaps[last + 1])
            {
                Rational[] sample = RationalSearch.Find(to.Exact, work) is { } value ? [value] : [];
                yield return new RegionCell(to, to, atRoots[last], sample) { IncludesFrom = true, IncludesTo = true };
            }
        }
    }
}
