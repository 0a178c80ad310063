using System.Collections.Concurrent;
using Rootsmith.Basics;

namespace Rootsmith.Regions;

/// <summary>
/// The regions of two parameters. Decomposing over one axis shows, for every curve but the lines at right angles to it, whether the
/// count changes across it anywhere. So the plane is decomposed over both axes, each time without the curves found to be idle so far.
/// That also gives the range of each parameter.
/// </summary>
internal static class PlaneDecomposition
{
    public static Partition Of(
        string[] parameters,
        Polynomial[] candidates,
        Func<Polynomial[], Func<Rational[], bool>> ordinaryTest,
        ulong seed,
        Func<Rational[], int?> count,
        WorkContext work)
    {
        var (x, y) = (parameters[0], parameters[1]);
        Polynomial[] all = [.. candidates
            .SelectMany(factor => new PlaneCurve(factor, x, y).SplitOffVerticalLines(work))
            .SelectMany(factor => new PlaneCurve(factor, y, x).SplitOffVerticalLines(work))
            .SelectMany(factor => factor.Variables.Count == 1 ? RealLine.SplitOffRationalRoots(factor, work) : [factor])
            .OrderBy(factor => factor.TotalDegree)];

        // A curve with equal counts on both sides may still have another count on it, so the samples avoid all the curves.
        Func<Rational[], bool> isOrdinary = ordinaryTest(all);
        ConcurrentDictionary<(Rational, Rational), int?> counts = [];
        var overX = new Projection(x, y, (a, b) => isOrdinary([a, b]), Count, seed, work);
        var overY = new Projection(y, x, (b, a) => isOrdinary([a, b]), (b, a) => Count(a, b), seed, work);

        Strip[] columns = overX.Decompose(all);
        Polynomial[] some = WithoutIdle(all, columns, y);
        Strip[] rows = overY.Decompose(some);
        Polynomial[] active = WithoutIdle(some, rows, x);
        if (active.Length < all.Length)
            columns = overX.Decompose(active);

        RegionCell[] cells = [.. columns.SelectMany(strip =>
            strip.Ys.Zip(strip.Counts, (h, found) => new RegionCell(strip.From, strip.To, found, [strip.X, h])))];
        return new Partition(
            parameters, active, cells, [Range(columns), Range(rows)], [Windows.For(columns, rows), Windows.For(rows, columns)]);

        int? Count(Rational a, Rational b) => counts.GetOrAdd((a, b), _ => count([a, b]));
    }

    private static Polynomial[] WithoutIdle(Polynomial[] factors, Strip[] strips, string crossed)
    {
        HashSet<int> changing = [.. strips.SelectMany(strip => strip.Changes.Select(crossing => strip.Crossings.Sources[crossing]))];
        return [.. factors.Where((factor, i) => changing.Contains(i) || factor.Degree(crossed) == 0)];
    }

    private static (AlgebraicNumber?, AlgebraicNumber?)[] Range(Strip[] strips) =>
        Partition.Cover(strips.Select(strip => (strip.From, strip.To, Array.Exists(strip.Counts, count => count != 0))));
}
