using static Rootsmith.Tests.Build;

namespace Rootsmith.Tests;

/// <summary>Each spectrum is the exact square of a factor with small entries, so that very factor must come back.</summary>
public class MatrixFactorTests
{
    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 0)]
    [InlineData(2, 5)]
    [InlineData(4, 3)]
    public void A_discrete_factor_comes_back_with_its_exact_zeros(int channels, int degree)
    {
        // The diagonal outweighs the rest of each row, so the determinant has no zero outside the unit circle.
        var random = new Random(degree);
        double[][,] g = [.. Enumerable.Range(0, degree + 1).Select(k => Square(channels, (i, j) =>
            k > 0 || j > i ? random.Next(-1, 2) : i == j ? channels * (degree + 1) : 0)), new double[channels, channels]];
        double[][,] r = [.. g.Select((_, k) => g.Zip(g.Skip(k), (x, y) => x.Transposed().Times(y)).Aggregate(Build.Plus))];
        Assert.Equal(g, Spectral.FactorDiscrete(r));
    }

    [Fact]
    public void A_continuous_factor_comes_back_whatever_the_degrees_of_its_columns()
    {
        double[][][,] factors =
        [
            [Rows([1]), Rows([2]), Rows([1])],
            [Rows([2, 1], [0, 3])],
            [Rows([2, 1], [0, 3]), Rows([1, 0.5], [-0.5, 1])],
            [Rows([1, 1], [0, 2]), Rows([0, 1], [0, 3]), Rows([0, 0], [0, 1])],

            // The highest terms of these two are dependent. The determinants are 1 and 3s + 2.
            [Identity(2), Rows([0, 1], [0, 0]), Rows([0, 2], [0, 0])],
            [Diagonal(1, 2), Rows([1, 1], [1, 1])],
        ];
        foreach (double[][,] g in factors)
        {
            double[][,] f = [.. Enumerable.Range(0, 2 * g.Length - 1).Select(k => g.Index().Where(term => (uint)(k - term.Index) < g.Length)
                .Select(term =>
                    Square(g[0].GetLength(0), (i, j) => (term.Index % 2 == 0 ? 1 : -1) * term.Item[j, i]).Times(g[k - term.Index]))
                .Aggregate(Build.Plus))];
            Assert.Equal(g, Spectral.FactorContinuous(f));
        }
    }

    [Fact]
    public void A_spectrum_without_a_factor_is_refused_by_its_cause()
    {
        double[,] one = Identity(2), zero = new double[2, 2];
        Promise.Refuses("ROOT153", "at 2.0944 rad/sample", () => Spectral.FactorDiscrete([one, Diagonal(1, 0)]));
        Promise.Refuses("ROOT153", "at 3.14159 rad/sample", () => Spectral.FactorDiscrete([one, Diagonal(0.5, 0)]));
        Promise.Refuses("ROOT153", "at 0 rad/sample", () => Spectral.FactorDiscrete([zero]));
        Promise.Refuses("ROOT153", "high frequencies", () => Spectral.FactorContinuous([one, zero, one]));
        Promise.Refuses("ROOT153", "high frequencies", () => Spectral.FactorContinuous([one, Rows([0, 1], [-1, 0])]));
        Promise.Refuses("ROOT153", "at 1 rad/s", () => Spectral.FactorContinuous([one, zero, Diagonal(2, 0), zero, Diagonal(1, 0)]));
        Promise.Refuses("ROOT153", "f[1] must be skew", () => Spectral.FactorContinuous([one, Diagonal(-1, -1)]));
        Promise.Refuses("ROOT153", "r[0] must be symmetric", () => Spectral.FactorDiscrete([Rows([2, 1], [0, 2])]));
        Promise.Refuses("ROOT151", "r[1] is 1 by 1", () => Spectral.FactorDiscrete([one, Rows([1])]));
    }
}
