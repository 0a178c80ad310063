using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.Tests.Univariate;

public class IntegerGcdTests
{
    [Fact]
    public void A_zero_operand_leaves_the_primitive_part_of_the_other()
    {
        var (gcd, left, right) = IntegerGcd.WithCofactors([0], [4, -6]);
        Assert.Equal([-2, 3], gcd.Coefficients);
        Assert.Empty(left);
        Assert.Equal([-2], right.Coefficients);
        Assert.Empty(IntegerGcd.Of([], []));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 20)]
    [InlineData(7, 1)]
    [InlineData(20, 3)]
    public void Unlucky_and_skipped_primes_do_no_harm(int first, int count)
    {
        BigInteger bad = Enumerable.Range(first, count).Aggregate(BigInteger.One, (product, i) => product * Primes.At(i));
        BigInteger[] common = [BigInteger.Pow(3, 400), -5, 7], steep = [1, bad];
        Assert.Equal(common, IntegerGcd.Of(Product(common, [1, 1]), Product(common, [1 + bad, 1])).Coefficients);
        Assert.Equal(steep, IntegerGcd.Of(Product(steep, [1, 1]), Product(steep, [2, 1])).Coefficients);
    }

    [Fact]
    public void Square_free_factors_come_with_their_multiplicities()
    {
        BigInteger[] a = [-2, 0, 1], b = [BigInteger.Pow(10, 40), 3], f = Product([-6], a, b, b, b);
        var factors = SquareFree.Factors(f);
        Assert.Equal([1, 3], factors.Select(pair => pair.Multiplicity));
        Assert.Equal([a, b], factors.Select(pair => pair.Factor.Coefficients));
        Assert.Equal(Product(a, b), SquareFree.Part(f).Coefficients);
        Assert.Empty(SquareFree.Factors([5]));
    }

    private static BigInteger[] Product(params BigInteger[][] factors) => factors.Aggregate((f, g) =>
    {
        var product = new BigInteger[f.Length + g.Length - 1];
        for (int i = 0; i < f.Length * g.Length; i++)
            product[(i / g.Length) + (i % g.Length)] += f[i / g.Length] * g[i % g.Length];
        return product;
    });
}
