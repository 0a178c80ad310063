using Rootsmith.Roots;

namespace Rootsmith.Tests.Solutions;

public class RealRootTests
{
    [Theory]
    [InlineData(1, 8, 10, 300)]
    [InlineData(2, 12, 60, 60)]
    [InlineData(3, 40, 20, 12)]
    [InlineData(4, 6, 700, 10)]
    public void Planted_rationals_are_found_among_complex_roots(int seed, int most, int bits, int rounds)
    {
        var random = new Random(seed);
        for (int round = 0; round < rounds; round++)
        {
            var planted = Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => Draw(random, bits)).Distinct().Order().ToArray();
            var f = Planted.WithRoots(planted);
            for (int pairs = random.Next(3); pairs > 0; pairs--)
            {
                f *= (Polynomial.Variable("t") - planted[random.Next(planted.Length)]).Pow(2)
                    + Rational.Pow(3, -random.Next(bits) - (pairs * bits));
            }
            var roots = Planted.Roots(f);
            Assert.Equal(planted.Select(root => root.ToDouble()), roots.Select(root => root.ToDouble()));
            Assert.Equal(planted.Select(root => (AlgebraicNumber)root), roots);
        }
    }

    [Theory]
    [InlineData(26)]
    [InlineData(300)]
    [InlineData(800)]
    public void A_cluster_is_parted(int digits)
    {
        Rational[] planted = [-3, 1 - Rational.Pow(10, -digits), 1, 1 + Rational.Pow(10, -digits), 2];
        Assert.Equal(planted.Select(root => (AlgebraicNumber)root), Planted.Roots(Planted.WithRoots(planted)));
    }

    [Fact]
    public void Roots_at_the_points_of_bisection_are_found()
    {
        int hits = 0;
        for (int mantissa = 1 << 15; mantissa < 1 << 16; mantissa += 1 << 13)
        {
            for (int twos = 0; twos < 4; twos++)
            {
                var scale = new Rational(mantissa + 1, 1 << 15);
                Rational[] planted = [.. new[] { scale / 3, scale, scale * 3, new Rational(5 << twos, 11) }.Order()];
                Assert.Equal(planted.Select(root => (AlgebraicNumber)root), Planted.Roots(Planted.WithRoots(planted)));
                var f = new BallPolynomial(Planted.Rur(Planted.WithRoots(planted), []).Minimal);
                var chart = Chart.Centred(f, NewtonPolygon.Rings(f)[0], 1);
                hits += chart.Mantissa * Rational.Pow(2, (int)chart.Exponent) == scale ? 1 : 0;
            }
        }

        Assert.NotEqual(0, hits);
    }

    [Fact]
    public void Huge_and_tiny_roots_keep_their_digits_and_their_order()
    {
        var roots = Planted.Roots("(t^2 - 2*10^10000) * (10^10000*t^2 - 3) * (t - 10^5000) * t");
        Assert.Equal(
            ["-1.414213562E+5000", "-1.732050808E-5000", "0", "1.732050808E-5000", "1E+5000", "1.414213562E+5000"],
            roots.Select(root => root.ToString("G10", null)));
        Assert.Equal([-1, -1, 0, 1, 1, 1], roots.Select(root => root.Sign));
        Assert.Equal(double.NegativeInfinity, roots[0].ToDouble());
        Assert.True(double.IsNegative(roots[1].ToDouble()) && roots[1].ToDouble() == 0);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(64)]
    [InlineData(201)]
    public void The_roots_of_a_Chebyshev_polynomial_are_cosines(int degree)
    {
        var t = Polynomial.Variable("t");
        var (previous, current) = (Polynomial.One, t);
        for (int k = 1; k < degree; k++)
            (previous, current) = (current, (2 * t * current) - previous);
        var roots = Planted.Roots(current.Substitute("t", t - 3));
        Assert.Equal(degree, roots.Length);
        for (int k = 0; k < degree; k++)
            Assert.Equal(3 - Math.Cos(Math.PI * (k + 0.5) / degree), roots[k].ToDouble(), 2e-15);
    }

    [Theory]
    [InlineData("t^2000 - 2", 2)]
    [InlineData("t^1001 - 3*t + 1", 3)]
    [InlineData("t^100 - 2*(1000*t - 1)^2", 4)]
    [InlineData("t^100 + 2*(1000*t - 1)^2", 0)]
    [InlineData("t^7 - t", 3)]
    [InlineData("t", 1)]
    public void Sparse_polynomials_have_the_counts_that_their_signs_imply(string polynomial, int count) =>
        Assert.Equal(count, Planted.Roots(polynomial).Length);

    [Fact]
    public void Coordinates_are_exact_in_a_cluster_whose_centre_is_a_root()
    {
        Rational step = Rational.Pow(2, -200);
        Rational[] planted = [-5 - step, -5, -5 + step, 0, 5 - step, 5, 5 + step];
        var solutions = Planted.Set(Planted.WithRoots(planted), "t", "t^2 - 25", "t^3 + t^2").FindReal(default);
        Assert.Equal(
            planted.Select(t => (AlgebraicNumber[])[t, (t * t) - 25, t * t * (t + 1)]),
            solutions.Select(solution => (AlgebraicNumber[])[solution[0], solution[1], solution[2]]).OrderBy(point => point[0]));
    }

    [Fact]
    public void A_root_of_two_of_the_highest_degree_is_found()
    {
        double root = Math.Exp(Math.Log(2) / 20_000);
        Assert.Collection(
            Planted.Roots("t^20000 - 2"),
            low => Assert.Equal(-root, low.ToDouble(), 1e-15),
            high => Assert.Equal(root, high.ToDouble(), 1e-15));
    }

    private static Rational Draw(Random random, int bits) =>
        new Rational(random.Next(-50, 51), random.Next(1, 9)) * Rational.Pow(2, random.Next(4) == 0 ? random.Next(-bits, bits) : 0)
        + (random.Next(4) == 0 ? Rational.Pow(2, -random.Next(bits)) : 0);
}
