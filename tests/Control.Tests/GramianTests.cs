using Rootsmith.Control.Model;
using Rootsmith.Control.Regulators;
using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

/// <summary>Masses and springs, whose Gramians and costs have many zeros that the pattern of the matrices does not show.</summary>
public class GramianTests
{
    [Theory]
    [InlineData(3, false)]
    [InlineData(30, true)]
    [InlineData(60, false)]
    public void A_chain_in_a_heat_bath_shares_its_energy_evenly(int masses, bool interleaved)
    {
        // With damping c and noise 1 on each mass, the positions have covariance K⁻¹ / 2c, the velocities I / 2c, and the rest is zero.
        const double Damping = 0.3;
        int n = 2 * masses;
        double[,] chain = Chain(masses, Damping), a = Square(n, (i, j) => chain[State(i), State(j)]);
        double[] x = Refined<ContinuousTime>(a, Square(n, (i, j) => i == j && State(i) >= masses ? 1 : 0));
        Promise.Holds(Enumerable.Range(0, n * n).Select(at => Covariance(State(at / n), State(at % n)) / (2 * Damping)), x);

        int State(int i) => interleaved ? i / 2 + i % 2 * masses : i;

        Rational Covariance(int i, int j) => Math.Max(i, j) >= masses
            ? (i == j ? 1 : 0)
            : (Rational)((Math.Min(i, j) + 1) * (masses - Math.Max(i, j))) / (masses + 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_measured_chain_agrees_with_elimination_on_fractions(bool continuous)
    {
        var random = new Random(7);
        for (int trial = 0; trial < 6; trial++)
        {
            double[] m = Draw(1), k = Draw(900), c = Draw(4);
            double[,] a = Square(6, (i, j) => i < 3 ? (j == i + 3 ? 1 : 0) : -Link(j < 3 ? k : c, i - 3, j % 3) / m[i - 3]);
            double[,] b = Matrix(6, 1 + trial % 3, (i, j) => i == 5 - j ? 1 / m[i - 3] : 0);
            if (!continuous)
                (a, b) = Sampling.ZeroOrderHold(a, b, 0.01);
            a = trial < 3 ? a : a.Transposed();
            double[,] q = b.Times(b.Transposed());
            Promise.Holds(Eliminate(a, q, continuous), continuous ? Refined<ContinuousTime>(a, q) : Refined<DiscreteTime>(a, q));
        }

        double[] Draw(double size) => [.. random.Uniform(4).Select(u => Math.Round(size * (1 + u / 2), 3))];

        static double Link(double[] links, int i, int j) =>
            i == j ? links[i] + links[i + 1] : Math.Abs(i - j) == 1 ? -links[Math.Max(i, j)] : 0;
    }

    [Fact]
    public void Zeros_of_a_discrete_equation_are_exact_beside_entries_that_are_not()
    {
        // A is half of an orthogonal matrix, so X = I + X / 4.
        double[,] a = Square(4, (i, j) => int.PopCount(i & j) % 2 == 0 ? 0.25 : -0.25);
        Promise.Holds(Identity(4).Flat().Select(entry => (Rational)entry * 4 / 3), Refined<DiscreteTime>(a, Identity(4)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void The_cost_of_damping_a_chain_by_its_velocities_is_its_energy(int inputs)
    {
        // With no damping, Q = B Bᵀ and R = 2 I, the solution is √2 times the matrix of the energy, diag(K, I).
        const int Masses = 20, N = 2 * Masses;
        double[,] a = Chain(Masses, 0), b = Matrix(N, inputs, (i, j) => i == N - 1 - j ? 1 : 0);
        double[,] energy = Square(N, (i, j) => Math.Max(i, j) < Masses ? -a[Masses + i, j] : i == j ? 1 : 0);
        LqrResult result = Lqr.Continuous(a, b, b.Times(b.Transposed()), Identity(inputs).Plus(Identity(inputs)));
        Rational root = Rational.Parse("1.414213562373095048801688724210");
        Promise.Holds(energy.Flat().Select(entry => root * entry), result.GetCost().Flat());
        Promise.Holds(b.Transposed().Flat().Select(entry => root * entry / 2), result.Gain);
    }

    /// <summary>Unit masses between two walls, joined by unit springs. The positions come first.</summary>
    private static double[,] Chain(int masses, double damping) => Square(2 * masses, (i, j) =>
        i < masses ? (j == i + masses ? 1 : 0)
        : j >= masses ? (j == i ? -damping : 0)
        : Math.Abs(i - masses - j) switch { 0 => -2, 1 => 1, _ => 0 });

    /// <summary>The public answer, which must be that of the refinement and not of the slow way behind it.</summary>
    private static double[] Refined<TDomain>(double[,] a, double[,] q)
        where TDomain : ITimeDomain
    {
        double[] x = new double[a.Length], entries = [.. a.Transposed().Flat(), .. q.Flat()];
        Assert.True(LyapunovRefinement<TDomain>.TrySolve(new(entries, a.GetLength(0), 0), x, default));
        Assert.Equal(x, (TDomain.IsContinuous ? Lyapunov.Continuous(a, q) : Lyapunov.Discrete(a, q)).Flat());
        return x;
    }

    /// <summary>Gauss and Jordan's elimination on the equations for the lower triangle of X.</summary>
    private static IEnumerable<Rational> Eliminate(double[,] a, double[,] q, bool continuous)
    {
        int n = a.GetLength(0), count = n * (n + 1) / 2;
        var rows = new Rational[count][];
        for (int at = 0; at < n * n; at++)
        {
            var (i, j) = Math.DivRem(at, n);
            Rational[] row = rows[Unknown(i, j)] = [.. Enumerable.Repeat(Rational.Zero, count), -(Rational)q[i, j]];
            for (int other = 0; other < n * n; other++)
            {
                var (k, l) = Math.DivRem(other, n);
                row[Unknown(k, l)] += continuous
                    ? (Rational)(l == j ? a[i, k] : 0) + (k == i ? a[j, l] : 0)
                    : (Rational)a[i, k] * a[j, l] - (other == at ? 1 : 0);
            }
        }

        for (int k = 0; k < count; k++)
        {
            int best = Array.FindIndex(rows, k, row => !row[k].IsZero);
            Rational[] pivot = [.. rows[best].Select(entry => entry / rows[best][k])];
            rows[best] = rows[k];
            rows = [.. rows.Select((row, i) => i == k ? pivot : [.. row.Zip(pivot, (entry, above) => entry - row[k] * above)])];
        }

        return Enumerable.Range(0, n * n).Select(at => rows[Unknown(at / n, at % n)][count]);

        static int Unknown(int i, int j) => Math.Max(i, j) * (Math.Max(i, j) + 1) / 2 + Math.Min(i, j);
    }
}
