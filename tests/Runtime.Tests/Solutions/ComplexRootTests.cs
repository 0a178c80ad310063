using Rootsmith.Basics;

namespace Rootsmith.Tests.Solutions;

public class ComplexRootTests
{
    [Theory]
    [InlineData(1, 4, 8, 60)]
    [InlineData(2, 12, 40, 8)]
    [InlineData(3, 3, 300, 12)]
    public void Planted_Gaussian_rationals_are_found(int seed, int most, int bits, int rounds)
    {
        var random = new Random(seed);
        for (int round = 0; round < rounds; round++)
        {
            var upper = Enumerable.Range(0, random.Next(1, most + 1))
                .Select(_ => (Re: Draw(), Im: Rational.Abs(Draw()))).Distinct().ToArray();
            var t = Polynomial.Variable("t");
            var f = upper.Aggregate(Polynomial.One, (product, z) => product * (z.Im.IsZero ? t - z.Re : (t - z.Re).Pow(2) + (z.Im * z.Im)));
            var expected = upper.Union(upper.Select(z => (z.Re, Im: -z.Im))).Order().Select(z => (z.Re.ToDouble(), z.Im.ToDouble()));
            var found = Planted.Set(f, "t").FindComplex(new WorkContext(default, 1 + (round % 2)))
                .Select(solution => solution[0].ToComplex());
            Assert.Equal(expected, found.Select(z => (z.Real, z.Imaginary)));
        }

        Rational Draw() => random.Next(-3, 4) + (random.Next(3) == 0 ? Rational.Pow(2, random.Next(-bits, bits)) : 0);
    }

    [Fact]
    public void Roots_of_unity_have_exact_parts()
    {
        var roots = Roots("t^12 - 1");
        Assert.Equal(
            ["-1", "-0.866025403784438646763723170753 - 0.5i", "-0.866025403784438646763723170753 + 0.5i"],
            roots[..3].Select(z => z.ToString("G30", null)));
        Assert.Equal("0 - 1i", roots[5].ToString());
        Assert.Equal(2, roots.Count(z => z.IsReal));
        Assert.Equal(new Rational(1, 2), roots[2].Imaginary);
        Assert.Equal(new Rational(-1, 2), roots[3].Real);
        Assert.Equal(Planted.Roots("4*t^2 - 3")[1], roots[4].Imaginary);
        Assert.Equal(1, (roots[1].Real * roots[1].Real) + (roots[1].Imaginary * roots[1].Imaginary));
        Assert.Equal(roots[1], roots[2].Conjugate());
        Assert.Equal(roots[3..5], Roots("t^2 + t + 1"));
        Assert.NotEqual(roots[4], Roots("t^2 + t + 1 + 1e-50")[1]);
    }

    [Fact]
    public void A_coordinate_may_be_real_or_zero_at_a_complex_root()
    {
        var solutions = Planted.Set("(t^4 - 2) * (t^2 + 3)", "t^2", "t^2 + 3", "t").FindComplex(default);
        Assert.All(solutions, solution => Assert.True(solution["x"].IsReal));
        Assert.Equal("x = -3, y = 0, z = 0 - 1.732i", solutions[0].ToString("G4", null));
        Assert.Equal("x = -1.414, y = 1.586, z = 0 + 1.189i", solutions[3].ToString("G4", null));
    }

    [Fact]
    public void A_tiny_imaginary_part_is_not_zero() =>
        Assert.Equal(["1 - 1E-400i", "1 + 1E-400i"], Roots("(t - 1)^2 + 1e-800").Select(z => z.ToString("G30", null)));

    [Fact]
    public void Deep_clusters_are_parted()
    {
        var roots = Roots("((t - 1)^5 + 1e-1500) * ((t^2 + 4)^3 - 1e-900) * (t^2 - 1e-600)");
        Assert.Equal(13, roots.Select(z => z.ToString("G320", null)).Distinct().Count());
        Assert.Equal(3, roots.Count(z => z.IsReal));
    }

    [Fact]
    public void Huge_and_tiny_roots_are_found_together() => Assert.Equal(
        ["0 - 1E+5000i", "0 - 1E-5000i", "0 + 1E-5000i", "0 + 1E+5000i"],
        Roots("(t^2 + 1e10000) * (t^2 + 1e-10000)").Select(z => z.ToString()));

    [Fact]
    public void The_perturbed_Wilkinson_polynomial_agrees_with_mpmath()
    {
        var f = Planted.WithRoots(Enumerable.Range(1, 20).Select(k => (Rational)k)) - Polynomial.Parse("t^19 / 8388608");
        var roots = Planted.Set(f, "t").FindComplex(default).Select(solution => solution[0].ToString("G20", null)).ToArray();
        Assert.Equal("2.0000000000000000098", roots[1]);
        Assert.Equal("10.095266145129963366 - 0.64350090386360357599i", roots[9]);
        Assert.Equal("19.502439400493681724 + 1.9403303466644795427i", roots[18]);
        Assert.Equal("20.846908101482256915", roots[19]);
    }

    [Fact]
    public void The_roots_of_a_high_degree_have_its_power_sums()
    {
        var roots = Array.ConvertAll(Roots("t^200 - 3*t^199 + 5*t^7 + 1"), z => z.ToComplex());
        Assert.Equal(200, roots.Distinct().Count());
        Assert.Equal(3, roots.Sum(z => z.Real), 1e-12);
        Assert.Equal(9, roots.Sum(z => (z * z).Real), 1e-12);
    }

    private static ComplexAlgebraicNumber[] Roots(string polynomial) =>
        [.. Planted.Set(polynomial, "t").FindComplex(default).Select(solution => solution[0])];
}
