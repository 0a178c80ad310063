using System.Collections.Concurrent;
using Rootsmith.Basics;
using Rootsmith.Univariate;

namespace Rootsmith.Regions;

/// <summary>A vertical strip of the plane, and the cells into which the curves cut it.</summary>
/// <param name="From">The left edge, or null for -∞.</param>
/// <param name="To">The right edge, or null for ∞.</param>
/// <param name="X">A sample between them.</param>
/// <param name="Crossings">Where the curves cross the vertical line there.</param>
/// <param name="Ys">A sample in each gap between the crossings.</param>
/// <param name="Counts">The count at each sample.</param>
internal sealed record Strip(AlgebraicNumber? From, AlgebraicNumber? To, Rational X, RealLine Crossings, Rational[] Ys, int?[] Counts)
{
    /// <summary>The crossings at which the count changes.</summary>
    public int[] Changes { get; } = [.. Enumerable.Range(0, Counts.Length - 1).Where(i => Counts[i] != Counts[i + 1])];

    /// <summary>The counts from the bottom up, without repetitions.</summary>
    public IEnumerable<int?> Pattern => Changes.Select(i => Counts[i + 1]).Prepend(Counts[0]);
}

/// <summary>
/// Open cylindrical decompositions of the plane over one axis, x. Between the values of x at which a branch of a curve ends, escapes or
/// meets another, the branches are graphs of functions that keep their order. So one vertical line meets every cell of such a strip
/// (McCallum, Comput. J. 36, 1993).
/// </summary>
/// <param name="x">The parameter on the axis.</param>
/// <param name="y">The other.</param>
/// <param name="isOrdinary">Whether values of x and y have the count of the cell around them.</param>
/// <param name="count">The count at values of x and y.</param>
/// <param name="seed">A digest of the family.</param>
/// <param name="work">How the computation may run.</param>
internal sealed class Projection(
    string x, string y, Func<Rational, Rational, bool> isOrdinary, Func<Rational, Rational, int?> count, ulong seed, WorkContext work)
{
    private readonly ConcurrentDictionary<(Polynomial, Polynomial), IntegerPolynomial[]> _resultants = [];

    public Strip[] Decompose(Polynomial[] factors)
    {
        PlaneCurve[] curves = Array.ConvertAll(factors, factor => new PlaneCurve(factor, x, y));
        (PlaneCurve First, PlaneCurve Second)[] pairs =
            [.. curves.SelectMany((curve, i) => curves.Skip(i).Select(other => (curve, other)))];
        var projections = new IntegerPolynomial[pairs.Length][];
        int done = 0;
        work.For(pairs.Length, i =>
        {
            var (first, second) = pairs[i];
            projections[i] = _resultants.GetOrAdd(
                (first.Polynomial, second.Polynomial), _ => first == second ? first.Projection(work) : [first.Meetings(second, work)]);
            work.Report("projecting the boundary", Interlocked.Increment(ref done), pairs.Length);
        });

        // A vertical line that is ordinary at one point is so at all but finitely many.
        Rational someY = new SplitMix(seed).Next();
        var axis = RealLine.OfAny(projections.SelectMany(list => list), work);
        var strips = new Strip[axis.Roots.Length + 1];
        done = 0;
        work.For(strips.Length, gap =>
        {
            Rational sample = axis.Sample(gap, value => isOrdinary(value, someY));
            RealLine crossings = PlaneCurve.Crossings(curves, sample, work with { Threads = 1 });
            Rational[] ys =
                [.. Enumerable.Range(0, crossings.Roots.Length + 1).Select(i => crossings.Sample(i, h => isOrdinary(sample, h)))];
            strips[gap] = new Strip(axis.Gap(gap).From, axis.Gap(gap).To, sample, crossings, ys, [.. ys.Select(h => count(sample, h))]);
            work.Report("counting in the cells", Interlocked.Increment(ref done), strips.Length);
        });
        return strips;
    }
}
