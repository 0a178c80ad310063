using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Synthesis;

/// <summary>
/// Binary exponents of units for the states, in which the two sides of a design are about equally large. They affect only how much
/// precision a proof takes. The tests of one search share them, so that their margins can be compared.
/// </summary>
internal sealed class StateUnits
{
    // Every state is driven and seen by this share of the largest link at least, so that none has a cost of zero.
    private const double Floor = 1e-12;

    private (double Log2Gamma, int[] Exponents)? _last;

    /// <summary>The last units serve until γ has changed by a factor of two.</summary>
    /// <param name="gamma">γ.</param>
    /// <param name="a">A, row after row.</param>
    /// <param name="driven">For each state, the squared size of what drives it.</param>
    /// <param name="seen">For each state, the squared size of what it drives.</param>
    /// <param name="effort">Stops the work.</param>
    public int[] For(Ball gamma, double[] a, double[] driven, double[] seen, Effort effort)
    {
        if (_last is var (log2, exponents) && Math.Abs(log2 - gamma.Log2Size) < 1)
            return exponents;

        // Balancing the entries spreads a high gain along a chain of states, which makes the chain ill-conditioned. So the units are
        // then corrected to give the cost of a regulator and the covariance of a filter equal diagonals.
        int n = driven.Length;
        int[] units = Realization.Units(a, n, i => (Math.Sqrt(driven[i]), Math.Sqrt(seen[i])));
        Block<Plain> motion = new(n, n, (i, j) => new(Math.ScaleB(a[i * n + j], units[j] - units[i])));
        Block<Plain> g = Diagonal(driven, -2), h = Diagonal(seen, 2);
        if (n > 0 && Solve(motion, g, h) is { } cost && Solve(motion.Transposed, h, g) is { } covariance)
        {
            for (int i = 0; i < n; i++)
                units[i] += (int)Math.Round((covariance[i, i].Log2 - cost[i, i].Log2) / 4);
        }

        _last = (gamma.Log2Size, units);
        return units;

        Block<Plain> Diagonal(double[] sizes, int power)
        {
            double[] scaled = [.. sizes.Select((size, i) => Math.ScaleB(size, power * units[i]))];
            return new(n, n, (i, j) => new(i == j ? scaled[i] + Floor * scaled.Max() : 0));
        }

        Block<Plain>? Solve(Block<Plain> dynamics, Block<Plain> steering, Block<Plain> weight)
        {
            Plain[] f = [.. dynamics.Entries], input = [.. steering.Entries], x = [.. weight.Entries];
            return Doubling<ContinuousTime, Plain>.TryFindShift(f, input, x, n, out Plain shift, effort, default)
                && Doubling<ContinuousTime, Plain>.TrySolveRiccati(f, input, x, shift, n, effort, default)
                && Enumerable.Range(0, n).All(i => x[i * (n + 1)].IsPositive) ? new(n, n, x) : null;
        }
    }
}
