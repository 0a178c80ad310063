using Rootsmith.Lifting;
using Rootsmith.Modular;
using static Rootsmith.Tests.ClosedForms.Families;

namespace Rootsmith.Tests.Solving;

public class ComplexCoefficientTests
{
    /// <summary>Small parts make solutions real, repeated, and conjugate to one another. Large ones need many primes.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(1_000_000_000)]
    public void Planted_solutions_are_found_with_their_multiplicities(int size)
    {
        var random = new Random(size);
        PolynomialSystem family = Of(
            "x, y",
            "a, b, c, d, e, f, g, h",
            "j := sqrt(-1)",
            "(x + y - a - j*b)*(x + y - c - j*d) = 0",
            "(x - y - e - j*f)*(x - y - g - j*h) = 0");
        for (int trial = 0; trial < 12; trial++)
        {
            int scale = random.Next(1, size + 1);
            Rational[] v = [.. Enumerable.Range(0, 8).Select(_ => new Rational(random.Next(-size, size + 1), scale))];
            ComplexAlgebraicNumber[] z = [.. v.Chunk(2).Select(parts => new ComplexAlgebraicNumber(parts[0], parts[1]))];
            var planted = z[..2].SelectMany(sum => z[2..].Select(difference => ((sum + difference) / 2, (sum - difference) / 2))).ToList();
            SolveResult result = family.Solve(v, new SolveOptions { Certainty = Certainty.SolutionsProved });
            Assert.Equal((planted.Distinct().Count(), 4), (result.Count, result.CountWithMultiplicity));
            Assert.Equal(Certainty.SolutionsProved, result.Certainty);
            Assert.Equal(result.Count, result.Complex.Count);
            Assert.All(result.Complex, found => Assert.Equal(planted.Count(p => p == (found["x"], found["y"])), found.Multiplicity));
            Assert.Equal(planted.Distinct().Count(p => p.Item1.IsReal && p.Item2.IsReal), result.Real.Count);
        }
    }

    [Fact]
    public void Real_solutions_are_found_among_many_with_long_coefficients()
    {
        // Each equation vanishes at (1/3, ±sqrt(2), 1), and the conditions keep one of the two.
        SolveResult result = Of(
            "x, y, z",
            "",
            "j := sqrt(-1)",
            "(0.314159265 + 0.271828182*j)*(3*x - 1)*(x + j) + (y^2 - 2) + 0.57721566*j*(z - 1)*y = 0",
            "(3*x - 1)*y + (0.161803398 - 0.14142135*j)*(y^2 - 2) + (z - 1)*(z + 0.693147*j) = 0",
            "j*(3*x - 1)*(z + 2) + 0.86602540*(y^2 - 2) + (0.91596559 + j)*(z^2 - 1) = 0",
            "y > 0").Solve();
        RealSolution only = Assert.Single(result.Real);
        Assert.Equal(8, result.Count);
        Assert.True(only["x"] == new Rational(1, 3) && only["y"] * only["y"] == 2 && only["y"] > 0 && only["z"] == 1);
    }

    [Fact]
    public void The_square_of_the_unit_is_minus_one_in_the_plan()
    {
        PolynomialSystem family = Of("x, y", "a", "j := sqrt(-1)", "x + j*y = 1", "j*x - y = a*j");
        Assert.Equal((SolutionKind.None, SolutionKind.Infinite), (family.Solve([2]).Kind, family.Solve([1]).Kind));
    }

    [Fact]
    public void The_plan_is_as_cheap_as_that_of_real_coefficients()
    {
        Explanation real = Quadrics("7").Explain(), complex = Quadrics("sqrt(-1)").Explain();
        Assert.Equal((16, 16), (real.Count, complex.Count));
        Assert.InRange(complex.PlanProducts, 0, 2 * real.PlanProducts);

        static PolynomialSystem Quadrics(string j) => Of("x0, x1, x2, x3", "", Enumerable.Range(0, 4).Select(k =>
            $"({k + 2} + {j})*x{k}^2 + (1 - {k + 3}*{j})*x{(k + 1) % 4}*x{(k + 2) % 4} + {j}*x{(k + 3) % 4} = {k + 1}"));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    [InlineData(300)]
    [InlineData(3000)]
    public void A_Gaussian_denominator_shows_at_twice_its_length(int bytes)
    {
        var random = new Random(bytes);
        for (int trial = 0; trial < 5; trial++)
        {
            // (c + d i) / (a + b i), with c + d i = 1 + (a + b i) q for a small q, so that it is in lowest terms.
            BigInteger a = Draw(), b = Draw(), c = 1 + (3 * a) - b, d = a + (3 * b), norm = (a * a) + (b * b), modulus = 1;
            List<PrimeField> fields = [];
            for (; modulus.GetBitLength() < (16 * bytes) + 40; modulus *= fields[^1].Prime)
                fields.Add(new(Primes.At(fields.Count)));
            BigInteger real = Residue((c * a) + (d * b)), imaginary = Residue((d * a) - (c * b));
            Assert.Equal(norm, GaussianReconstruction.NormOfDenominator(real, imaginary, modulus, default));
            Assert.Null(GaussianReconstruction.NormOfDenominator(real * real % modulus, imaginary, modulus, default));

            BigInteger Residue(BigInteger numerator)
            {
                BigInteger sum = 0, product = 1;
                foreach (PrimeField field in fields)
                {
                    uint missing = field.Subtract(field.Residue(numerator, norm)!.Value, field.Residue(sum));
                    sum += product * field.Residue(missing, product)!.Value;
                    product *= field.Prime;
                }

                return sum;
            }
        }

        BigInteger Draw()
        {
            var digits = new byte[bytes];
            random.NextBytes(digits);
            return new(digits);
        }
    }

    [Theory]
    [InlineData(3u)]
    [InlineData(13u)]
    [InlineData(97u)]
    [InlineData(257u)]
    public void Just_the_squares_have_a_root(uint prime)
    {
        var field = new PrimeField(prime);
        HashSet<uint> squares = [.. Enumerable.Range(0, (int)prime).Select(k => (uint)(k * k % prime))];
        for (uint value = 0; value < prime; value++)
            Assert.Equal(squares.Contains(value) ? value : null, field.SquareRoot(value) is { } root ? root * root % prime : (uint?)null);
    }
}
