using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Interpolation;
using Rootsmith.Modular;

namespace Rootsmith.Resultants;

/// <summary>
/// The exponent vectors within a bound for each variable and a bound on their sum, in lexicographic order. Read as points, they
/// determine a polynomial with these monomials, and Newton's interpolation works on them one axis at a time, as on a full grid.
/// </summary>
/// <remarks><see cref="LowerSet"/> allows any shape, but needs a hash table of its points. This shape can be walked without one.</remarks>
internal sealed class ExponentGrid
{
    private readonly long[] _degrees;
    private readonly long _total;

    // For each axis and point, the point one step further along that axis, or 0.
    private readonly int[][] _successors;

    private ExponentGrid(long[] degrees, long total, int size)
    {
        (_degrees, _total, Size) = (degrees, total, size);
        _successors = new int[Dimension][];
    }

    public int Dimension => _degrees.Length;

    public int Size { get; }

    /// <summary>The most points on a line parallel to an axis.</summary>
    public int AxisLength => (int)Math.Min(_degrees.DefaultIfEmpty().Max(), _total) + 1;

    /// <summary>The set, or null when it has too many points to interpolate on.</summary>
    public static ExponentGrid? Within(long[] degrees, long total)
    {
        total = Math.Min(total, degrees.Sum());
        if (total > Limits.MaxDegree)
            return null;

        // How many vectors in the variables so far have a sum of t or less.
        long[] counts = [.. Enumerable.Repeat(1L, (int)total + 1)];
        foreach (long degree in degrees)
        {
            long[] earlier = [.. counts];
            long window = 0;
            for (long t = 0; t <= total; t++)
                counts[t] = window += earlier[t] - (t > degree ? earlier[t - degree - 1] : 0);

            // Each point costs an index for each axis, so past 32 axes fewer points are allowed.
            if (window > Limits.MaxTerms || window * degrees.Length > 32L * Limits.MaxTerms)
                return null;
        }

        return new ExponentGrid(degrees, total, (int)counts[total]);
    }

    /// <summary>Steps to the next point, and returns the first coordinate that changed; or -1 after the last point.</summary>
    public int Advance(int[] point)
    {
        long sum = point.Sum();
        for (int k = Dimension - 1; k >= 0; k--)
        {
            if (point[k] < _degrees[k] && sum < _total)
            {
                point[k]++;
                return k;
            }

            (sum, point[k]) = (sum - point[k], 0);
        }

        return -1;
    }

    /// <summary>Turns the values at the points into the coefficients of the monomials.</summary>
    public void Interpolate(GeometricNodes nodes, Lanes[] values, CancellationToken cancellation)
    {
        if (Size == 1)
            return;

        var line = new Lanes[AxisLength];

        // Divided differences along all axes come first. The bound on the sum cuts some lines short, and the first divided
        // differences of a line do not depend on its later points, whereas its first coefficients do.
        for (int pass = 0; pass < 2 * Dimension; pass++)
        {
            int[] next = Successors(pass % Dimension, cancellation);
            var seen = new bool[Size];
            for (int start = 0; start < Size; start++)
            {
                if (seen[start] || next[start] == 0)
                    continue;

                int count = 0;
                for (int at = start; count == 0 || at != 0; at = next[at])
                    (line[count++], seen[at]) = (values[at], true);
                if (pass < Dimension)
                    nodes.ToNewton(line.AsSpan(0, count));
                else
                    nodes.ToPowers(line.AsSpan(0, count));
                for (int i = 0, at = start; i < count; i++, at = next[at])
                    values[at] = line[i];
            }
        }
    }

    /// <summary>
    /// Adding 1 to one coordinate keeps the lexicographic order. So the k-th point that has a successor along the axis leads to the
    /// k-th point that has a predecessor, and a queue pairs them.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private int[] Successors(int axis, CancellationToken cancellation)
    {
        if (Volatile.Read(ref _successors[axis]) is { } known)
            return known;

        int[] next = new int[Size], point = new int[Dimension];
        Queue<int> waiting = [];
        for (int index = 0; index < next.Length; index++, Advance(point))
        {
            cancellation.ThrowIfCancellationRequested();
            if (point[axis] > 0)
                next[waiting.Dequeue()] = index;
            if (point[axis] < _degrees[axis] && point.Sum() < _total)
                waiting.Enqueue(index);
        }

        Volatile.Write(ref _successors[axis], next);
        return next;
    }
}
