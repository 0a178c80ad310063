using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Roots;

// A cluster of k roots draws a ring of k points, which shrinks by only 2 / k in each sweep. Here such a ring is shrunk in one move.
// Points may be anywhere, so only speed depends on this.
internal sealed partial class AberthSearch
{
    // The first sweep at which groups are looked for; most searches end earlier. Then come sweeps 12, 18, 27..., so failures cost little.
    private const int FirstGathering = 8;

    // A group is at least 2^GapBits times closer together than to any other point. Pairs are left to ClusterStep.
    private const int GapBits = 2, MinGroup = 3;

    // A ring that is less than 2^MinGainBits times too wide is left to shrink by itself.
    private const int MinGainBits = 3;

    private static double Log2Distance(Point from, Point to)
    {
        ScaledComplex gap = from.Rough - to.Rough;
        if (gap.Exponent < from.Rough.Exponent - CloseBits)
            gap = ScaledComplex.From(from.Exact - to.Exact);
        return gap.IsZero ? double.MinValue : gap.Exponent + Math.Log2(gap.Mantissa.Magnitude);
    }

    private void GatherGroups(ComplexRoot?[] isolated, in WorkContext work)
    {
        Point[] all = [.. _upper, .. _real, .. _upper.Select(point => new Point(point.Exact.Conjugate, point.Precision))];
        var isSeen = new bool[all.Length];
        for (int i = 0; i < _upper.Length; i++)
        {
            work.ThrowIfCancelled();
            if (isolated[i] is not null || isSeen[i])
                continue;

            work.Meter?.Charge(StepsPerDistance * all.Length * _polynomial.DegreeBits);
            Point own = all[i];
            double[] distances = Array.ConvertAll(all, other => Log2Distance(own, other));
            int[] nearest = [.. Enumerable.Range(0, all.Length)];
            Array.Sort(distances, nearest);
            int count = MinGroup;
            while (count < all.Length && distances[count] < distances[count - 1] + GapBits)
                count++;
            if (count > all.Length || distances[count - 1] == double.MinValue)
                continue;

            foreach (int member in nearest[..count])
                isSeen[member] = true;
            Gather(all, nearest[..count], (long)Math.Ceiling(distances[count - 1]), work);
        }
    }

    // The group is at most 2^width across.
    private void Gather(Point[] all, int[] group, long width, in WorkContext work)
    {
        // A group that reaches the axis is its own mirror image, and has a real centre.
        bool isOnAxis = group.Any(member => member >= _upper.Length);
        ComplexBall first = all[group[0]].Exact;
        Complex offset = group.Aggregate(Complex.Zero, (sum, member) => sum + ScaledComplex.From(first - all[member].Exact).Over(width));
        ComplexBall mean = (first - ToBall(offset / group.Length, width)).Centre;
        mean = isOnAxis ? mean with { Imaginary = default } : mean;
        long depth = mean.Ceiling - width;
        if (depth < 0 || ClusterCentre.Locate(_polynomial, group.Length, mean, depth, work) is not var (centre, closeness))
            return;

        // The ring keeps its shape. It ends up between one and four times as wide as the roots, from where it converges best.
        long gain = closeness - depth - 2;
        if (gain < MinGainBits || !(isOnAxis || centre.Imaginary.Floor > width - gain))
            return;
        foreach (int member in group.Where(member => member < _upper.Length))
        {
            ComplexBall inwards = ToBall(ScaledComplex.From(mean - all[member].Exact).Over(width), width - gain);
            _upper[member] = new(centre, Math.Max(all[member].Precision, group.Length * closeness));
            Move(member, inwards, width - gain, _upper[member].Precision);
        }

        static ComplexBall ToBall(Complex value, long exponent) =>
            new(Ball.From(value.Real).Scale(exponent), Ball.From(value.Imaginary).Scale(exponent));
    }
}
