using Rootsmith.Control;
using Rootsmith.Control.Riccati;
using Rootsmith.Language;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Tests;

/// <summary>Makes inputs. With small integers all of this is exact.</summary>
internal static class Build
{
    public static double[] Product(params IEnumerable<double[]> factors) => factors.Aggregate(new[] { 1.0 }, (f, g) =>
    {
        double[] product = new double[f.Length + g.Length - 1];
        for (int i = 0; i < f.Length; i++)
        {
            for (int j = 0; j < g.Length; j++)
                product[i + j] += f[i] * g[j];
        }

        return product;
    });

    public static double[] Spectrum(double[] g, bool continuous) => continuous
        ? [.. Product(g, [.. g.Select((c, i) => i % 2 == 0 ? c : -c)]).Where((_, i) => i % 2 == 0)]
        : Product(g, [.. Enumerable.Reverse(g)])[(g.Length - 1)..];

    public static double[,] Square(int n, Func<int, int, double> entry)
    {
        double[,] matrix = new double[n, n];
        for (int i = 0; i < n * n; i++)
            matrix[i / n, i % n] = entry(i / n, i % n);
        return matrix;
    }

    public static double[,] Diagonal(params double[] entries) => Square(entries.Length, (i, j) => i == j ? entries[i] : 0);

    public static double[] Flat(this double[,] matrix) => [.. matrix.Cast<double>()];

    public static double[] Uniform(this Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];

    public static double[] Factor(double[] spectrum, bool continuous) =>
        continuous ? Spectral.FactorContinuous(spectrum) : Spectral.FactorDiscrete(spectrum);

    public static LqrResult Regulator(double[,] a, double[] b, double[,] q, double r, bool continuous) =>
        continuous ? Lqr.Continuous(a, b, q, r) : Lqr.Discrete(a, b, q, r);
}
