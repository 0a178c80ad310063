namespace Rootsmith.Tests;

[SpectralFactorization(Degree = 1)]
internal static partial class Continuous1;

[SpectralFactorization(Degree = 3)]
internal static partial class Continuous3;

[SpectralFactorization(Degree = 4)]
internal static partial class Continuous4;

[SpectralFactorization(Degree = 1, Discrete = true)]
internal static partial class Discrete1;

[SpectralFactorization(Degree = 4, Discrete = true)]
internal static partial class Discrete4;

public class FactorTests
{
    [Fact]
    public void The_names_and_signs_are_those_of_the_case_files()
    {
        Assert.Equal(Solutions(Spectral3.Solve(a0: -5, a2: 40, a4: -17)), Solutions(Continuous3.Solve(a0: -5, a2: 40, a4: -17)));
        Assert.Equal(
            Solutions(Spectral4.Solve(a0: 3, a2: -5, a4: 40, a6: -17)),
            Solutions(Continuous4.Solve(a0: 3, a2: -5, a4: 40, a6: -17)));

        static string Solutions(SolveResult result) => string.Join("\n", result.Complex);
    }

    [Fact]
    public void A_planted_stable_factor_is_found()
    {
        // Quadratics with no negative coefficient are stable, and small ones give repeated zeros and zeros on the axis.
        var random = new Random(3);
        for (int trial = 0; trial < 60; trial++)
        {
            int size = trial % 3 == 0 ? 50 : 3;
            int[] g = Multiply([random.Next(size), random.Next(size), 1], [random.Next(size), random.Next(size), 1]);
            int[] f = Multiply(g, [.. g.Select((value, i) => i % 2 == 0 ? value : -value)]);
            Assert.Equal(Exact(g), Continuous4.Factor(f[0], f[2], f[4], f[6]).Coefficients);
        }
    }

    [Fact]
    public void A_planted_minimum_phase_factor_is_found()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 40; trial++)
        {
            int size = trial % 3 == 0 ? 9 : 2;
            int[] g = Multiply(Quadratic(size), Quadratic(size));
            int[] r = Multiply(g, [.. g.Reverse()]);
            Assert.Equal(Exact(g), Discrete4.Factor([.. r[4..].Select(value => (Rational)value)]).Coefficients);
        }

        // The closed triangle of stability: |c| <= a and |b| <= a + c.
        int[] Quadratic(int size)
        {
            int a = random.Next(1, size + 1), c = random.Next(-a, a + 1);
            return [a, random.Next(-a - c, a + c + 1), c];
        }
    }

    [Fact]
    public void Irrational_factors_are_exact()
    {
        AlgebraicNumber root = Continuous1.Factor(a0: -2).B0;
        Assert.True(root > 0 && root * root == 2);

        // g0 g1 = 1 and g0^2 + g1^2 = 3 make g0 the golden ratio.
        AlgebraicNumber golden = Discrete1.Factor(r0: 3, r1: 1).G0;
        Assert.True(golden > 1 && golden * golden == golden + 1);
    }

    [Fact]
    public void A_zero_too_near_the_axis_for_doubles_is_still_put_on_the_left()
    {
        // g(s) = (s + e)(s + 1)^2.
        Rational e = Rational.Pow(10, -40), square = e * e;
        Assert.Equal(e, Continuous3.Factor(-square, 1 + (2 * square), -2 - square).B0);
    }

    [Fact]
    public void A_spectrum_without_a_factor_is_refused()
    {
        Refused("imaginary axis", () => Continuous3.Factor(1, 2, 3));
        Refused("imaginary axis", () => Continuous4.Factor(4, 5, 5, 5));
        Refused("not an autocorrelation", () => Discrete1.Factor(1, 1));
        Refused("it is zero", () => Discrete1.Factor(0, 0));

        static void Refused(string cause, Func<object> factor) =>
            Assert.Contains(cause, Assert.Throws<InvalidInputException>(factor).Message);
    }

    private static IEnumerable<AlgebraicNumber> Exact(int[] values) => values.Select(value => (AlgebraicNumber)value);

    private static int[] Multiply(int[] left, int[] right) =>
        [.. Enumerable.Range(0, left.Length + right.Length - 1)
            .Select(k => left.Select((value, i) => value * right.ElementAtOrDefault(k - i)).Sum())];
}
