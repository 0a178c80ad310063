namespace Rootsmith.Benchmarks;

/// <summary>A regulator problem, with its matrices row after row. Each input has the weight R.</summary>
internal sealed record LqrPlant(double[] A, double[] B, double[] Q, double R)
{
    /// <summary>Q = I, r = 1, b uniform on ±1, and A uniform with variance 1/n, which spreads its poles over the unit disc.</summary>
    public static LqrPlant Draw(Random random, int n, int inputs = 1)
    {
        double[] Uniform(int count, double bound) => [.. Enumerable.Range(0, count).Select(_ => bound * (2 * random.NextDouble() - 1))];
        return new(Uniform(n * n, Math.Sqrt(3.0 / n)), Uniform(n * inputs, 1), Identity(n), 1);
    }

    public static double[] Identity(int n) => [.. Enumerable.Range(0, n * n).Select(i => i % (n + 1) == 0 ? 1 : 0)];

    /// <summary>For one input, the gain that belongs to a solution of the Riccati equation.</summary>
    public double[] Gain(double[] cost, bool continuous)
    {
        double[] Times(double[] row, double[] matrix) =>
            [.. Enumerable.Range(0, B.Length).Select(j => row.Select((entry, i) => entry * matrix[i * B.Length + j]).Sum())];
        double[] pushed = Times(B, cost);
        double weight = continuous ? R : R + pushed.Zip(B, (x, y) => x * y).Sum();
        return [.. (continuous ? pushed : Times(pushed, A)).Select(entry => entry / weight)];
    }
}
