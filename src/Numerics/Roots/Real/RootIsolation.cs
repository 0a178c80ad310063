using Rootsmith.Basics;

namespace Rootsmith.Roots;

/// <summary>
/// Finds the real roots of a square-free polynomial. The Newton polygon sorts them into rings by size, and each side of each ring is
/// searched on its own. A tight cluster of roots becomes a new polynomial, whose roots are found in the same way.
/// </summary>
internal static class RootIsolation
{
    // Below this degree a bisection is quicker than handing it to another thread.
    private const int ParallelDegree = 32;

    /// <summary>The real roots in these rings, and zero if it is one, in no particular order.</summary>
    public static List<RealRoot> FindIn(BallPolynomial polynomial, List<RootRing> rings, WorkContext work)
    {
        var jobs = new JobStack();
        List<RootInterval> intervals = [];
        List<DescartesSearch> searches = [];
        foreach (RootRing ring in rings)
        {
            // The negative roots of an even or odd polynomial are the opposites of the positive ones.
            for (int side = 1; side >= (polynomial.HasParity ? 1 : -1); side -= 2)
            {
                if (SparseSearch.Suits(polynomial) && SparseSearch.TryIsolate(polynomial, ring, side, work) is { } found)
                    intervals.AddRange(found);
                else
                    searches.Add(new(polynomial, Chart.Centred(polynomial, ring, side), jobs, work));
            }
        }

        jobs.Run(polynomial.Degree < ParallelDegree ? work with { Threads = 1 } : work);
        List<RealRoot> roots = [];
        foreach (DescartesSearch search in searches)
        {
            intervals.AddRange(search.Intervals);
            foreach (RootCluster cluster in search.Clusters)
                AddCluster(polynomial, cluster, roots, work);
        }

        foreach (RootInterval interval in intervals)
        {
            roots.Add(new IntervalRoot(polynomial, interval));
            if (polynomial.HasParity)
                roots.Add(new IntervalRoot(polynomial, interval.Mirrored(polynomial.IsOdd)));
        }

        if (polynomial.Offset > 0)
            roots.Add(new IntervalRoot(polynomial, interval: null));
        return roots;
    }

    private static void AddCluster(BallPolynomial polynomial, RootCluster cluster, List<RealRoot> roots, WorkContext work)
    {
        foreach (RealRoot local in FindIn(cluster.Local, cluster.Rings, work))
        {
            roots.Add(new ZoomedRoot(polynomial, cluster.Zoom, local));
            if (polynomial.HasParity)
                roots.Add(new ZoomedRoot(polynomial, cluster.Zoom.Opposite, local));
        }
    }
}
