namespace Rootsmith.Tests;

public class ComplexArithmeticTests
{
    private static readonly ComplexAlgebraicNumber I = ComplexAlgebraicNumber.ImaginaryOne;

    [Fact]
    public void Each_solution_satisfies_its_equations()
    {
        var solutions = PolynomialSystem.Parse("unknowns: x, y\nx^3 + y = 2\ny^3 + x*y = -5").Solve().Complex;
        Assert.Equal(9, solutions.Count);
        Assert.All(solutions, solution =>
        {
            var (x, y) = (solution["x"], solution["y"]);
            Assert.True((x * x * x) + y == 2 && (y * y) + x == -5 / y);
            Assert.False((x * x * x) + y == 2 + Rational.Pow(10, -100));
        });
    }

    [Fact]
    public void Roots_have_the_sum_and_the_product_that_the_coefficients_give()
    {
        var z = Roots("z^3 - z^2 + 2z - 5");
        Assert.True(z[0] + z[1] + z[2] == 1);
        Assert.Equal("5", (z[0] * z[1] * z[2]).ToString());
        Assert.True((z[0] * z[0].Conjugate()).IsReal);
        Assert.False((z[0] * z[0]).IsReal);
    }

    [Fact]
    public void Numbers_from_different_solves_combine()
    {
        // The eighth root of unity in the first quadrant is (1 + i)/sqrt(2).
        var (eighth, root2) = (Roots("z^4 + 1")[3], Roots("z^2 - 2")[1]);
        Assert.True(eighth * root2 == 1 + I && eighth * eighth == I && 1 / eighth == eighth.Conjugate());
        Assert.True(new ComplexAlgebraicNumber(1 / root2.Real, 1 / root2.Real) == eighth);
        Assert.True((eighth * 2).Real == root2.Real && (-eighth).Conjugate().Imaginary == eighth.Real);
        Assert.Equal((1 + I).GetHashCode(), (eighth * root2).GetHashCode());
        Assert.Equal("0 - 1i", (1 / I).ToString());
    }

    [Fact]
    public void A_hidden_zero_does_not_divide()
    {
        var z = Roots("z^2 + z + 1")[0];
        Assert.Throws<DivideByZeroException>(() => I / ((z * z) + z + 1));
        Assert.True(z * ((I * I) + 1) == 0);
    }

    [Fact]
    public void A_long_chain_has_digits()
    {
        ComplexAlgebraicNumber sum = 0, step = Roots("z^2 + z + 1")[1];
        for (int i = 0; i < 20_000; i++)
            sum += step;
        Assert.Equal("17320.508075688772935", sum.Imaginary.ToString("G20", null));
    }

    private static ComplexAlgebraicNumber[] Roots(string polynomial) =>
        [.. PolynomialSystem.Parse($"unknowns: z\n{polynomial}").Solve().Complex.Select(solution => solution[0])];
}
