using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Tests.Matrices;

/// <summary>The vector kernels against plain loops, at sizes around each width of a vector. Small integers keep both exact.</summary>
public class DenseTests
{
    private readonly Random _random = new(2);

    [Fact]
    public void Products_of_every_shape_agree_with_the_plain_loop()
    {
        for (int trial = 0; trial < 300; trial++)
        {
            int rows = _random.Next(1, 20), inner = _random.Next(1, 20), columns = _random.Next(1, 36);
            double[] a = Integers(rows * inner), b = Integers(inner * columns);
            double[] product = [.. Enumerable.Repeat(double.NaN, rows * columns)];
            Dense.Multiply(a, b, product, inner);
            Dense.Product(a, b, product, inner, adds: true);
            Assert.Equal(Product(a, b, inner).Select(entry => 2 * entry), product);
        }
    }

    [Fact]
    public void Adding_a_multiple_changes_nothing_past_its_end()
    {
        for (int length = 0; length < 36; length++)
        {
            double[] x = Integers(length), y = Integers(length + 8), expected = [.. y.Select((v, i) => i < length ? v + (3 * x[i]) : v)];
            Dense.AddMultiple(3, x, y);
            Assert.Equal(expected, y);
        }
    }

    [Fact]
    public void An_inverse_times_its_matrix_is_the_identity()
    {
        for (int n = 1; n < 36; n++)
        {
            // The large entries make it well conditioned, and lie off the diagonal so that rows must be exchanged.
            double[] a = [.. Integers(n * n).Select((entry, i) => (i / n) + (i % n) == n - 1 ? 10 * n : entry)], inverse = [.. a];
            Dense.Invert(inverse, n);
            Assert.All(Product(inverse, a, n), (entry, i) => Assert.Equal(i % (n + 1) == 0 ? 1 : 0, entry, 1e-13));
        }
    }

    [Fact]
    public void A_repeated_eigenvalue_is_not_isolated() =>
        Assert.Null(Eigenvalues.Enclose(Array.ConvertAll([1.0, 1, -1, 3], WideBall.From), 2, _ => true, default));

    private static double[] Product(double[] a, double[] b, int inner)
    {
        int columns = b.Length / inner;
        return [.. Enumerable.Range(0, a.Length / inner * columns)
            .Select(at => Enumerable.Range(0, inner).Sum(k => a[(at / columns * inner) + k] * b[(k * columns) + (at % columns)]))];
    }

    private double[] Integers(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)_random.Next(-9, 10))];
}
