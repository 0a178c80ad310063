using Rootsmith.Doubles;
using Rootsmith.Scalars;
using static Rootsmith.Tests.Doubles.Codes;

namespace Rootsmith.Tests.Doubles;

/// <summary>Eigenvectors of matrices whose eigenvectors are known in closed form.</summary>
public class EigenpointTests
{
    // The sizes lie on both sides of each width of a vector.
    public static TheoryData<int> Sizes => [2, 3, 4, 5, 7, 8, 9, 17];

    /// <summary>Multiplication by t modulo tⁿ - 2 has the eigenvectors (1, t, t², ...), at the roots of that polynomial.</summary>
    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_companion_matrix_gives_its_real_roots_and_one_of_each_conjugate_pair(int n)
    {
        double Entry(int row, int column) => row == n - 1 ? (column == 0 ? 2 : 0) : (column == row + 1 ? 1 : 0);
        Complex[] Root(int k) => [Complex.FromPolarCoordinates(Math.Pow(2, 1.0 / n), Math.Tau * k / n)];
        Complex[][] real = n % 2 == 0 ? [Root(0), Root(n / 2)] : [Root(0)], upper = [.. Enumerable.Range(1, (n - 1) / 2).Select(Root)];
        AssertFinds<SimdReal>(n, 1, Entry, real, upper, 1e-8);
        AssertFinds<SimdWide>(n, 1, Entry, real, upper, 1e-14);
    }

    /// <summary>The matrix with ones beside its diagonal has the eigenvectors (sin θ, sin 2θ, ...), for θ = k π / (n + 1).</summary>
    [Theory]
    [MemberData(nameof(Sizes))]
    public void Each_variable_is_read_from_the_eigenvector(int n)
    {
        Complex[][] real = [.. Enumerable.Range(1, n).Select(k => k * Math.PI / (n + 1))
            .Select(angle => Enumerable.Range(1, n).Select(i => (Complex)(Math.Sin(i * angle) / Math.Sin(angle))).ToArray())];
        AssertFinds<SimdReal>(n, n, (row, column) => Math.Abs(row - column) == 1 ? 1 : 0, real, [], 1e-8);
        AssertFinds<SimdWide>(n, n, (row, column) => Math.Abs(row - column) == 1 ? 1 : 0, real, [], 1e-13);
    }

    [Fact]
    public void A_matrix_that_is_not_finite_gives_no_points() => AssertFinds<SimdReal>(3, 1, (_, _) => double.NaN, [], [], 0);

    /// <summary>Entry 0 of an eigenvector stands for 1. A single variable is entry 1, and several are the entries from 0 on.</summary>
    private static void AssertFinds<T>(
        int n, int variables, Func<int, int, double> entry, Complex[][] real, Complex[][] upper, double error)
        where T : unmanaged, ISimdReal<T>
    {
        int[] read = variables == 1 ? [0, 1] : [0, .. Enumerable.Range(0, variables)];
        var points = new Eigenpoints<T>(n, variables);
        points.Matrix.Fill([.. Enumerable.Range(0, n).SelectMany(column =>
            Enumerable.Range(0, n).Select(row => entry(row, column)).Concat(read.Select(place => place == column ? 1.0 : 0)))]);
        PointList foundReal = new(n, variables), foundUpper = new(n, variables);
        points.Find(foundReal, foundUpper);
        AssertPoints(real, foundReal, error);
        AssertPoints(upper, foundUpper, error);
    }
}
