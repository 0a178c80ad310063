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

    public static double[,] Matrix(int rows, int columns, Func<int, int, double> entry)
    {
        double[,] matrix = new double[rows, columns];
        for (int i = 0; i < matrix.Length; i++)
            matrix[i / columns, i % columns] = entry(i / columns, i % columns);
        return matrix;
    }

    public static double[,] Square(int n, Func<int, int, double> entry) => Matrix(n, n, entry);

    public static double[,] Rows(params double[][] rows) => Matrix(rows.Length, rows[0].Length, (i, j) => rows[i][j]);

    public static double[,] Identity(int n) => Square(n, (i, j) => i == j ? 1 : 0);

    public static double[,] Transposed(this double[,] a) => Matrix(a.GetLength(1), a.GetLength(0), (i, j) => a[j, i]);

    public static double[,] Times(this double[,] a, double[,] b) =>
        Matrix(a.GetLength(0), b.GetLength(1), (i, j) => Enumerable.Range(0, b.GetLength(0)).Sum(k => a[i, k] * b[k, j]));

    public static double[,] Plus(this double[,] a, double[,] b) => Matrix(a.GetLength(0), a.GetLength(1), (i, j) => a[i, j] + b[i, j]);

    public static double[,] Minus(this double[,] a, double[,] b) => Matrix(a.GetLength(0), a.GetLength(1), (i, j) => a[i, j] - b[i, j]);

    public static double[,] Diagonal(params double[] entries) => Square(entries.Length, (i, j) => i == j ? entries[i] : 0);

    public static double[] Flat(this double[,] matrix) => [.. matrix.Cast<double>()];

    public static double[] Flat(this double[][] rows) => [.. rows.SelectMany(row => row)];

    public static double[] Uniform(this Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];

    public static double[] Factor(double[] spectrum, bool continuous) =>
        continuous ? Spectral.FactorContinuous(spectrum) : Spectral.FactorDiscrete(spectrum);

    public static LqrResult Regulator(double[,] a, double[] b, double[,] q, double r, bool continuous) =>
        continuous ? Lqr.Continuous(a, b, q, r) : Lqr.Discrete(a, b, q, r);
}
